namespace Satchel.Simulation;

/// <summary>One event, such as a sale, gives the reward and uses the resources together.</summary>
internal sealed class ConversionMarket(Truth truth) : Market
{
    // By arm, an entry whose max is above 0, from which the number of conversions can be read back.
    private readonly int[] _marker = [.. truth.Max.Select(max => Math.Max(0, Array.FindIndex(max, most => most > 0)))];

    public override void Mean(int arm, Span<double> totals) => truth.Means[arm].CopyTo(totals);

    public override void Draw(int arm, double units, Random random, Span<double> totals) =>
        Write(arm, Sampling.Binomial(random, units, truth.Share(arm, _marker[arm])), totals);

    internal override double Cut(int arm, double units, ReadOnlySpan<double> allowance, Random random, Span<double> totals)
    {
        double drawn = Sampling.Successes(totals[_marker[arm]], truth.Max[arm][_marker[arm]]);
        double kept = Sampling.WholeWithin(drawn * PartWithin(allowance, totals));
        Write(arm, kept, totals);
        return kept < drawn ? Sampling.PlaceOfSuccess(random, kept, drawn, units) : units;
    }

    private void Write(int arm, double conversions, Span<double> totals)
    {
        for (int entry = 0; entry < totals.Length; entry++)
        {
            totals[entry] = conversions * truth.Max[arm][entry];
        }
    }
}
