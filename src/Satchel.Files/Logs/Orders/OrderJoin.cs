using Satchel.Files.Tables;

namespace Satchel.Files.Logs;

/// <summary>A log of orders joined to their visitors: a row for each arm in each period, with those who did not buy.</summary>
/// <param name="Log">The rows. One that served nothing stands for a period that was left out.</param>
/// <param name="Everyone">The same rows with no outcomes, but with the visitors that were left out.</param>
/// <param name="Clock">The times of both.</param>
internal sealed record OrderJoin(Log Log, Log Everyone, LogClock Clock)
{
    /// <summary>The periods that are left out are not like the others, so only a few may be.</summary>
    private const double ToleratedShare = 0.1;

    public static OrderJoin Of(Log orders, LogColumns columns, LogClock clock, LogArms arms, VisitorSource source)
    {
        var table = columns.Table;
        if (columns.Served is { } served)
        {
            throw table.Sheet.Refuse($"The log has its visitors already, in {table.Describe(served)}. Leave one of them out.");
        }

        if (!clock.Columns.Any())
        {
            throw table.Sheet.Refuse($"The log has no dates or periods by which to join it to the visitors.");
        }

        var visitors = VisitorTable.Read(source, columns, clock, arms);
        var sales = Sales(orders, row => clock.PeriodOf(row, visitors.Grid));
        var (first, last) = (sales.Keys.Min(key => key.Period), sales.Keys.Max(key => key.Period));
        var within = visitors.Counts.Where(each => each.Key.Period >= first && each.Key.Period <= last).ToDictionary();
        (long Period, double Count)[] periods =
        [
            .. within.GroupBy(each => each.Key.Period, (period, own) => (period, own.Sum(each => each.Value))).Order(),
        ];
        if (periods.Length == 0)
        {
            throw table.Sheet.Refuse($"The log and the visitors have no period in common. Export both for the same dates.");
        }

        if (within.Count < visitors.Counts.Count)
        {
            table.Remarks.Note($"Left out the visitors before the period of the first order, and after that of the last.");
        }

        var shown = visitors.IsByArm ? within
            : source.EvenShares ? Evenly(periods, [.. sales.Keys.Select(key => key.Arm).Where(arm => arm >= 0).Distinct()], table)
            : ShownArms.Of(periods, sales.Keys.ToLookup(key => key.Period, key => key.Arm), table);
        var join = new OrderJoin(new Log(orders.Arms, orders.Resources), new Log(orders.Arms, []), clock.Emptied());
        var byPeriod = shown.ToLookup(each => each.Key.Period, each => (each.Key.Arm, Count: each.Value));
        foreach (var (period, count) in periods)
        {
            foreach (var (arm, visits) in byPeriod[period].OrderBy(each => each.Arm).DefaultIfEmpty((Log.None, 0)))
            {
                var sale = sales.GetValueOrDefault((period, arm)) ?? new Sale(orders.Entries);
                join.Clock.Add(period, visitors.Grid);
                join.Log.Add(arm, Checked(visits, sale, period, visitors.Grid, table), sale.Totals);
                join.Everyone.Add(arm, byPeriod.Contains(period) ? visits : count, [0]);
            }
        }

        join.Report(sales.Where(each => !shown.ContainsKey(each.Key)), periods, orders.Count, table.Remarks);
        return join;
    }

    private static Dictionary<(long Period, int Arm), Sale> Sales(Log orders, Func<int, long> periodOf)
    {
        var sales = new Dictionary<(long, int), Sale>();
        for (int row = 0; row < orders.Count; row++)
        {
            var key = (periodOf(row), orders.Arm(row));
            var sale = sales.GetValueOrDefault(key) ?? (sales[key] = new Sale(orders.Entries));
            sale.Orders++;
            for (int entry = 0; entry < orders.Entries; entry++)
            {
                sale.Totals[entry] += orders.Entry(row, entry);
            }
        }

        return sales;
    }

    private static Dictionary<(long Period, int Arm), double> Evenly(
        (long Period, double Count)[] periods, int[] arms, Table table)
    {
        table.Remarks.Note($"Split each period's visitors evenly among the {arms.Length:N0} arms that have orders.");
        return periods.SelectMany(each => arms.Select(arm => (Key: (each.Period, arm), Share: each.Count / arms.Length)))
            .ToDictionary(each => each.Key, each => each.Share);
    }

    private static double Checked(double visitors, Sale sale, long period, Grid? grid, Table table)
    {
        if (sale.Orders <= Math.Ceiling(visitors))
        {
            return visitors;
        }

        string when = grid is null
            ? FormattableString.Invariant($"period {period}")
            : Periods.Spell(grid.StartOf(period, grid.Origin), withClock: grid.Length.Unit < TimeUnit.Day);
        throw table.Sheet.Refuse(
            $"In {when} an arm has {sale.Orders:N0} orders but {visitors:#,0.##} visitors. Is that the right column?");
    }

    /// <summary>Orders outside the visitors' range only make the log shorter. What is lost within it may bias the rest.</summary>
    private void Report(
        IEnumerable<KeyValuePair<(long Period, int Arm), Sale>> unjoined,
        (long Period, double)[] periods,
        int orders,
        Remarks remarks)
    {
        var lost = unjoined.ToLookup(
            each => each.Key.Period >= periods[0].Period && each.Key.Period <= periods[^1].Period, each => each.Value.Orders);
        var (inside, outside, visitors) = (lost[true].Sum(), lost[false].Sum(), Everyone.Demand - Log.Demand);
        remarks.Note($"Joined {orders - inside - outside:N0} orders to {Log.Demand:N0} visitors.");
        if (outside > 0)
        {
            remarks.Warn($"Left out {outside:N0} orders from before or after the table of visitors.");
        }

        if (inside > 0 || visitors > 0)
        {
            bool isBiased = inside > ToleratedShare * (orders - outside) || visitors > ToleratedShare * Everyone.Demand;
            Log.Flaw = isBiased ? LogFlaw.PoorlyJoined : LogFlaw.None;
            string cause = "their period has no count of visitors, or its orders show no single arm";
            string fix = isBiased ? " That is too many to compare the arms. Give the visitors for each period and 'arm'." : "";
            remarks.Warn($"Left out {inside:N0} orders and {visitors:N0} visitors: {cause}.{fix}");
        }
    }

    /// <summary>The orders of one arm in one period.</summary>
    private sealed class Sale(int entries)
    {
        public int Orders { get; set; }

        public double[] Totals { get; } = new double[entries];
    }
}
