using Satchel.Files.Logs;

namespace Satchel.Simulation.Backtests;

/// <summary>
/// Stands in for what a log cannot show: a request's outcome on an arm that it did not get. It is the real outcome of a like
/// request on that arm, found by a few random trees (Meinshausen 2006). It shares nothing with any policy's model.
/// </summary>
internal sealed class OutcomeForest
{
    private const int Trees = 8;

    private readonly Log _log;

    // By arm; none for an arm with no rows, which then gives nothing.
    private readonly OutcomeTree[][] _trees;

    public OutcomeForest(Log log, FeatureBins bins, IEnumerable<int[]> rowsByArm, Random random)
    {
        OutcomeTree[] Grow(int[] rows) =>
            [.. Enumerable.Range(0, rows is [] ? 0 : Trees).Select(_ => new OutcomeTree(log, bins, [.. rows], random))];
        (_log, _trees) = (log, [.. rowsByArm.Select(Grow)]);
    }

    /// <summary>Adds the mean of <see cref="Draw"/>, times a factor.</summary>
    public void AddMean(int row, int arm, double factor, Span<double> totals)
    {
        foreach (var tree in _trees[arm])
        {
            double[] means = tree.Near(row).Means;
            for (int entry = 0; entry < totals.Length; entry++)
            {
                totals[entry] += factor * means[entry] / Trees;
            }
        }
    }

    public void Draw(int row, int arm, Random random, Span<double> totals)
    {
        totals.Clear();
        if (_trees[arm] is [_, ..] trees)
        {
            var alike = trees[random.Next(Trees)].Near(row).Rows;
            int drawn = alike[random.Next(alike.Count)];
            for (int entry = 0; entry < totals.Length; entry++)
            {
                totals[entry] = _log.Entry(drawn, entry);
            }
        }
    }
}
