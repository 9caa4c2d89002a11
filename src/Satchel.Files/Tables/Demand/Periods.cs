using System.Globalization;
using Satchel.Forecasting;

namespace Satchel.Files.Tables;

/// <summary>Adds readings into periods: those of the table's own spacing, or those that the user asked for.</summary>
internal static class Periods
{
    /// <param name="readings">One reading for each time, in order.</param>
    /// <param name="table">Their table.</param>
    /// <param name="isEvents">Whether a time with no reading had no demand. Otherwise its demand is unknown.</param>
    public static DemandSeries Of(List<Reading> readings, Table table, bool isEvents)
    {
        var own = Spacing.Find(readings.ConvertAll(reading => reading.Stamp));
        isEvents |= own is null;
        var grid = Choose(own, readings, table, isEvents);
        string? zone = table.Options.Timezone ?? TableZone.Of(readings);
        if (!isEvents)
        {
            MissingPeriods.FillWithZeros(readings, own!, table);
        }

        if (grid != own && !isEvents)
        {
            table.Remarks.Note($"Added up periods of {own!.Length} into periods of {grid.Length}.");
            DropPartialEnds(readings, own, grid, table.Remarks);
        }

        long first = readings.Min(reading => grid.PeriodOf(reading.Stamp));
        long last = readings.Max(reading => grid.PeriodOf(reading.Stamp));
        var (start, end) = (grid.StartOf(first, readings[0].Stamp), grid.StartOf(last, readings[^1].Stamp));
        bool withClock = grid.Length.Unit < TimeUnit.Day || !start.IsMidnight;
        if (last - first >= Limits.Periods)
        {
            string range = $"From {Spell(start, withClock)} to {Spell(end, withClock)} there are more periods of {grid.Length}";
            string fix = $"Correct a stray time, or give a longer {table.Options.Spell("periodLength", "LENGTH")}";
            throw table.Sheet.Refuse($"{range} than the limit of {Limits.Periods:N0}. {fix}.");
        }

        var values = new double?[last - first + 1];
        Array.Fill(values, isEvents && table.Options.Missing != MissingDemand.Unknown ? 0 : null);
        foreach (var reading in readings.Where(reading => reading.IsKnown))
        {
            long period = grid.PeriodOf(reading.Stamp) - first;
            values[period] = (values[period] ?? 0) + reading.Value;
        }

        if (table.Options.Missing is null)
        {
            Closures.Fill(values, first, grid, readings, table.Remarks);
        }

        MissingPeriods.Settle(values, table);
        return new DemandSeries(values)
        {
            Start = start.ToStart(),
            First = Spell(start, withClock),
            Last = Spell(end, withClock),
            PeriodLength = grid.Length,
            Dates = DatesAfter(values.Length, start, grid, zone),
        };
    }

    /// <summary>A time in ISO 8601.</summary>
    public static string Spell(Stamp stamp, bool withClock) => (withClock, stamp.OffsetMinutes) switch
    {
        (false, _) => stamp.Wall.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture),
        (_, null) => stamp.Wall.ToString("s", CultureInfo.InvariantCulture),
        (_, 0) => stamp.Wall.ToString("s", CultureInfo.InvariantCulture) + "Z",
        (_, { } minutes) =>
            FormattableString.Invariant($"{stamp.Wall:s}{(minutes < 0 ? '-' : '+')}{TimeSpan.FromMinutes(minutes):hh\\:mm}"),
    };

    /// <summary>With no zone, times stay on the clock that they are written in.</summary>
    private static PeriodDates? DatesAfter(int periods, Stamp start, Grid grid, string? zone) =>
        zone is null || start.OffsetMinutes is null
            ? PeriodDates.After(DateTime.SpecifyKind(start.Wall, DateTimeKind.Unspecified), periods, grid.Length, "UTC")
            : PeriodDates.After(start.ToStart(), periods, grid.Length, CampaignSpec.KnownZone(zone));

    private static Grid Choose(Grid? own, List<Reading> readings, Table table, bool isEvents)
    {
        var options = table.Options;
        bool datesOnly = readings.TrueForAll(reading => reading.Stamp.IsMidnight);
        var asked = options.PeriodLength ?? (isEvents && datesOnly ? new PeriodLength(1, TimeUnit.Day) : null);
        if (asked is null)
        {
            string fix = options.Spell("periodLength", "1d");
            return !isEvents ? own!
                : throw table.Sheet.Refuse(
                    $"The rows are events, or come at uneven times. Say which periods to add them into, as with {fix}.");
        }

        if (!isEvents && asked.Duration == own!.Length.Duration)
        {
            return own;
        }

        var finest = !isEvents && readings.Count > 1 ? own!.Length : datesOnly ? new PeriodLength(1, TimeUnit.Day) : null;
        if (finest is not null && !Divides(finest, asked))
        {
            throw table.Sheet.Refuse(
                $"The table has periods of {finest}, which do not add up to periods of {asked}. Export it in finer periods.");
        }

        return Grid.Aligned(asked, readings[0].Stamp, new LocalClock(options.Timezone).Place(options.Origin));
    }

    private static bool Divides(PeriodLength part, PeriodLength whole) => (part.Unit, whole.Unit) switch
    {
        (TimeUnit.Month, _) => whole.Unit == TimeUnit.Month && whole.Count % part.Count == 0,
        (_, TimeUnit.Month) => TimeSpan.TicksPerDay % part.Duration.Ticks == 0,
        _ => whole.Duration.Ticks % part.Duration.Ticks == 0,
    };

    /// <summary>A period that the table covers only in part would look like a slump, just where a forecast leans most.</summary>
    private static void DropPartialEnds(List<Reading> readings, Grid own, Grid grid, Remarks remarks)
    {
        var counts = readings.Where(reading => reading.IsKnown).CountBy(reading => grid.PeriodOf(reading.Stamp)).ToList();
        if (counts.Count < 3)
        {
            return;
        }

        int usual = counts[1..^1].Select(period => period.Value).Order().ElementAt((counts.Count - 2) / 2);
        foreach (var (period, edge, step) in new[] { (counts[0], readings[0].Stamp, -1), (counts[^1], readings[^1].Stamp, 1) })
        {
            if (period.Value < usual && grid.PeriodOf(own.StartOf(own.PeriodOf(edge) + step, edge)) == period.Key)
            {
                string start = Spell(grid.StartOf(period.Key, edge), withClock: grid.Length.Unit < TimeUnit.Day);
                remarks.Warn($"Left out the period of {start}, which the table covers only in part.");
                readings.RemoveAll(reading => grid.PeriodOf(reading.Stamp) == period.Key);
            }
        }

        // Short months and the days on which clocks go forward lack nothing.
        if (counts[1..^1].Count(period => period.Value < 0.9 * usual) is > 0 and var holed)
        {
            remarks.Warn($"{holed:N0} of the periods lack some of their rows, so their demand may be too low.");
        }
    }
}
