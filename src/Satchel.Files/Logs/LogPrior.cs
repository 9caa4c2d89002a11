using Satchel.Learning;

namespace Satchel.Files.Logs;

/// <summary>Turns a log into a campaign's prior, without making an object of each row.</summary>
internal static class LogPrior
{
    /// <summary>
    /// As many rows as a prior can keep with their features stay as they are. An arm's other rows are added up in random groups,
    /// which keeps both their totals and their spread.
    /// </summary>
    public static IReadOnlyList<ArmOutcome> Of(Log log, CampaignSpec spec)
    {
        var terms = new Terms(spec);
        int[][] rowsByArm = log.RowsByArm();
        var kept = log.Features.Count > 0 && spec.Features.Count > 0
            ? PriorSample.Of([.. rowsByArm.SelectMany(rows => rows).Order()], spec.Features.Count).ToHashSet()
            : [];
        return
        [
            .. from row in kept.Order()
               select Outcome(log, log.Arm(row), Sum(log, [row], terms)) with { Features = log.Features.Of(row) },
            .. from arm in rowsByArm.Index()
               from rows in Groups(Array.FindAll(arm.Item, row => !kept.Contains(row)))
               select Outcome(log, arm.Index, Sum(log, rows, terms)),
        ];
    }

    private static IEnumerable<IEnumerable<int>> Groups(int[] rows) => rows.Index()
        .GroupBy(row => rows.Length <= Prior.RowsPerArm ? row.Index : Log.GroupOf(row.Index, Prior.RowsPerArm), row => row.Item)
        .OrderBy(group => group.Key);

    /// <summary>Some rows' entries, followed by their units. A row is clipped as learning would clip it.</summary>
    private static double[] Sum(Log log, IEnumerable<int> rows, Terms terms)
    {
        double[] sum = new double[log.Entries + 1];
        foreach (int row in rows)
        {
            sum[^1] += log.Served(row);
            for (int entry = 0; entry < log.Entries; entry++)
            {
                var (least, most) = (terms.Least(log.Arm(row), entry), terms.Max[log.Arm(row)][entry]);
                sum[entry] += Math.Clamp(log.Entry(row, entry), least * log.Served(row), most * log.Served(row));
            }
        }

        return sum;
    }

    private static ArmOutcome Outcome(Log log, int arm, double[] sum) =>
        new(log.Arms[arm], sum[^1], (decimal)sum[0], [.. log.Resources.Select((name, i) => (name, (decimal)sum[i + 1]))]);
}
