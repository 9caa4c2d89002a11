namespace Satchel.Files.Tables;

/// <summary>Reads a table with no times: by its periods' numbers if it has them, else a period a row.</summary>
internal sealed class UndatedRows : IRowReader
{
    private readonly Table _table;
    private readonly DemandSource _source;
    private readonly NumberColumn _numbers;
    private readonly int _periodColumn;
    private readonly UnlabelledRows _unlabelled;
    private readonly List<(int Period, double? Value)> _rows = [];
    private readonly SumCheck _check;
    private long _lastLine;
    private double _sum, _sinceTotal, _largest;

    private UndatedRows(Table table, DemandSource source, int periodColumn)
    {
        (_table, _source, _numbers, _periodColumn) = (table, source, source.Numbers!, periodColumn);
        _unlabelled = new UnlabelledRows(table, _numbers);
        _check = new SumCheck(table, _numbers.Index);
    }

    public static DemandSeries Read(Table table, DemandSource source, int? namedTime)
    {
        var reader = new UndatedRows(table, source, PeriodColumn(table, source.Numbers!.Index, namedTime));
        new TableBody(table, reader).Read();
        reader._check.Report();
        var series = new DemandSeries(reader._periodColumn < 0 ? reader.InFileOrder() : reader.ByNumber())
        {
            FirstNumber = reader._periodColumn < 0 ? null : reader._rows.Min(row => row.Period),
        };
        reader._unlabelled.Report(series.Total);
        return series;
    }

    public bool IsData(Row row)
    {
        var cell = row[_numbers.Index];
        return _periodColumn >= 0
            ? PeriodOf(row, _periodColumn) >= 0
            : (RowKinds.IsNumber(cell) || (Labels.IsMissing(cell) && _numbers.Index < row.Count && !RowKinds.IsEmpty(row)))
                && (row.Filled == 1 || !IsTotal(row));
    }

    public void Take(Row row)
    {
        if (_table.Columns.Count == 1 && _rows.Count > 0 && row.Line > _lastLine + 1)
        {
            _table.Remarks.Warn("Skipped empty lines, which are not periods; write NA for an unknown one", _lastLine + 1);
        }

        _lastLine = row.Line;
        if (!_source.Excludes(row))
        {
            _rows.Add((PeriodOf(row, _periodColumn), _numbers.Read(row)));
            double value = _rows[^1].Value ?? 0;
            (_sum, _sinceTotal, _largest) = (_sum + value, _sinceTotal + value, Math.Max(_largest, value));
            _check.Take(row, value);
        }

        if (_periodColumn < 0 && _rows.Count > Limits.Periods)
        {
            throw _table.Sheet.Refuse($"The table has more than {Limits.Periods:N0} periods, which is the limit.");
        }
    }

    public SatchelException Refuse(Row row) => _periodColumn < 0
        ? _numbers.Refuse(row, "is not a number. Correct it, or write NA for an unknown period")
        : NoPeriod(_table, row, _periodColumn);

    public static SatchelException NoPeriod(Table table, Row row, int column) =>
        table.Sheet.Refuse(row.Line, $"{Remarks.Quote(row[column])} in {table.Describe(column)} is not a period's number.");

    public bool IsBroken(Row row) => false;

    public bool TrySetAside(Row row) => _periodColumn >= 0 && _unlabelled.TryAdd(row, _periodColumn);

    /// <summary>A whole number, also as <c>7.0</c> or <c>1,007</c>; else -1.</summary>
    public static int PeriodOf(Row row, int column)
    {
        if (!WrittenNumber.TryParse(row[column], out var number) || number.Form != NumberForm.Plain)
        {
            return -1;
        }

        double value = number.IsAmbiguous
            ? Math.Max(number.WithPoint, number.WithComma)
            : number.With(number.Proves ?? DecimalMark.Point);
        return double.IsInteger(value) && value is >= 0 and <= int.MaxValue ? (int)value : -1;
    }

    /// <summary>
    /// A column named as a time, whose numbers run one way. Hours that start again each day do not number periods.
    /// </summary>
    private static int PeriodColumn(Table table, int demand, int? named)
    {
        int[] timeLike = named is { } only
            ? [only]
            : [.. table.Columns.Where(column => column != demand && Headers.Named(table.Name(column)) != TimeHint.None)];
        foreach (int column in timeLike.Where(column => table.Mostly(column, row => PeriodOf(row, column) >= 0))
            .OrderByDescending(table.Distinct))
        {
            int[] numbers = [.. table.Sample.Select(row => PeriodOf(row, column)).Where(number => number >= 0)];
            bool oneWay = numbers.SequenceEqual(numbers.Order()) || numbers.SequenceEqual(numbers.OrderDescending());
            bool dense = numbers.Max() - numbers.Min() < 4L * numbers.Length;
            if (named is not null || Phrases.Key(table.Name(column)) == "period" || (oneWay && dense && timeLike.Length == 1))
            {
                return column;
            }
        }

        if (named is { } unreadable)
        {
            throw new TimeColumn(table, [unreadable]).Refuse(table.Sample[0]);
        }

        return -1;
    }

    /// <summary>A name may mention a total too, as <c>Total Care</c> does, so the row's value must bear it out.</summary>
    private bool IsTotal(Row row)
    {
        if (!_table.IsLabelledSum(row))
        {
            return false;
        }

        double value = _numbers.Read(row) ?? 0;
        bool Is(double sum) => Math.Abs(value - sum) <= 0.001 * sum;
        if (!Labels.IsTotal(row.Lead) && !Is(_sum) && !Is(_sinceTotal))
        {
            if (value < _largest && !Headers.IsRatio(row.Lead.ToString()))
            {
                _table.Remarks.Warn("Kept rows that mention a total, since they are smaller than others", row.Line);
                return false;
            }

            _table.Remarks.Warn("Took rows that mention a total for one, though they are not the sum of those above", row.Line);
        }

        _sinceTotal = 0;
        return true;
    }

    private double?[] InFileOrder()
    {
        double?[] values = [.. _rows.Select(row => row.Value)];
        if (RowOrder.IsNewestFirst(_table, _numbers.Index))
        {
            Array.Reverse(values);
            return values;
        }

        if (values.Length > 5 && values.Count(value => value > 0) > 5 && values[^1] == values[..^1].Sum())
        {
            _table.Remarks.Warn("Skipped the last row, which is the total of the others", _lastLine);
            return values[..^1];
        }

        return values;
    }

    private double?[] ByNumber()
    {
        int first = _rows.Min(row => row.Period);
        long count = _rows.Max(row => row.Period) - first + 1L;
        if (count > Limits.Periods)
        {
            throw _table.Sheet.Refuse($"The periods' numbers span {count:N0} periods, but the limit is {Limits.Periods:N0}.");
        }

        var values = new double?[count];
        foreach (var (period, value) in _rows.Where(row => row.Value is not null))
        {
            values[period - first] = (values[period - first] ?? 0) + value;
        }

        if (_rows.Count(row => row.Value is not null) > values.Count(value => value is not null))
        {
            _table.Remarks.Note($"Added up the rows that share a period.");
        }

        MissingPeriods.Settle(values, _table);
        return values;
    }
}
