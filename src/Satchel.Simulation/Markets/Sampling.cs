using MathNet.Numerics.Distributions;

namespace Satchel.Simulation;

/// <summary>
/// Counts of successes, at a cost that hardly grows with the number of trials. Counts are whole doubles up to 10¹⁵.
/// </summary>
internal static class Sampling
{
    /// <summary>Below this many expected successes, walking up the distribution is the quickest exact way.</summary>
    private const double FewSuccesses = 24;

    /// <summary>An exact binomial draw. MathNet's takes a step for every trial.</summary>
    public static double Binomial(Random random, double trials, double rate)
    {
        if (rate > 0.5)
        {
            return trials - Binomial(random, trials, 1 - rate);
        }

        if (trials * rate < FewSuccesses)
        {
            return ByInversion(random, trials, rate);
        }

        // Trials are uniforms below the rate. Draw the one whose rank is the expected count: that settles all on one side of it,
        // and leaves about the square root as many successes or failures to find on the other.
        double rank = Math.Floor(trials * rate);
        double value = Beta.Sample(random, rank, trials + 1 - rank);
        return value < rate
            ? rank + Binomial(random, trials - rank, (rate - value) / (1 - value))
            : Binomial(random, rank - 1, rate / value);
    }

    /// <summary>The trial at which a given success came, among some successes in some trials.</summary>
    public static double PlaceOfSuccess(Random random, double which, double successes, double trials) =>
        which < 1 ? 0 : which + Binomial(random, trials - successes, Beta.Sample(random, which, successes - which + 1));

    /// <summary>
    /// How many of some successes fell in the first trials. It has the right mean and range, and a little too much spread.
    /// </summary>
    public static double Hypergeometric(Random random, double successes, double first, double trials) =>
        successes <= first ? Binomial(random, successes, first / trials) : Binomial(random, first, successes / trials);

    /// <summary>Reads back how many successes of some size make a total.</summary>
    public static double Successes(double total, double each) => each > 0 ? Math.Round(total / each) : 0;

    /// <summary>Rounds down, but not for a rounding error.</summary>
    public static double WholeWithin(double count) => Math.Floor(count * (1 + 1e-12));

    private static double ByInversion(Random random, double trials, double rate)
    {
        double point = random.NextDouble();
        if (trials <= 1)
        {
            return point < rate ? trials : 0;
        }

        double odds = rate / (1 - rate), successes = 0;
        double mass = Math.Exp(trials * MathNet.Numerics.SpecialFunctions.Log1p(-rate));
        while (point >= mass && successes < trials && mass > 0)
        {
            point -= mass;
            mass *= odds * (trials - successes) / (successes + 1);
            successes++;
        }

        return successes;
    }
}
