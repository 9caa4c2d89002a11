using Satchel.Learning;

namespace Satchel.Files.Logs;

/// <summary>Turns a log into a campaign's prior, without making an object of each row.</summary>
internal static class LogPrior
{
    /// <summary>An arm's rows are added up in random groups, which keeps both their totals and their spread.</summary>
    public static IReadOnlyList<ArmOutcome> Of(Log log, CampaignSpec spec)
    {
        double[][] max = new Terms(spec).Max;
        return
        [
            .. log.RowsByArm().SelectMany((rows, arm) => Groups(log, rows, max[arm]).Select(group => Outcome(log, arm, group))),
        ];
    }

    /// <summary>Each group's entries, followed by its units. A row is clipped to the max, as learning would clip it.</summary>
    private static IEnumerable<double[]> Groups(Log log, int[] rows, double[] max)
    {
        int count = Math.Min(rows.Length, Prior.RowsPerArm);
        double[][] groups = [.. Enumerable.Range(0, count).Select(_ => new double[log.Entries + 1])];
        foreach (var (index, row) in rows.Index())
        {
            double[] group = groups[rows.Length == count ? index : Log.GroupOf(index, count)];
            group[^1] += log.Served(row);
            for (int entry = 0; entry < log.Entries; entry++)
            {
                group[entry] += Math.Min(log.Entry(row, entry), max[entry] * log.Served(row));
            }
        }

        return groups.Where(group => group[^1] > 0);
    }

    private static ArmOutcome Outcome(Log log, int arm, double[] group) =>
        new(log.Arms[arm], group[^1], (decimal)group[0], [.. log.Resources.Select((name, i) => (name, (decimal)group[i + 1]))]);
}
