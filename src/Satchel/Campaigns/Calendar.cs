using NodaTime;

namespace Satchel;

/// <summary>Periods on the clock. Period 1 begins at the start; earlier ones are numbered 0, -1 and so on.</summary>
internal sealed class Calendar
{
    private readonly PeriodLength _length;
    private readonly DateTimeZone _zone;
    private readonly LocalDateTime _localStart;
    private readonly DateTimeOffset _start;

    public Calendar(DateTime start, PeriodLength length, string timezone)
    {
        _length = length;
        _zone = timezone == "UTC" ? DateTimeZone.Utc : DateTimeZoneProviders.Tzdb[timezone];
        _start = ToInstant(start);
        _localStart = start.Kind == DateTimeKind.Utc
            ? Instant.FromDateTimeOffset(_start).InZone(_zone).LocalDateTime
            : LocalDateTime.FromDateTime(start);
    }

    /// <summary>The campaign's calendar, or null if it has no clock.</summary>
    public static Calendar? Of(CampaignSpec spec) =>
        spec is { Start: { } start, PeriodLength: { } length } ? new Calendar(start, length, spec.Timezone) : null;

    /// <summary>
    /// Reads a wall-clock time in the zone. A skipped time moves forward, and a repeated one is its first passing.
    /// </summary>
    public DateTimeOffset ToInstant(DateTime time) =>
        time.Kind == DateTimeKind.Utc ? new DateTimeOffset(time) : InZone(LocalDateTime.FromDateTime(time));

    /// <summary>How far the zone's clocks are ahead of UTC.</summary>
    public TimeSpan OffsetAt(DateTimeOffset time) => _zone.GetUtcOffset(Instant.FromDateTimeOffset(time)).ToTimeSpan();

    public DateTime ToWall(DateTimeOffset time) => time.ToOffset(TimeSpan.Zero).DateTime + OffsetAt(time);

    /// <summary>When the zone's clocks were or will be changed, between two times.</summary>
    public IEnumerable<DateTimeOffset> ClockChanges(DateTimeOffset from, DateTimeOffset to) =>
        _zone.GetZoneIntervals(Instant.FromDateTimeOffset(from), Instant.FromDateTimeOffset(to))
            .Skip(1).Select(interval => interval.Start.ToDateTimeOffset());

    public DateTimeOffset StartOf(long period)
    {
        long steps = (period - 1) * _length.Count;

        // Always counted from the start, so that 31 January is followed by 28 February and then 31 March.
        return _length.Unit switch
        {
            TimeUnit.Day => InZone(_localStart.PlusDays((int)steps)),
            TimeUnit.Week => InZone(_localStart.PlusWeeks((int)steps)),
            TimeUnit.Month => InZone(_localStart.PlusMonths((int)steps)),
            _ => _start.AddTicks((period - 1) * _length.Duration.Ticks),
        };
    }

    public long PeriodAt(DateTimeOffset time)
    {
        long period = 1 + ((time - _start).Ticks / _length.Duration.Ticks);
        while (StartOf(period) > time)
        {
            period--;
        }

        while (StartOf(period + 1) <= time)
        {
            period++;
        }

        return period;
    }

    private DateTimeOffset InZone(LocalDateTime time) => time.InZoneLeniently(_zone).ToInstant().ToDateTimeOffset();
}
