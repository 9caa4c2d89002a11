namespace Satchel.Files.Tables;

/// <summary>
/// Walks a table's rows, hands its data to a reader, and accounts for every other row. A row that is neither data nor of a
/// known kind may stand above or below the data, but amid the data it is a fault.
/// </summary>
internal sealed class TableBody(Table table, IRowReader reader)
{
    private readonly Remarks _remarks = table.Remarks;
    private readonly RowFilter _filter = new(table);
    private readonly List<long> _strays = [];
    private Row? _firstStray;
    private long _repeatedHeader;
    private bool _hasData;
    private bool _afterBreak;
    private bool _afterTitle;
    private bool _strayAfterBreak;

    public void Read()
    {
        foreach (var row in table.Above)
        {
            _remarks.Note("Skipped what stands above the table", row.Line);
        }

        foreach (var row in table.Sheet.Rows.SkipWhile(row => row.Line < table.FirstLine))
        {
            if (!Visit(row))
            {
                break;
            }
        }

        SettleStrays();
        if (!_hasData)
        {
            throw table.Sheet.Refuse($"The table has no rows of data.");
        }

        _filter.Report();
    }

    /// <returns>Whether the table goes on.</returns>
    private bool Visit(Row row)
    {
        if (row.Filled == 0)
        {
            _afterBreak = true;
            return true;
        }

        if (table.IsComment(row) && !reader.Claims(row))
        {
            _remarks.Note("Skipped comments", row.Line);
            _afterBreak = true;
            return true;
        }

        return reader.IsData(row) ? VisitData(row) : table.Sheet.HoldsRecords ? VisitRecord(row) : VisitOther(row);
    }

    /// <summary>A record is never a title or a footer.</summary>
    private bool VisitRecord(Row row)
    {
        if (table.IsLabelledSum(row))
        {
            _remarks.Note("Skipped totals", row.Line);
        }
        else if (_filter.Keeps(row) && !reader.TrySkip(row))
        {
            KeepStray(row, standsApart: false);
        }

        return true;
    }

    private bool VisitData(Row row)
    {
        if (_repeatedHeader > 0)
        {
            if (_afterBreak && !reader.Continues(row, _afterTitle))
            {
                _remarks.Warn($"Skipped a second table with the same columns, from line {_repeatedHeader} on.");
                return false;
            }

            _remarks.Note("Skipped the header where it is repeated", _repeatedHeader);
            _repeatedHeader = 0;
            _strayAfterBreak = true;
            SettleStrays();
        }

        if (_hasData && _firstStray is not null)
        {
            throw reader.Refuse(_firstStray);
        }

        SettleStrays();
        CheckWidth(row);
        if (_filter.Keeps(row))
        {
            reader.Take(row);
        }

        (_hasData, _afterBreak, _afterTitle) = (true, false, false);
        return true;
    }

    private bool VisitOther(Row row)
    {
        if (PackedLines.HoldsData(row, table))
        {
            throw table.Sheet.Refuse(
                row.Line, $"{Remarks.Quote(row[0])} is a whole row in one cell. Separate its cells as the other rows do.");
        }

        bool hasNames = RowKinds.CouldBeHeader(row);
        bool isTitle = row.Filled == 1 && table.Columns.Count > 1 && (hasNames || _afterBreak) && reader.CouldBeTitle(row);
        bool givesUnits = !_hasData && table.Columns.Count > 1 && row.Line <= table.Sample[0].Line && !RowKinds.HasValue(row)
            && (row.Filled > 1 || reader.CouldBeTitle(row));
        if (RowKinds.Same(row, table.Header))
        {
            _repeatedHeader = row.Line;
        }
        else if (table.IsLabelledSum(row))
        {
            _remarks.Note("Skipped totals", row.Line);
        }
        else if (RowKinds.IsEmpty(row) || isTitle || givesUnits)
        {
            _remarks.Note("Skipped text that is no row of data", row.Line);
            (_afterBreak, _afterTitle) = (true, true);
        }
        else if (hasNames && row.Filled > 1 && _hasData && _afterBreak && row.Line > table.Sample[^1].Line)
        {
            _remarks.Note($"Skipped what stands below the table, from line {row.Line} on.");
            return false;
        }
        else if (row.Count < table.Columns.Count || (_filter.Keeps(row) && !reader.TrySkip(row)))
        {
            KeepStray(row, standsApart: _afterBreak || (hasNames && row.Filled > 1));
        }

        return true;
    }

    /// <summary>Whether a row is a fault or a footer shows only once it is known if more data follows.</summary>
    private void KeepStray(Row row, bool standsApart)
    {
        if (_firstStray is null)
        {
            (_firstStray, _strayAfterBreak) = (row.Copy(), _hasData && standsApart);
        }

        _strays.Add(row.Line);
    }

    /// <summary>Rows right beside the data are skipped only if the reader can explain them.</summary>
    private void SettleStrays()
    {
        if (_firstStray is null)
        {
            return;
        }

        if (_strayAfterBreak && !reader.IsBroken(_firstStray))
        {
            _strays.ForEach(line => _remarks.Note("Skipped what stands below the table", line));
        }
        else if (_strays.Count > 3 || !reader.TrySetAside(_firstStray))
        {
            throw reader.Refuse(_firstStray);
        }
        else
        {
            _strays.Skip(1).ToList().ForEach(line => _remarks.Warn("Skipped rows that could not be read", line));
        }

        _strays.Clear();
        _firstStray = null;
    }

    /// <summary>A separator inside a value, as in an unquoted 1,234, would shift the cells or cut the number.</summary>
    private void CheckWidth(Row row)
    {
        for (int column = table.Columns.Count; column < row.Count; column++)
        {
            if (!row[column].IsEmpty)
            {
                string counts = FormattableString.Invariant(
                    $"The row has {row.Count} cells, but the table has {table.Columns.Count} columns");
                throw table.Sheet.Refuse(row.Line, $"{counts}. Put quotes around any value that holds the separator.");
            }
        }
    }
}
