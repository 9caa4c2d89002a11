using System.Globalization;
using NodaTime;
using Satchel.Reports.Charts;

namespace Satchel.Server.Dashboard.Parts;

/// <summary>Periods as numbers or, where the campaign has a clock, as dates in its time zone.</summary>
internal static class PeriodAxis
{
    /// <summary>Beyond this many days, dates may leave the calendar.</summary>
    private const double MostDays = 365_000;

    /// <param name="terms">The campaign's terms.</param>
    /// <param name="span">How many periods the axis shows; by default all.</param>
    /// <param name="atStarts">Whether a value is the period that starts there, and not the one that ends there.</param>
    public static Axis Of(Terms terms, double? span = null, bool atStarts = false)
    {
        var spec = terms.Spec;
        if (!HasDates(terms))
        {
            return Axis.Periods with { Title = spec.PeriodLength is { } length ? $"Period ({length} each)" : "Period" };
        }

        string format = (spec.PeriodLength!.Duration.TotalDays * (span ?? spec.Periods)) switch
        {
            < 1.5 => "HH:mm",
            < 8 when spec.PeriodLength.Duration.TotalDays < 1 => "ddd HH:mm",
            < 400 => "d MMM",
            _ => "MMM yyyy",
        };
        return new($"Time ({spec.Timezone})") { Whole = true, Label = at => Start(terms, (long)at + (atStarts ? 0 : 1), format) };
    }

    public static bool HasDates(Terms terms) =>
        terms.Calendar is not null && terms.Spec.PeriodLength!.Duration.TotalDays * terms.Spec.Periods < MostDays;

    public static string Start(Terms terms, long period, string format = "d MMM yyyy, HH:mm") =>
        Instant.FromDateTimeOffset(terms.Calendar!.StartOf(period))
            .InZone(DateTimeZoneProviders.Tzdb[terms.Spec.Timezone])
            .ToString(format, CultureInfo.InvariantCulture);
}
