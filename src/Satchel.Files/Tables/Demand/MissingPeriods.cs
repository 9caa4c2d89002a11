namespace Satchel.Files.Tables;

/// <summary>Decides whether a period with no row had no demand, as in an export that omits the days with no orders.</summary>
internal static class MissingPeriods
{
    private const int FewestRows = 5;

    private const double SmallCount = 3;

    /// <summary>Adds a reading of 0 for each such period, if the user says so or the counts show it.</summary>
    /// <param name="readings">One reading for each time, in order, which are changed in place.</param>
    /// <param name="own">Their spacing.</param>
    /// <param name="table">Their table.</param>
    public static void FillWithZeros(List<Reading> readings, Grid own, Table table)
    {
        long periods = own.PeriodOf(readings[^1].Stamp) - own.PeriodOf(readings[0].Stamp) + 1, absent = periods - readings.Count;
        var said = table.Options.Missing;
        bool areZeros = said is null ? OmitsZeros(readings, absent) : said == MissingDemand.Zero;
        if (!areZeros || absent <= 0 || periods > Limits.Periods)
        {
            return;
        }

        Reading[] given = [.. readings];
        readings.Clear();
        foreach (var (reading, next) in given.Zip(given.Skip(1)))
        {
            readings.Add(reading);
            for (long period = own.PeriodOf(reading.Stamp) + 1; period < own.PeriodOf(next.Stamp); period++)
            {
                readings.Add(new Reading(own.StartOf(period, reading.Stamp), 0));
            }
        }

        readings.Add(given[^1]);
        if (said is null)
        {
            string fix = $"If their demand is not known, give {table.Options.Spell("missing", "unknown")}";
            const string Cause = "the counts are small, and none is 0";
            table.Remarks.Warn($"Took the {absent:N0} of {periods:N0} periods that have no row as 0: {Cause}. {fix}.");
        }
    }

    /// <summary>Settles the periods that still have no value, and warns of those that stay unknown.</summary>
    public static void Settle(double?[] values, Table table)
    {
        int unknown = values.Count(value => value is null);
        if (table.Options.Missing == MissingDemand.Zero)
        {
            values.AsSpan().Replace(null, 0, EqualityComparer<double?>.Default);
        }
        else if (unknown > 0 && table.Options.Missing is null)
        {
            string have = unknown == 1 ? "has" : "have";
            string fix = $"If there was no demand, give {table.Options.Spell("missing", "zero")}";
            table.Remarks.Warn($"{unknown:N0} of the {values.Length:N0} periods {have} no value: unknown, not zero. {fix}.");
        }
    }

    /// <summary>
    /// Counts that are often 1 are often 0 too, so a table with no 0 has left those out. That shows where most periods are
    /// absent, or where there are about as many absent ones as there are ones of 1.
    /// </summary>
    private static bool OmitsZeros(List<Reading> readings, long absent)
    {
        var counts = readings.Where(reading => reading.IsKnown).Select(reading => reading.Value).ToList();
        int ones = counts.Count(count => count == 1);
        bool areSparse = absent > readings.Count && 2 * counts.Count(count => count <= SmallCount) > counts.Count;
        bool nearZero = ones >= FewestRows && 10 * ones >= counts.Count && absent <= 3 * ones;
        return counts.Count >= FewestRows && counts.TrueForAll(count => count > 0 && double.IsInteger(count))
            && (areSparse || nearZero);
    }
}
