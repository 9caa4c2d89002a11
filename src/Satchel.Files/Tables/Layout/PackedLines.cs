namespace Satchel.Files.Tables;

/// <summary>
/// Unpacks rows that stand whole in their first cell. A spreadsheet saves them so once it has opened a file with the wrong
/// separator: all of them, or only those that held a quote.
/// </summary>
internal static class PackedLines
{
    private const int RowsJudged = 300;
    private const int FewestPacked = 2;

    /// <summary>The unpacked sheet, or null if its rows are not packed.</summary>
    public static Sheet? Unpack(Sheet sheet, List<Row> top)
    {
        var rows = top.Where(row => row.Filled > 0).Take(RowsJudged).ToList();
        foreach (char separator in Separators.Usual)
        {
            if (ArePacked(rows, separator))
            {
                return sheet with { Separator = separator, Rows = sheet.Rows.Select(row => Unpacked(row, separator) ?? row) };
            }
        }

        return null;
    }

    /// <summary>Whether a row's one cell holds a whole row of the table's data.</summary>
    public static bool HoldsData(Row row, Table table) =>
        Separators.Usual.Select(separator => Unpacked(row, separator)).OfType<Row>()
            .Any(cells => RowKinds.Shape(cells) == RowKinds.Shape(table.Sample[table.Sample.Count / 2]));

    /// <summary>A title may hold a comma too, but does not then look like most rows of data.</summary>
    private static bool ArePacked(List<Row> rows, char separator)
    {
        var unpacked = rows.ConvertAll(row => Unpacked(row, separator));
        if (unpacked.Count(cells => cells is not null) < FewestPacked)
        {
            return false;
        }

        var shapes = unpacked.Zip(rows, (cells, row) => RowKinds.Shape(cells ?? row)).Where(shape => shape.Length > 0);
        string? usual = shapes.CountBy(shape => shape)
            .OrderByDescending(shape => (shape.Value, HasTime: shape.Key.Contains('t', StringComparison.Ordinal)))
            .FirstOrDefault().Key;
        return unpacked.OfType<Row>().Count(cells => RowKinds.Shape(cells) == usual) >= FewestPacked;
    }

    private static Row? Unpacked(Row row, char separator) =>
        row.Filled == 1 && row[0].Contains(separator) && !RowKinds.IsValue(row[0]) && !RowKinds.IsComment(row)
            ? Split(row[0], row.Line, separator)
            : null;

    /// <summary>The cells of one line, or null if it holds a line end or leaves a quote open.</summary>
    private static Row? Split(ReadOnlySpan<char> text, long line, char separator)
    {
        if (text.Contains('\n') || text.Count('"') % 2 != 0 || text.Count(separator) >= TableLimits.Columns)
        {
            return null;
        }

        var row = new Row();
        row.Restart(line);
        int start = 0, quotes = 0;
        for (int end = 0; end <= text.Length; end++)
        {
            if (end == text.Length || (text[end] == separator && quotes % 2 == 0))
            {
                var cell = text[start..end].Trim();
                row.Add(cell is ['"', .. var quoted, '"'] ? quoted.ToString().Replace("\"\"", "\"") : cell);
                start = end + 1;
            }
            else if (text[end] == '"')
            {
                quotes++;
            }
        }

        return row;
    }
}
