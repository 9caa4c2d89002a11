namespace Satchel.Simulation;

internal sealed class TruncatedNormalMarket(Truth truth) : Market
{
    private readonly TruncatedNormal[][] _shares =
        [.. truth.Max.Select((max, arm) => max.Select((_, entry) => new TruncatedNormal(truth.Share(arm, entry))).ToArray())];

    public override void Mean(int arm, Span<double> totals) => truth.Means[arm].CopyTo(totals);

    public override void Draw(int arm, double units, Random random, Span<double> totals)
    {
        for (int entry = 0; entry < totals.Length; entry++)
        {
            totals[entry] = (units * truth.Least(arm, entry))
                + (truth.Range(arm, entry) * _shares[arm][entry].Sum(random, units));
        }
    }
}
