namespace Satchel.Forecasting;

/// <summary>Where a forecast's periods lie on the calendar. Period 1 is the first to come, and the history's last is 0.</summary>
/// <param name="Calendar">Any calendar with the same periods.</param>
/// <param name="Before">How many of its periods come before period 1.</param>
internal sealed record PeriodDates(Calendar Calendar, long Before = 0)
{
    /// <summary>The dates that follow a history of so many periods, or null if they run off the calendar.</summary>
    public static PeriodDates? After(DateTime start, int history, PeriodLength length, string timezone) =>
        start.Year >= 1900 && start.Year + (length.Duration.TotalDays * (history + 1) / 365) < 8000
            ? new(new Calendar(start, length, timezone), history)
            : null;

    public DateTimeOffset StartOf(long period) => Calendar.StartOf(period + Before);

    /// <summary>What the clock on the wall shows as a period begins.</summary>
    public DateTime WallAt(long period) => Calendar.ToWall(StartOf(period));

    /// <summary>A time's place among the periods: 3.5 is the middle of period 3.</summary>
    public double PlaceOf(DateTime time) => PlaceOf(Calendar.ToInstant(time));

    public double PlaceOf(DateTimeOffset instant)
    {
        long period = Calendar.PeriodAt(instant) - Before;
        return period + ((instant - StartOf(period)) / (StartOf(period + 1) - StartOf(period)));
    }
}
