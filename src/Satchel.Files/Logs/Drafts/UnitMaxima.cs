namespace Satchel.Files.Logs;

/// <summary>Guesses from a log the most that one unit of demand can earn and use on each arm.</summary>
internal static class UnitMaxima
{
    /// <summary>Arms whose largest rewards are within this factor may differ by luck alone.</summary>
    private const double Alike = 4;

    /// <returns>By arm and entry.</returns>
    public static double[][] Of(Log log, int[][] rowsByArm, bool hasTotals)
    {
        var seen = Array.ConvertAll(rowsByArm, rows => (hasTotals ? PerEvent(log, rows) : null) ?? PerUnit(log, rows, hasTotals));
        double[] largest = [.. Enumerable.Range(0, log.Entries).Select(entry => seen.Max(arm => arm[entry].Most))];

        // A reward that varies could as well have been as large on a like arm, and any amount on one that never succeeded.
        // But an arm's own use is what it holds of a budget, and a small model must not hold a large one's.
        bool Borrows((double Most, bool Varies)[] arm, int entry) => arm[entry].Most == 0
            ? arm[0].Most == 0
            : entry == 0 && arm[0].Varies && Alike * arm[0].Most >= largest[0];
        return Array.ConvertAll(
            seen, arm => arm.Select((entry, index) => Borrows(arm, index) ? largest[index] : entry.Most).ToArray());
    }

    private static (double Most, bool Varies)[] PerUnit(Log log, int[] rows, bool hasTotals) =>
    [
        .. Enumerable.Range(0, log.Entries).Select(entry =>
        {
            var amounts = rows.Select(row => log.Entry(row, entry) / log.Served(row)).Where(amount => amount > 0)
                .DefaultIfEmpty();
            var (least, most) = (amounts.Min(), amounts.Max());
            bool varies = most - least > 1e-9 * most;
            return hasTotals && varies && CountsEvents(log, rows, entry) ? (1, false) : (Rounded(most), varies);
        }),
    ];

    /// <summary>
    /// Where one entry counts events, such as sales, and the others are in proportion to it, an event is the most.
    /// </summary>
    private static (double Most, bool Varies)[]? PerEvent(Log log, int[] rows)
    {
        foreach (int counter in Enumerable.Range(0, log.Entries).Reverse().Where(entry => CountsEvents(log, rows, entry)))
        {
            double events = rows.Sum(row => log.Entry(row, counter));
            double[] each =
            [
                .. Enumerable.Range(0, log.Entries).Select(entry => rows.Sum(row => log.Entry(row, entry)) / events),
            ];
            bool Fits(int row, int entry) =>
                Math.Abs(log.Entry(row, entry) - (each[entry] * log.Entry(row, counter))) <= 1e-6 * log.Entry(row, entry);
            if (log.Entries > 1 && Enumerable.Range(0, log.Entries).All(entry => rows.All(row => Fits(row, entry))))
            {
                return Array.ConvertAll(each, amount => (Rounded(amount), false));
            }
        }

        return null;
    }

    private static bool CountsEvents(Log log, int[] rows, int entry) =>
        rows.Any(row => log.Entry(row, entry) > 0)
        && rows.All(row => double.IsInteger(log.Entry(row, entry)) && log.Entry(row, entry) <= log.Served(row));

    private static double Rounded(double amount) =>
        (double)decimal.Round((decimal)Math.Min(amount, (double)Limits.Amount), Limits.AmountPlaces);
}
