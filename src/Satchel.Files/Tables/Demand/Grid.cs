namespace Satchel.Files.Tables;

/// <summary>Periods of one length, laid over a table's times.</summary>
/// <param name="Length">The length of a period.</param>
/// <param name="Origin">When period 0 begins.</param>
/// <param name="FollowsWall">Whether periods follow the clock on the wall, as days do, and not elapsed time.</param>
internal sealed record Grid(PeriodLength Length, Stamp Origin, bool FollowsWall)
{
    /// <summary>How much too early a row may come and still belong to the period.</summary>
    public TimeSpan Slack { get; init; }

    /// <summary>Periods that begin as a calendar's do: months on the 1st, and all others at midnight or at an origin.</summary>
    public static Grid Aligned(PeriodLength length, Stamp first, Stamp? origin)
    {
        var day = first.Wall.Date;
        var start = origin ?? first with { Wall = length.Unit == TimeUnit.Month ? day.AddDays(1 - day.Day) : day };
        bool followsWall = length.Unit >= TimeUnit.Day || start.OffsetMinutes is null || first.OffsetMinutes is null;
        return new Grid(length, start, followsWall);
    }

    public long PeriodOf(Stamp stamp)
    {
        if (Length.Unit == TimeUnit.Month)
        {
            var time = stamp.Wall + Slack;
            int months = (12 * (time.Year - Origin.Wall.Year)) + time.Month - Origin.Wall.Month;
            return FloorDivide(Origin.Wall.AddMonths(months) > time ? months - 1 : months, Length.Count);
        }

        var elapsed = FollowsWall ? stamp.Wall - Origin.Wall : stamp.Instant - Origin.Instant;
        return FloorDivide((elapsed + Slack).Ticks, Length.Duration.Ticks);
    }

    /// <summary>When a period begins, on the clock of a time that falls in it.</summary>
    public Stamp StartOf(long period, Stamp within)
    {
        if (Length.Unit == TimeUnit.Month)
        {
            return new Stamp(Origin.Wall.AddMonths((int)period * Length.Count));
        }

        var elapsed = TimeSpan.FromTicks(period * Length.Duration.Ticks);
        return FollowsWall
            ? new Stamp(Origin.Wall + elapsed)
            : within with { Wall = within.Wall + (Origin.Instant + elapsed - within.Instant) };
    }

    private static long FloorDivide(long value, long by) => (value / by) - (value % by < 0 ? 1 : 0);
}
