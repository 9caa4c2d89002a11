using System.Globalization;

namespace Satchel.Reports.Charts;

internal static class CsvRow
{
    public static string Of(object?[] cells) => string.Join(',', cells.Select(Cell)) + "\n";

    private static string Cell(object? value) => value switch
    {
        double number when double.IsFinite(number) => number.ToString(CultureInfo.InvariantCulture),
        string text => Quote(text is ['=' or '+' or '-' or '@' or '\t' or '\r', ..] ? "'" + text : text), // not a formula
        _ => "",
    };

    private static string Quote(string text) =>
        text.AsSpan().ContainsAny(",;\"\r\n") ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : text;
}
