namespace Satchel.Files.Tables;

/// <summary>Reads exports that were joined into one file, each by its own header, into the columns of the first.</summary>
internal sealed class JoinedParts
{
    private readonly Row _header;
    private readonly Remarks _remarks;
    private readonly Dictionary<string, int>.AlternateLookup<ReadOnlySpan<char>> _columns =
        new Dictionary<string, int>(StringComparer.OrdinalIgnoreCase).GetAlternateLookup<ReadOnlySpan<char>>();

    // A sheet is read more than once.
    private long _remarkedUpTo;

    private JoinedParts(Row header, Remarks remarks)
    {
        (_header, _remarks) = (header, remarks);
        for (int column = 0; column < header.Count; column++)
        {
            _columns.TryAdd(header[column], column);
        }
    }

    /// <summary>Whether each column can be told by its name.</summary>
    private bool HasOwnNames => _header.Filled > 1 && _columns.Dictionary.Count == _header.Count;

    /// <summary>The sheet with every part of its longest table in one order, or null if it has no names to go by.</summary>
    /// <param name="sheet">The sheet.</param>
    /// <param name="headers">The headers of its tables, the longest table's first.</param>
    /// <param name="remarks">Where to say what was done.</param>
    public static Sheet? Align(Sheet sheet, List<Row> headers, Remarks remarks)
    {
        if (headers is not [var longest, ..] || new JoinedParts(longest, remarks) is not { HasOwnNames: true } parts)
        {
            return null;
        }

        var first = new JoinedParts(headers.Where(header => parts.IsKin(header, adjoins: true)).MinBy(row => row.Line)!, remarks);
        return sheet with { Rows = (first.HasOwnNames ? first : parts).Aligned(sheet.Rows) };
    }

    private IEnumerable<Row> Aligned(IEnumerable<Row> rows)
    {
        // By column, where the present part has it; null where the rows stay as they are.
        int[]? places = null;
        var (aligned, width, adjoins) = (new Row(), 0, false);
        foreach (var row in rows)
        {
            bool isHeader = row.Line > _header.Line && IsKin(row, adjoins);
            if (isHeader)
            {
                (places, width) = (RowKinds.Same(row, _header) ? null : PlacesIn(row), row.Count);
            }
            else if (places is not null && !adjoins && row.Filled > 1 && RowKinds.CouldBeHeader(row))
            {
                places = null;
            }

            adjoins = row.Filled > 1;
            yield return places is null || (!isHeader && (row.Filled <= 1 || RowKinds.IsComment(row))) ? row
                : isHeader ? Fill(aligned, row.Line, _header, Enumerable.Range(0, _header.Count))
                : Fill(aligned, row.Line, row, places.Concat(Enumerable.Range(width, Math.Max(0, row.Count - width))));
        }
    }

    private static Row Fill(Row target, long line, Row source, IEnumerable<int> columns)
    {
        target.Restart(line);
        foreach (int column in columns)
        {
            target.Add(source[column], source.IsStoredNumber(column));
        }

        return target;
    }

    /// <summary>
    /// The same names in any order. Right below the data, an export may also have gained or lost columns; after a gap, that is
    /// another table.
    /// </summary>
    private bool IsKin(Row row, bool adjoins)
    {
        // Nearly every row is data, which its first cells show.
        if (!_columns.ContainsKey(row[0]) && !_columns.ContainsKey(row[1]) && !_columns.ContainsKey(row[2]))
        {
            return false;
        }

        int shared = Enumerable.Range(0, row.Count).Select(column => row[column].ToString())
            .Where(name => name.Length > 0).Distinct(StringComparer.OrdinalIgnoreCase).Count(_columns.Dictionary.ContainsKey);
        var (fewer, more) = (Math.Min(row.Filled, _header.Filled), Math.Max(row.Filled, _header.Filled));
        return shared == more || (adjoins && shared == fewer && shared > 1 && 2 * shared > more && !RowKinds.HasValue(row));
    }

    private int[] PlacesIn(Row header)
    {
        int[] places = [.. Enumerable.Repeat(-1, _header.Count)];
        var added = new List<string>();
        for (int column = 0; column < header.Count; column++)
        {
            if (_columns.TryGetValue(header[column], out int own))
            {
                places[own] = column;
            }
            else if (!header[column].IsEmpty)
            {
                added.Add(header[column].ToString());
            }
        }

        if (header.Line > _remarkedUpTo)
        {
            _remarkedUpTo = header.Line;
            _remarks.Note("Read the parts whose columns differ by their own headers", header.Line);
            string[] lost = [.. _columns.Dictionary.Keys.Where(name => name.Length > 0 && places[_columns[name]] < 0)];
            if (lost.Length + added.Count > 0)
            {
                string fate = lost.Length > 0
                    ? $"lacks {Remarks.List(lost)}"
                    : $"has {Remarks.List(added)} too, which is left out";
                _remarks.Warn($"A later part of the table {fate}", header.Line);
            }
        }

        return places;
    }
}
