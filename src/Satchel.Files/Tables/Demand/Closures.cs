using System.Globalization;
using Satchel.Forecasting;

namespace Satchel.Files.Tables;

/// <summary>Takes the hours or days that never have a row as closed, and says so. Other gaps stay unknown.</summary>
internal static class Closures
{
    /// <param name="values">Demand by period, which is changed in place.</param>
    /// <param name="first">The grid's number of the first of them.</param>
    /// <param name="grid">The periods.</param>
    /// <param name="readings">The readings in order, which tell what the clock on the wall showed.</param>
    /// <param name="remarks">Where to say what was done.</param>
    public static void Fill(double?[] values, long first, Grid grid, List<Reading> readings, Remarks remarks)
    {
        if (!values.Contains(null) || ClosedHours.For(TimeSpan.FromDays(1) / grid.Length.Duration, true) is not { } hours)
        {
            return;
        }

        // Where clocks changed in a gap, its periods are read by the clock before it and the clock after it.
        var times = new (long Before, long After)[values.Length];
        for (int period = 0, next = 0; period < values.Length; period++)
        {
            while (next + 1 < readings.Count && grid.PeriodOf(readings[next].Stamp) < first + period)
            {
                next++;
            }

            long TimeBy(int reading) => hours.TimeOf(grid.StartOf(first + period, readings[reading].Stamp).Wall);
            times[period] = (TimeBy(values[period] is null ? Math.Max(0, next - 1) : next), TimeBy(next));
            if (times[period].Before == times[period].After)
            {
                hours.Note(times[period].After, values[period] is not null);
            }
        }

        hours.Judge();
        int[] closed =
        [
            .. Enumerable.Range(0, values.Length)
                .Where(i => values[i] is null && (hours.IsClosed(times[i].Before) || hours.IsClosed(times[i].After))),
        ];

        // Where most of the open periods lack a row too, some hour or weekday has none by chance.
        int known = values.Count(value => value is not null);
        if (closed.Length > 0 && values.Length - closed.Length <= 2 * known)
        {
            Array.ForEach(closed, period => values[period] = 0);
            remarks.Note($"Took {closed.Length:N0} periods as closed, with no demand: {Describe(hours)} have no rows.");
        }
    }

    private static string Describe(ClosedHours hours)
    {
        int day = hours.Week / 7;
        int ClosedOn(int weekday) => Enumerable.Range(weekday * day, day).Count(time => hours.IsClosed(time));
        var whole = Enumerable.Range(0, 7).Where(weekday => ClosedOn(weekday) == day)
            .Select(weekday => CultureInfo.InvariantCulture.DateTimeFormat.DayNames[(weekday + 1) % 7] + "s");
        bool someHours = Enumerable.Range(0, 7).Any(weekday => ClosedOn(weekday) % day > 0);
        string[] parts = [.. whole, .. someHours ? ["the hours outside the usual ones"] : Array.Empty<string>()];
        return parts.Length == 1 ? parts[0] : $"{string.Join(", ", parts[..^1])} and {parts[^1]}";
    }
}
