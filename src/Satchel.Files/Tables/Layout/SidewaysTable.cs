namespace Satchel.Files.Tables;

/// <summary>Turns a table whose dates run across the top, so that each of its rows becomes a column.</summary>
internal static class SidewaysTable
{
    private const int FewestDates = 3;
    private const int RowsSearched = 30;

    /// <summary>The turned table, or null if the sheet's dates do not run across.</summary>
    public static Sheet? Turn(Sheet sheet, List<Row> top)
    {
        var header = top.Take(RowsSearched)
            .FirstOrDefault(row => Dates(row).Count is >= FewestDates and var dates && 2 * dates > row.Filled);
        if (header is null)
        {
            return null;
        }

        var dated = Dates(header);
        var rows = top.SkipWhile(row => row.Line <= header.Line).SkipWhile(RowKinds.IsEmpty).TakeWhile(row => row.Filled > 0)
            .ToList();
        bool holdsNumbers = rows.Count > 0 && 2 * dated.Count(column => RowKinds.IsNumber(rows[0][column])) > dated.Count;
        return holdsNumbers && rows.Count < TableLimits.Columns
            ? sheet with { Rows = Turned(header, rows, dated), RowWord = "column" }
            : null;
    }

    private static List<int> Dates(Row row) => [.. Enumerable.Range(0, row.Count).Where(column => RowKinds.IsTime(row[column]))];

    private static IEnumerable<Row> Turned(Row header, List<Row> rows, List<int> dated)
    {
        var turned = new Row();
        turned.Restart(0);
        turned.Add("Date");
        foreach (var row in rows)
        {
            var labels = Enumerable.Range(0, dated[0]).Select(column => row[column].ToString());
            turned.Add(string.Join(' ', labels.Where(label => !RowKinds.IsValue(label))));
        }

        yield return turned;
        foreach (int column in dated)
        {
            turned.Restart(column + 1);
            turned.Add(header[column]);
            rows.ForEach(row => turned.Add(row[column], row.IsStoredNumber(column)));
            yield return turned;
        }
    }
}
