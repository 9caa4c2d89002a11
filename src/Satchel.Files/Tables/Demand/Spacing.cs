namespace Satchel.Files.Tables;

/// <summary>Finds the periods that a table's own times mark out.</summary>
internal static class Spacing
{
    private const long Day = 86_400;

    private static readonly long[] RoundSeconds =
    [
        10, 15, 20, 30, 60, 120, 300, 600, 900, 1200, 1800, 3600, 7200, 10_800, 14_400, 21_600, 43_200, Day, 7 * Day,
    ];

    /// <summary>The periods of some distinct times in order, or null if they come unevenly, as events do.</summary>
    public static Grid? Find(IReadOnlyList<Stamp> times)
    {
        if (times.Count == 1)
        {
            return times[0].IsMidnight ? new Grid(new PeriodLength(1, TimeUnit.Day), times[0], FollowsWall: true) : null;
        }

        if (times.All(time => time.Wall.TimeOfDay == times[0].Wall.TimeOfDay))
        {
            return Months(times) ?? Days(times);
        }

        return Even(times, followsWall: false) ?? Even(times, followsWall: true) ?? NearlyEven(times);
    }

    /// <summary>
    /// Months are dated by their first, last or any one day. A range that starts within a month cuts the first short.
    /// </summary>
    private static Grid? Months(IReadOnlyList<Stamp> times)
    {
        long[] months = [.. times.Select(time => (12L * time.Wall.Year) + time.Wall.Month)];
        long[] gaps = Gaps(months);
        bool sameDay = times.All(time => time.Wall.Day == times[0].Wall.Day);
        bool atEdges = times.Count > 2
            && (times.Skip(1).All(time => time.Wall.Day == 1) || times.SkipLast(1).All(time => time.Wall.Day >= 26));
        bool fourWeeks = Gaps([.. times.Select(time => Seconds(time.Wall))]).All(gap => gap == 28 * Day);
        if (gaps.Contains(0) || !(sameDay || (atEdges && !fourWeeks)))
        {
            return null;
        }

        var length = new PeriodLength((int)Math.Min(120, CommonDivisor(gaps)), TimeUnit.Month);
        return Grid.Aligned(length, times[0], sameDay && times[0].Wall.Day < 28 ? times[0] : null);
    }

    private static Grid? Days(IReadOnlyList<Stamp> times)
    {
        long[] gaps = Gaps([.. times.Select(time => Seconds(time.Wall) / Day)]);
        if (gaps is [< 7, _, _, ..] && gaps.Skip(1).All(gap => gap == 7))
        {
            return new Grid(new PeriodLength(1, TimeUnit.Week), new Stamp(times[1].Wall.AddDays(-7)), FollowsWall: true);
        }

        long days = CommonDivisor(gaps);
        return days is > 0 and <= 3660 ? new Grid(new PeriodLength((int)days, TimeUnit.Day), times[0], FollowsWall: true) : null;
    }

    /// <summary>Events stamped to the minute also lie on a grid, but few of them are one step apart.</summary>
    private static Grid? Even(IReadOnlyList<Stamp> times, bool followsWall)
    {
        long[] gaps = Gaps([.. times.Select(time => Seconds(followsWall ? time.Wall : time.Instant))]);
        long step = CommonDivisor(gaps);
        int steps = gaps.Count(gap => gap == step);
        bool even = step is > 0 and < Day && (2 * steps >= gaps.Length || (step >= 900 && 10 * steps >= gaps.Length));
        return even ? new Grid(new PeriodLength((int)step, TimeUnit.Second), times[0], followsWall) : null;
    }

    /// <summary>
    /// Samples that come a little early or late, and local midnights written in UTC across a change of the clocks.
    /// </summary>
    private static Grid? NearlyEven(IReadOnlyList<Stamp> times)
    {
        long[] gaps = Gaps([.. times.Select(time => Seconds(time.Instant))]);
        long median = gaps.Order().ElementAt(gaps.Length / 2);
        if (gaps.All(gap => gap is >= (28 * Day) - 3600 and <= (31 * Day) + 3600))
        {
            var slack = TimeSpan.FromDays(1);
            var months = Grid.Aligned(new PeriodLength(1, TimeUnit.Month), new Stamp(times[0].Wall + slack), origin: null);
            return months with { Slack = slack };
        }

        long step = RoundSeconds.MinBy(round => Math.Abs(round - median));
        if (gaps.Count(gap => 10 * Math.Abs(gap - step) <= step) < 0.8 * gaps.Length || gaps.Any(gap => 2 * gap < step))
        {
            return null;
        }

        var length = step < Day
            ? new PeriodLength((int)step, TimeUnit.Second)
            : new PeriodLength((int)(step / Day), TimeUnit.Day);
        return new Grid(length, times[0], FollowsWall: false) { Slack = length.Duration / 2 };
    }

    private static long Seconds(DateTime time) => time.Ticks / TimeSpan.TicksPerSecond;

    private static long[] Gaps(long[] values) => [.. values.Zip(values.Skip(1), (earlier, later) => Math.Abs(later - earlier))];

    private static long CommonDivisor(long[] values) => values.Aggregate(0L, CommonDivisor);

    private static long CommonDivisor(long one, long other) => other == 0 ? one : CommonDivisor(other, one % other);
}
