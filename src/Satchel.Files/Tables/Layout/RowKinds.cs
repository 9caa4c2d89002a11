namespace Satchel.Files.Tables;

/// <summary>Tells data from the titles, comments, headers and totals around it, by looking at one row alone.</summary>
internal static class RowKinds
{
    public static bool IsNumber(ReadOnlySpan<char> cell) => WrittenNumber.TryParse(cell, out _);

    /// <summary>Whether a cell is a date that could not be taken for a number.</summary>
    public static bool IsTime(ReadOnlySpan<char> cell) => !IsNumber(cell) && AnyTime(cell, TimeHint.None) is not null;

    public static bool IsValue(ReadOnlySpan<char> cell) => IsNumber(cell) || AnyTime(cell, TimeHint.None) is not null;

    /// <summary>A cell's time in the first order of day, month and year that fits.</summary>
    public static Stamp? AnyTime(ReadOnlySpan<char> cell, TimeHint hint) =>
        TimeText.Parse(cell, DateOrder.Dmy, hint) ?? TimeText.Parse(cell, DateOrder.Mdy, hint)
            ?? TimeText.Parse(cell, DateOrder.Ymd, hint);

    public static bool HasValue(Row row) => Any(row, IsValue);

    /// <summary>Whether a row holds nothing, or only a rule of dashes.</summary>
    public static bool IsEmpty(Row row) =>
        row.Filled == 0 || !Any(row, cell => cell.ContainsAnyExcept("-=:_") || cell.Length is 1 or 2);

    /// <summary>A leading # makes a comment, unless it is part of a name such as <c>#1001</c> in a row of data.</summary>
    public static bool IsComment(Row row) => row[0] switch
    {
        ['#', var next, ..] when char.IsLetterOrDigit(next) => !HasValue(row) || IsTime(row[0][1..]),
        ['#', ..] or ['/', '/', ..] => true,
        _ => false,
    };

    public static bool IsTotal(Row row) => Any(row, Labels.MentionsTotal) && Any(row, IsNumber);

    /// <summary>Whether a row holds names alone. Years count as names beside such a word as <c>Month</c>.</summary>
    public static bool CouldBeHeader(Row row) =>
        Any(row, cell => !Labels.IsMissing(cell))
        && !Any(row, cell => Labels.Truth(cell) is not null && cell is not "No")
        && (!HasValue(row) || NamesYears(row));

    /// <summary>Whether two rows hold the same text, in any letter case.</summary>
    public static bool Same(Row row, Row? other) =>
        other?.Filled == row.Filled
        && Enumerable.Range(0, row.Count).All(column => row[column].Equals(other[column], StringComparison.OrdinalIgnoreCase));

    /// <summary>Where a row has numbers and where it has times. The rows of one table mostly agree in this.</summary>
    public static string Shape(Row row) =>
        string.Concat(Enumerable.Range(0, row.Count).Select(i => IsNumber(row[i]) ? 'n' : IsValue(row[i]) ? 't' : ' ')).TrimEnd();

    private static bool NamesYears(Row row) =>
        row.Filled > 2 && Headers.Named(row.Lead.ToString()) != TimeHint.None
        && !Any(row, cell => IsValue(cell) && TimeText.Digits(cell) is < 1990 or > 2100);

    private static bool Any(Row row, Func<ReadOnlySpan<char>, bool> test)
    {
        for (int column = 0; column < row.Count; column++)
        {
            if (test(row[column]))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>A cell's amount, good enough to judge a column by: it may mistake the decimal mark, and text is 0.</summary>
    public static double RoughAmount(ReadOnlySpan<char> cell) => WrittenNumber.TryParse(cell, out var number)
        ? (double.IsNaN(number.WithPoint) ? number.WithComma : number.WithPoint)
        : Labels.Answer(cell) == true ? 1 : 0;
}
