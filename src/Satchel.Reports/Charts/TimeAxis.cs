using System.Globalization;
using NodaTime;

namespace Satchel.Reports.Charts;

/// <summary>A campaign's periods as numbers or, where it has a clock, as dates in its time zone.</summary>
public static class TimeAxis
{
    /// <summary>Beyond this many days, dates may leave the calendar.</summary>
    private const double MostDays = 365_000;

    /// <param name="spec">The campaign.</param>
    /// <param name="atStarts">Whether a value is the period that starts there, and not the one that ends there.</param>
    public static Axis Of(CampaignSpec spec, bool atStarts = false)
    {
        if (Calendar.Of(spec) is not { } calendar)
        {
            return Axis.Periods with { Title = spec.PeriodLength is { } each ? $"Period ({each} each)" : "Period" };
        }

        return Of($"Time ({spec.Timezone})", spec.PeriodLength!, at => Wall(calendar.StartOf(at + (atStarts ? 0 : 1)), spec));
    }

    /// <param name="title">The axis's title.</param>
    /// <param name="length">How long a period lasts.</param>
    /// <param name="timeAt">The wall-clock time at each whole number on the axis.</param>
    public static Axis Of(string title, PeriodLength length, Func<long, DateTime> timeAt)
    {
        return Axis.Periods with { Title = title, Fit = Dated };

        DateTime TimeAt(double at)
        {
            long whole = (long)Math.Floor(at + 1e-9);
            return timeAt(whole) + (Math.Max(0, at - whole) * (timeAt(whole + 1) - timeAt(whole)));
        }

        Axis Dated(Axis axis, double min, double max)
        {
            if (Math.Max(-min, max) * length.Duration.TotalDays > MostDays)
            {
                return axis with { Title = "Period" };
            }

            var (times, format) = RoundTimes.Between(TimeAt(min), TimeAt(max), max - min >= 3 ? length.Duration : TimeSpan.Zero);
            var ticks = times.Select(time => (At: PlaceOf(time, min, max), Time: time)).DistinctBy(tick => tick.At).ToArray();
            return axis with
            {
                Ticks = [.. ticks.Select(tick => tick.At)],
                Label = at => Print(ticks.MinBy(tick => Math.Abs(tick.At - at)).Time, format),
                Place = at => InFull(TimeAt(at), length),
            };
        }

        double PlaceOf(DateTime time, double low, double high)
        {
            for (int halving = 0; halving < 40; halving++)
            {
                double middle = (low + high) / 2;
                (low, high) = TimeAt(middle) < time ? (middle, high) : (low, middle);
            }

            return high;
        }
    }

    /// <summary>When a period starts, in words. Null if the campaign has no clock, or the date is too far off to write.</summary>
    public static string? StartOf(CampaignSpec spec, long period) =>
        Calendar.Of(spec) is { } calendar && period * spec.PeriodLength!.Duration.TotalDays < MostDays
            ? InFull(Wall(calendar.StartOf(period), spec), spec.PeriodLength)
            : null;

    private static DateTime Wall(DateTimeOffset time, CampaignSpec spec) =>
        Instant.FromDateTimeOffset(time).InZone(DateTimeZoneProviders.Tzdb[spec.Timezone]).ToDateTimeUnspecified();

    private static string InFull(DateTime time, PeriodLength length) => Print(time, length.Duration switch
    {
        { TotalMinutes: < 1 } => "d MMM yyyy, HH:mm:ss",
        { TotalDays: >= 1 } when time.TimeOfDay == TimeSpan.Zero => "ddd d MMM yyyy",
        _ => "ddd d MMM yyyy, HH:mm",
    });

    private static string Print(DateTime time, string format) => time.ToString(
        format == RoundTimes.OfDay && time.TimeOfDay == TimeSpan.Zero ? "d MMM" : format, CultureInfo.InvariantCulture);
}
