using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Text.Json.Serialization;
using Satchel.Json;

namespace Satchel;

/// <summary>How long a period lasts. Days, weeks and months follow the local calendar; shorter units are fixed.</summary>
[JsonConverter(typeof(SatchelJsonConverter))]
public sealed record PeriodLength
{
    private const string Examples = "30s, 5m, 1h, 1d, 1w or 1mo";
    private const double LongestSeconds = 3660 * 86_400.0;

    private static readonly string[] Suffixes = ["s", "m", "h", "d", "w", "mo"];
    private static readonly int[] UnitSeconds = [1, 60, 3600, 86_400, 604_800, 2_629_746];

    /// <summary>Keeps the largest fixed unit that divides the length, so that 60m equals 1h.</summary>
    internal PeriodLength(int count, TimeUnit unit)
    {
        for (; unit < TimeUnit.Hour && count % 60 == 0; unit++)
        {
            count /= 60;
        }

        (Count, Unit) = unit == TimeUnit.Day && count % 7 == 0 ? (count / 7, TimeUnit.Week) : (count, unit);
    }

    /// <summary>The usual length: a day counts as 24 hours, and a month as a twelfth of a year.</summary>
    public TimeSpan Duration => TimeSpan.FromSeconds((long)Count * UnitSeconds[(int)Unit]);

    internal int Count { get; }

    internal TimeUnit Unit { get; }

    /// <summary>
    /// Reads a length such as <c>30s</c>, <c>5m</c>, <c>1h</c>, <c>1d</c>, <c>1w</c> or <c>1mo</c>, up to ten years.
    /// </summary>
    public static PeriodLength Parse(string text) => Parse(text, "periodLength");

    /// <inheritdoc/>
    public override string ToString() => FormattableString.Invariant($"{Count}{Suffixes[(int)Unit]}");

    internal static PeriodLength Parse(string text, string field) =>
        TryParse(text, out var length)
            ? length
            : throw SatchelException.Invalid(
                field,
                $"{field} is '{Check.Printable(text)}', but it must be a whole number and a unit, up to ten years: {Examples}.");

    private static bool TryParse(string text, [NotNullWhen(true)] out PeriodLength? length)
    {
        var trimmed = text.AsSpan().Trim();
        int digits = Math.Max(0, trimmed.IndexOfAnyExceptInRange('0', '9'));
        int unit = Array.IndexOf(Suffixes, trimmed[digits..].Trim().ToString().ToLowerInvariant());
        bool valid = int.TryParse(trimmed[..digits], CultureInfo.InvariantCulture, out int count)
            && count > 0 && unit >= 0 && (double)count * UnitSeconds[unit] <= LongestSeconds;
        length = valid ? new PeriodLength(count, (TimeUnit)unit) : null;
        return valid;
    }
}
