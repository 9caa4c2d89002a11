using Satchel;
using Satchel.Simulation;

namespace PlugIns;

/// <summary>
/// A market: each shopper would pay up to a sum that is uniform from 0 to 50, and buys one coat if the price is lower.
/// </summary>
internal sealed class Shoppers(CampaignSpec spec) : Market
{
    public override void Mean(int arm, Span<double> totals) => Sell(arm, coats: 1 - (Price(arm) / 50), totals);

    public override void Draw(int arm, double units, Random random, Span<double> totals) =>
        Sell(arm, coats: Enumerable.Range(0, (int)units).Count(_ => 50 * random.NextDouble() > Price(arm)), totals);

    private double Price(int arm) => (double)spec.Arms[arm].MaxReward;

    /// <summary>Totals are the reward, then each resource.</summary>
    private void Sell(int arm, double coats, Span<double> totals) => (totals[0], totals[1]) = (coats * Price(arm), coats);
}
