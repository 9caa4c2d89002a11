namespace Satchel.Simulation;

/// <summary>Each entry of each unit is its max or its least, independently of the others.</summary>
internal sealed class BernoulliMarket(Truth truth) : Market
{
    public override void Mean(int arm, Span<double> totals) => truth.Means[arm].CopyTo(totals);

    public override void Draw(int arm, double units, Random random, Span<double> totals)
    {
        for (int entry = 0; entry < totals.Length; entry++)
        {
            double successes = Sampling.Binomial(random, units, truth.Share(arm, entry));
            totals[entry] = (units * truth.Least(arm, entry)) + (successes * truth.Range(arm, entry));
        }
    }

    /// <summary>
    /// Stops at the last success that the tightest allowance covers, and keeps each other success if it came before.
    /// </summary>
    internal override double Cut(int arm, double units, ReadOnlySpan<double> allowance, Random random, Span<double> totals)
    {
        double[] max = truth.Max[arm];
        double served = units;
        int tightest = -1;
        for (int entry = 1; entry < totals.Length; entry++)
        {
            double drawn = Sampling.Successes(totals[entry], max[entry]), most = Room(allowance, entry, max);
            if (drawn > most && Sampling.PlaceOfSuccess(random, most, drawn, units) is var place && place < served)
            {
                (served, tightest) = (place, entry);
            }
        }

        for (int entry = 0; entry < totals.Length && tightest >= 0; entry++)
        {
            var (least, range) = (truth.Least(arm, entry), truth.Range(arm, entry));
            double drawn = Sampling.Successes(totals[entry] - (units * least), range);
            double before = entry == tightest ? drawn : Sampling.Hypergeometric(random, drawn, served, units);
            totals[entry] = (served * least) + (range * Math.Min(before, Room(allowance, entry, max)));
        }

        return served;
    }

    private static double Room(ReadOnlySpan<double> allowance, int entry, double[] max) =>
        entry > 0 && max[entry] > 0 ? Sampling.WholeWithin(allowance[entry - 1] / max[entry]) : double.PositiveInfinity;
}
