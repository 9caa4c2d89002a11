namespace Satchel.Simulation;

internal sealed class FixedMarket(Truth truth) : Market
{
    public override void Mean(int arm, Span<double> totals) => truth.Means[arm].CopyTo(totals);

    public override void Draw(int arm, double units, Random random, Span<double> totals)
    {
        for (int entry = 0; entry < totals.Length; entry++)
        {
            totals[entry] = units * truth.Means[arm][entry];
        }
    }
}
