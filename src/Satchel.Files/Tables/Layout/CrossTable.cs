namespace Satchel.Files.Tables;

/// <summary>
/// Unfolds a table that has part of its times across the top: a year a row with the months across, or a day a row with the hours.
/// </summary>
internal static class CrossTable
{
    private const int FewestParts = 6;
    private const int RowsSearched = 30;

    /// <summary>The table with a row for each time, or null if the sheet holds no such table.</summary>
    public static Sheet? Unfold(Sheet sheet, List<Row> top)
    {
        foreach (var (header, first) in top.Zip(top.Skip(1)).Take(RowsSearched))
        {
            bool isYear = NumericTime.Parse(first[0], TimeHint.Year) is not null && first[0].Length == "yyyy".Length;
            int[] parts = isYear ? Parts(header, IsMonth) : RowKinds.IsTime(first[0]) ? Parts(header, IsClock) : [];
            if (parts.Length >= FewestParts && !NamesColumn(sheet.Options, header))
            {
                return sheet with { Rows = Unfolded(sheet, header, parts) };
            }
        }

        return null;
    }

    private static bool IsMonth(string name) => DateWords.Month(Phrases.Key(name)) > 0;

    private static bool IsClock(string name) => ClockText.Parse(name) is not null;

    private static int[] Parts(Row header, Func<string, bool> isPart) =>
        [.. Enumerable.Range(0, header.Count).Skip(1).Where(column => isPart(header[column].ToString()))];

    /// <summary>A user who names one month, or the totals, wants that column as it stands.</summary>
    private static bool NamesColumn(TableOptions options, Row header) =>
        options.Column is { } name && Parts(header, cell => Phrases.Same(cell, name)).Length > 0;

    private static IEnumerable<Row> Unfolded(Sheet sheet, Row header, int[] parts)
    {
        var unfolded = new Row();
        Row Fill(Row source, ReadOnlySpan<char> time, ReadOnlySpan<char> value, bool isStoredNumber = false)
        {
            unfolded.Restart(source.Line);
            unfolded.Add(time);
            for (int label = 1; label < parts[0]; label++)
            {
                unfolded.Add(RowKinds.IsNumber(source[label]) ? "" : source[label]);
            }

            unfolded.Add(value, isStoredNumber);
            return unfolded;
        }

        yield return Fill(header, header[0].IsEmpty ? "Date" : header[0], "Value");
        foreach (var row in sheet.Rows.SkipWhile(row => row.Line <= header.Line))
        {
            // An empty cell makes no row, so that a year which is not over ends with its last value.
            foreach (int column in parts.Where(column => !row[column].IsEmpty))
            {
                var time = Labels.MentionsTotal(row[0]) ? row[0] : $"{row[0]} {header[column]}";
                yield return Fill(row, time, row[column], row.IsStoredNumber(column));
            }
        }
    }
}
