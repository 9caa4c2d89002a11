namespace Satchel.Files.Logs;

/// <summary>Guesses from a log the most that one unit of demand can lose on each arm.</summary>
internal static class UnitMinima
{
    /// <param name="log">The rows as they were read. Once they are added up, sales hide the refunds.</param>
    /// <param name="max">By arm and entry, the most that one unit can give.</param>
    /// <returns>By arm, 0 or a negative reward.</returns>
    public static double[] Of(Log log, double[][] max)
    {
        double[] worst = new double[log.Arms.Count];
        foreach (int row in Enumerable.Range(0, log.Count).Where(row => log.Arm(row) != Log.None))
        {
            worst[log.Arm(row)] = Math.Min(worst[log.Arm(row)], log.Entry(row, 0) / Math.Max(1, log.Served(row)));
        }

        // An arm with no loss may only have been lucky. A row of totals hides one unit's loss, so that is at least the max.
        double overall = worst.Min();
        return
        [
            .. worst.Select(own => own < 0 ? own : overall)
                .Select((loss, arm) => loss < 0 && log.HasTotals ? Math.Min(loss, -max[arm][0]) : loss),
        ];
    }
}
