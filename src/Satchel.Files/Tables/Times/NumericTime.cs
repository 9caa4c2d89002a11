using System.Globalization;

namespace Satchel.Files.Tables;

/// <summary>Reads a time that is one number: digits run together, an epoch time, or a spreadsheet's count of days.</summary>
internal static class NumericTime
{
    private static readonly DateTime SpreadsheetEpoch = new(1899, 12, 30);

    public static Stamp? Parse(ReadOnlySpan<char> text, TimeHint hint)
    {
        int mark = text.IndexOfAny('.', ',');
        var whole = mark < 0 ? text : text[..mark];
        var fraction = mark < 0 ? [] : text[(mark + 1)..];
        if (whole.ContainsAnyExceptInRange('0', '9') || fraction.ContainsAnyExceptInRange('0', '9'))
        {
            return FromExponent(text);
        }

        bool isWhole = !fraction.ContainsAnyExcept('0');
        var wall = (whole.Length, hint) switch
        {
            (4, TimeHint.Year) when isWhole => DateText.Date(TimeText.Digits(whole), 1, 1),
            (5, not (TimeHint.None or TimeHint.Period or TimeHint.Hour)) => SpreadsheetDay(whole, fraction),
            (6, TimeHint.Week) when isWhole => DateText.Week(TimeText.Digits(whole[..4]), TimeText.Digits(whole[4..])),
            (6, TimeHint.Month or TimeHint.Date) when isWhole =>
                DateText.Date(TimeText.Digits(whole[..4]), TimeText.Digits(whole[4..]), 1),
            (8, _) or (10 or 12 or 14, _) when isWhole && (whole.Length == 8 || whole[0] == '2') => RunTogether(whole),
            _ => null,
        };

        return wall is { } time ? new Stamp(time) : Epoch(whole);
    }

    /// <summary>Seconds, or thousandths, millionths or billionths of them, from September 2001 to 2065.</summary>
    private static Stamp? Epoch(ReadOnlySpan<char> digits) =>
        digits.Length is 10 or 13 or 16 or 19 && digits[0] is '1' or '2'
            ? new Stamp(DateTime.SpecifyKind(DateTime.UnixEpoch, DateTimeKind.Unspecified)
                .AddSeconds(long.Parse(digits[..10], CultureInfo.InvariantCulture)), 0)
            : null;

    /// <summary>An epoch time as a float prints, unless a spreadsheet has rounded it to <c>1.74079E+12</c>.</summary>
    private static Stamp? FromExponent(ReadOnlySpan<char> text) =>
        text is ['1' or '2', '.', ..] && text.IndexOfAny('e', 'E') > 7
        && double.TryParse(text, CultureInfo.InvariantCulture, out double value)
            ? Epoch(value.ToString("F0", CultureInfo.InvariantCulture))
            : null;

    private static DateTime? RunTogether(ReadOnlySpan<char> digits) =>
        DateTime.TryParseExact(
            digits, "yyyyMMddHHmmss".AsSpan(0, digits.Length), CultureInfo.InvariantCulture, default, out var time)
        && time.Year is >= 1970 and < 2100
            ? time
            : null;

    /// <summary>From 1982 to 2064. A fraction of few digits cannot tell seconds, so it is rounded to the minute.</summary>
    private static DateTime? SpreadsheetDay(ReadOnlySpan<char> whole, ReadOnlySpan<char> fraction)
    {
        double seconds = 86_400 * double.Parse($"0.{fraction}", CultureInfo.InvariantCulture);
        return TimeText.Digits(whole) is >= 30_000 and <= 60_000 and var days
            ? SpreadsheetEpoch.AddDays(days).AddSeconds(fraction.Length > 5 ? Math.Round(seconds) : 60 * Math.Round(seconds / 60))
            : null;
    }
}
