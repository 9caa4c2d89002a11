namespace Satchel.Simulation.Backtests;

/// <summary>
/// Deals a log's own requests to the runs of one fold. A run learns and spends by outcomes from the other folds alone, and each
/// of its choices is scored as it is made.
/// </summary>
internal sealed class ReplayMarket(FoldedLog log, int fold, Market blind, Scores scores) : Market
{
    internal override bool HasRequests => true;

    public override void Mean(int arm, Span<double> totals) => blind.Mean(arm, totals);

    public override void Draw(int arm, double units, Random random, Span<double> totals) =>
        blind.Draw(arm, units, random, totals);

    internal override IRequests Deal(Random random) => new Replay(log, fold, scores, random);

    private sealed class Replay(FoldedLog log, int fold, Scores scores, Random random) : IRequests
    {
        private readonly int[] _order = log.Order(random);
        private int _at = -1;

        public FeatureValues Next() => log.Log.Features.Of(_order[++_at]);

        public void Serve(int arm, Span<double> totals)
        {
            scores.Add(fold, _order[_at], arm);
            log.Without(fold).Draw(_order[_at], arm, random, totals);
        }
    }
}
