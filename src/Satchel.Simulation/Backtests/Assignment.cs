using MathNet.Numerics;
using Satchel.Files.Logs;
using Satchel.Simulation.Logs;

namespace Satchel.Simulation.Backtests;

/// <summary>Tests whether the arms had the same shares of a log's traffic at all times, and of all kinds of request.</summary>
internal static class Assignment
{
    private const double Significance = 0.001;

    /// <summary>The share of traffic that would have to move. A long log makes far smaller shifts significant.</summary>
    private const double LeastShift = 0.05;

    /// <summary>Whether the shares move over time, once weighted by the probabilities.</summary>
    public static bool Drifts(Log log, LogPeriods periods, IReadOnlyList<ArmRows> arms)
    {
        var played = arms.Where(rows => rows.Units > 0).ToList();
        int count = periods.Demand.Count, rows = played.Sum(arm => arm.Rows.Count);
        int slices = Math.Clamp(rows / Math.Max(1, 2 * played.Count), 3, 10);

        // A row's units came with one draw, unless it is an arm's total in a period that the arms shared.
        int active = periods.Demand.Count(demand => demand > 0);
        bool byUnit = rows > 1.5 * active && played.All(arm => arm.Rows.Count <= active && !arm.UsesProbabilities);
        bool Test(int parts, Func<int, int> partOfRow) => Differ(played, parts, partOfRow, byUnit ? log : null, Significance);

        // An arm that ran only at weekends, or only at night, has the same share in every stretch of time.
        int cycle = periods.Length is { Unit: <= TimeUnit.Day } length
            ? (int)((length.Unit == TimeUnit.Day ? 7 * TimeSpan.TicksPerDay : TimeSpan.TicksPerDay) / length.Duration.Ticks)
            : 0;
        int phases = Math.Min(cycle, 24);
        return periods.AreGiven
            ? Test(slices, row => (int)((long)periods[row] * slices / count))
                || (cycle > 1 && count > cycle && Test(phases, row => periods[row] % cycle * phases / cycle))
            : Test(slices, row => (int)((long)row * slices / log.Count));
    }

    /// <summary>The features by which the shares differ, that of the requests which were not served included.</summary>
    public static IEnumerable<string> Follows(Log log, FeatureBins bins, IReadOnlyList<ArmRows> arms)
    {
        int[] unserved = [.. Enumerable.Range(0, log.Count).Where(row => log.Arm(row) == Log.None && log.Served(row) > 0)];
        var played = arms.Append(new ArmRows(log, unserved)).Where(rows => rows.Units > 0).ToList();
        int parts = Math.Clamp(log.Count / (10 * played.Count), 3, 32);
        bool Test(int feature) =>
            Differ(played, parts, row => bins.Coarse(feature, row, parts), byUnit: null, Significance / bins.Features.Count);
        return bins.Features.Where((_, feature) => Test(feature)).Select(feature => feature.Name);
    }

    /// <summary>Pearson's test on the shares of the arms in each part, with each part's effective number of draws.</summary>
    private static bool Differ(List<ArmRows> arms, int parts, Func<int, int> partOfRow, Log? byUnit, double significance)
    {
        double[][] weights = [.. Enumerable.Range(0, parts).Select(_ => new double[arms.Count])];
        double[] squares = new double[arms.Count], totals = new double[arms.Count];
        foreach (var (arm, rows) in arms.Index())
        {
            foreach (int row in rows.Rows)
            {
                double weight = rows.Weight(row);
                weights[partOfRow(row)][arm] += weight;
                totals[arm] += weight;
                squares[arm] += weight * weight / (byUnit?.Served(row) ?? 1);
            }
        }

        double all = totals.Sum(), statistic = 0, shift = 0;
        double[][] filled = Array.FindAll(weights, part => part.Sum() > 0);
        foreach (double[] part in filled)
        {
            double share = part.Sum() / all;
            for (int arm = 0; arm < arms.Count; arm++)
            {
                double excess = part[arm] - (share * totals[arm]);
                statistic += excess * excess / (share * squares[arm]);
                shift += Math.Abs(excess) / all / 2;
            }
        }

        double freedom = (filled.Length - 1.0) * (arms.Count - 1);
        return freedom > 0 && shift > LeastShift
            && SpecialFunctions.GammaUpperRegularized(freedom / 2, statistic / 2) < significance;
    }
}
