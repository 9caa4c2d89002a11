using System.Collections.Frozen;
using System.Text.RegularExpressions;

namespace Satchel.Files.Tables;

/// <summary>Reads the time of day, and the offset from UTC that may follow it.</summary>
internal static partial class ClockText
{
    /// <summary>Hours ahead of UTC. CST and IST each mean several zones, so times that bear them stay wall-clock times.</summary>
    private static readonly FrozenDictionary<string, int> Zones = new Dictionary<string, int>
    {
        ["Z"] = 0,
        ["UTC"] = 0,
        ["GMT"] = 0,
        ["WET"] = 0,
        ["WEST"] = 1,
        ["BST"] = 1,
        ["CET"] = 1,
        ["CEST"] = 2,
        ["MEZ"] = 1,
        ["MESZ"] = 2,
        ["EET"] = 2,
        ["EEST"] = 3,
        ["JST"] = 9,
        ["AEST"] = 10,
        ["AEDT"] = 11,
        ["EST"] = -5,
        ["EDT"] = -4,
        ["MST"] = -7,
        ["MDT"] = -6,
        ["PST"] = -8,
        ["PDT"] = -7,
    }.ToFrozenDictionary(StringComparer.OrdinalIgnoreCase);

    /// <summary>A cell that holds a time of day alone, such as <c>13:00</c>, <c>1 PM</c> or <c>13:00 - 14:00</c>.</summary>
    public static TimeSpan? Parse(string text) =>
        Take(text.Split('-', '–')[0]) is (var rest, var clock, _) && rest != text && string.IsNullOrWhiteSpace(rest)
            ? clock
            : null;

    /// <summary>
    /// Takes the time of day out of a text. The clock is zero where there is none, and null where it is impossible.
    /// </summary>
    public static (string Remainder, TimeSpan? Clock, short? Offset) Take(string text)
    {
        var match = Clock().Match(text);
        if (!match.Success)
        {
            return (text, TimeSpan.Zero, null);
        }

        int Part(string name) => Math.Max(0, TimeText.Digits(match.Groups[name].ValueSpan));
        var (hour, minute, second) = (Part("hour"), Part("minute"), Part("second"));
        if (match.Groups["half"].ValueSpan is [_, ..] half && hour <= 12)
        {
            hour = (hour % 12) + (half is "p" or "P" or "午後" or "下午" or "오후" ? 12 : 0);
        }

        short? offset = match.Groups["offset"].Success ? Offset(match.Groups["offset"].ValueSpan)
            : Zones.TryGetValue(match.Groups["zone"].Value, out int hours) ? (short)(60 * hours)
            : null;
        var clock = new TimeSpan(hour, minute, second);
        bool valid = clock.TotalHours <= 24 && minute < 60 && second <= 60
            && (offset is not null || !match.Groups["offset"].Success);
        return ($"{text[..match.Index]} {text[(match.Index + match.Length)..]}", valid ? clock : null, offset);
    }

    /// <summary>The minutes of <c>+02:00</c>, <c>-0530</c> or <c>+2</c>; null if no zone has them.</summary>
    public static short? Offset(ReadOnlySpan<char> text)
    {
        var digits = text[1..];
        int minutes = digits.Length <= 2
            ? 60 * TimeText.Digits(digits)
            : (60 * TimeText.Digits(digits[..^2].TrimEnd(':'))) + TimeText.Digits(digits[^2..]);
        return minutes is >= 0 and <= 14 * 60 ? (short)(text[0] == '-' ? -minutes : minutes) : null;
    }

    [GeneratedRegex(
        """
        (?:(?<half>午前|午後|上午|下午|오전|오후)\s*)?
        (?: (?<=\d{8})T(?<hour>\d\d)(?<minute>\d\d)(?<second>\d\d)?                                        # 20250301T1430
          | (?:(?<=\d)T|(?<!\d))(?<hour>\d\d?)[:h](?<minute>\d\d)(?::(?<second>\d\d)(?:[.,]\d+)?)?         # 14:30:00.000
          | (?<=[./-]\d{4}\s|-\d\d-\d\d\s)(?<hour>\d\d?)\.(?<minute>\d\d)(?:\.(?<second>\d\d))?$           # 1.3.2025 14.30
          | (?<=-\d\d\s|-\d{4}\s)(?<hour>\d\d)\.(?<minute>\d\d)\.(?<second>\d\d)(?:[.,]\d+)?     # 01-MAR-25 02.30.00.000
          | (?<!\d)(?<hour>\d\d?)[時时시](?:\s?(?<minute>\d\d?)[分분])?                               # 14時30分
          | (?<=\d{4}-\d\d-\d\d)[T\s](?<hour>\d\d)(?=Z?$)                                                  # 2025-03-01 14
          | (?<![\d:])(?<hour>\d\d?)(?=\s*[ap]\.?m\b)                                                      # 2 PM
        )
        (?:\s*(?<half>[ap])\.?\s?m\b\.?)?
        (?:\s*(?<zone>Z|UTC|[A-Z]{1,3}T|MES?Z|Uhr)(?![A-Z]))?
        (?:\s*(?<offset>[+-]\d\d?(?::?\d\d)?)(?![\d./-]))?
        (?:\s*(?:UTC|\(.*\)|\[.*\]|[A-Z]+/[A-Z_/]+))?
        """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Clock();
}
