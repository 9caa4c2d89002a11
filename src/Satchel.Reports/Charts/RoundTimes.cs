namespace Satchel.Reports.Charts;

/// <summary>The times that a reader expects ticks at: whole hours, midnights, Mondays, or the firsts of months.</summary>
internal static class RoundTimes
{
    /// <summary>The format of times within a day. Midnight is written as its date.</summary>
    public const string OfDay = "HH:mm";

    private const int MostIntervals = 7;
    private const double Hour = 3600, Day = 24 * Hour, Month = 30.44 * Day;

    private static readonly double[] Seconds =
        [1, 5, 15, 60, 120, 300, 900, 1800, Hour, 2 * Hour, 3 * Hour, 6 * Hour, 12 * Hour, Day, 2 * Day, 7 * Day, 14 * Day];

    private static readonly int[] Months = [1, 2, 3, 6, 12, 24, 60, 120, 240, 600, 1200, 6000];

    /// <summary>The ticks in a range, no closer than <paramref name="finest"/>, and the format that tells them apart.</summary>
    public static (DateTime[] Times, string Format) Between(DateTime from, DateTime to, TimeSpan finest)
    {
        double least = Math.Max((to - from).TotalSeconds / MostIntervals, 0.95 * finest.TotalSeconds);
        if (Array.Find(Seconds, step => step >= least) is > 0 and var seconds)
        {
            // The first day of the calendar was a Monday.
            long step = (long)seconds * TimeSpan.TicksPerSecond;
            return (Within(index => new DateTime(((from.Ticks / step) + index) * step)), FormatOf(seconds));
        }

        int months = Months.FirstOrDefault(step => step * Month >= least, Months[^1]);
        int first = ((12 * from.Year) + from.Month - 1) / months * months;
        return (Within(index => FirstOfMonth(first + (index * months))), months < 12 ? "MMM yyyy" : "yyyy");

        DateTime[] Within(Func<int, DateTime> tick) =>
            [.. Enumerable.Range(0, MostIntervals + 3).Select(tick).Where(time => time >= from && time <= to)];
    }

    private static string FormatOf(double seconds) => seconds < 60 ? "HH:mm:ss" : seconds < Day ? OfDay : "d MMM";

    private static DateTime FirstOfMonth(int month) => new(Math.Clamp(month / 12, 1, 9999), (month % 12) + 1, 1);
}
