namespace Satchel.Files.Tables;

/// <summary>Rows just above or below the data that have a number but no time. They are totals if they add up.</summary>
internal sealed class UnlabelledRows(Table table, NumberColumn? numbers)
{
    private readonly List<(long Line, double? Value)> _rows = [];

    /// <summary>Sets a row aside, unless the cell that should hold its time looks like a mistyped one.</summary>
    public bool TryAdd(Row row, int timeColumn)
    {
        if (LooksLikeTime(row[timeColumn]))
        {
            return false;
        }

        _rows.Add((row.Line, numbers is not null && RowKinds.IsNumber(row[numbers.Index]) ? numbers.Read(row) : null));
        return true;
    }

    public static bool LooksLikeTime(ReadOnlySpan<char> cell) => 2 * cell.ToArray().Count(char.IsAsciiDigit) > cell.Length;

    public void Report(double total)
    {
        foreach (var (line, value) in _rows)
        {
            if (Math.Abs((value ?? double.NaN) - total) <= 1e-4 * total)
            {
                table.Remarks.Note("Skipped totals", line);
            }
            else
            {
                table.Remarks.Warn("Skipped rows that have no time and are not the total of the others", line);
            }
        }
    }
}
