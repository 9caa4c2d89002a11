using System.Globalization;
using System.Text.RegularExpressions;

namespace Satchel.Files.Tables;

/// <summary>Reads a time in any common spelling. Of a range of times, it reads the start.</summary>
internal static partial class TimeText
{
    private const int Longest = 80;

    public static Stamp? Parse(ReadOnlySpan<char> cell, DateOrder order, TimeHint hint = TimeHint.None)
    {
        cell = Letters.WithAsciiDigits(cell is ['[', .. var inner, ']'] ? inner : cell.TrimStart('\''));
        if (cell.Length is < 4 or > Longest || !cell.ContainsAnyInRange('0', '9'))
        {
            return null;
        }

        if ((Iso(cell) ?? NumericTime.Parse(cell, hint)) is { } quick)
        {
            return quick;
        }

        string text = cell.ToString();
        return Single(text, order, hint) ?? RangeStart(text, order, hint);
    }

    /// <summary>The spelling of nearly every large file, read without a regular expression.</summary>
    private static Stamp? Iso(ReadOnlySpan<char> text)
    {
        if (text is not [_, _, _, _, '-', _, _, '-', _, _, .. var rest]
            || DateText.Date(Digits(text[..4]), Digits(text[5..7]), Digits(text[8..10])) is not { } date)
        {
            return null;
        }

        if (rest is not ['T' or ' ', _, _, ':', _, _, ':', _, _, .. var zone])
        {
            return rest.IsEmpty ? new Stamp(date) : null;
        }

        var (hour, minute, second) = (Digits(rest[1..3]), Digits(rest[4..6]), Digits(rest[7..9]));
        if (hour is < 0 or > 23 || minute is < 0 or > 59 || second is < 0 or > 59)
        {
            return null;
        }

        var wall = date + new TimeSpan(hour, minute, second);
        return (zone is ['.', .. var fraction] ? fraction.TrimStart("0123456789") : zone) switch
        {
            "" => new Stamp(wall),
            "Z" or " UTC" => new Stamp(wall, 0),
            ['+' or '-', '0' or '1', >= '0' and <= '9', ':', >= '0' and <= '5', >= '0' and <= '9'] offset =>
                ClockText.Offset(offset) is { } minutes ? new Stamp(wall, minutes) : null,
            _ => null,
        };
    }

    private static Stamp? Single(string text, DateOrder order, TimeHint hint)
    {
        var (rest, clock, offset) = ClockText.Take(text);
        return clock is { } time && DateText.Parse(rest, order, hint) is { } date ? new Stamp(date + time, offset) : null;
    }

    private static Stamp? RangeStart(string text, DateOrder order, TimeHint hint)
    {
        if (RangeMark().Split(text) is not [var left, var right])
        {
            return null;
        }

        var end = Single(right, order, hint);
        if (Single(left, order, hint) is { } start)
        {
            return end is not null || ClockText.Parse(right) is not null ? start : null;
        }

        // 'Dec 30 - Jan 5, 2025' gives the year once.
        int year = end?.Wall.Year ?? 0;
        var sameYear = Single(FormattableString.Invariant($"{left} {year}"), order, hint);
        return sameYear?.Wall > end?.Wall ? Single(FormattableString.Invariant($"{left} {year - 1}"), order, hint) : sameYear;
    }

    /// <summary>The value of a few digits, or -1.</summary>
    public static int Digits(ReadOnlySpan<char> text) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int value) ? value : -1;

    [GeneratedRegex(@"\s+(?:-|to|TO|bis|au)\s+|\s*[–—~]\s*|(?<=-\d\d)/(?=\d{4}-)")]
    private static partial Regex RangeMark();
}
