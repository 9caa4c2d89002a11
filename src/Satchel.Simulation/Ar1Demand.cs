using MathNet.Numerics.Distributions;
using Satchel.Numerics;

namespace Satchel.Simulation;

/// <summary>The paper's demand: q(t) = α + β·q(t-1) + ε, with ε normal.</summary>
internal static class Ar1Demand
{
    /// <summary>A series that starts at its stationary mean and is floored at 0. The same seed gives the same series.</summary>
    public static double[] Sample(double alpha, double beta, double sigma, int periods, long seed)
    {
        const string Key = "simulation.demand.ar1";
        Check.Units(alpha, $"{Key}.alpha");
        Check.Units(sigma, $"{Key}.sigma");
        if (!(Math.Abs(beta) < 1))
        {
            throw SatchelException.Invalid(
                $"{Key}.beta", $"{Key}.beta is {beta}, but demand has a mean only if it is between -1 and 1.");
        }

        // Runs use the streams from 0 up.
        var random = new SeededRandom(seed, stream: -1);
        double[] demand = new double[periods];
        for (int t = 0; t < periods; t++)
        {
            double next = t == 0 ? alpha / (1 - beta) : alpha + (beta * demand[t - 1]) + Normal.Sample(random, 0, sigma);
            demand[t] = Math.Clamp(next, 0, (double)Limits.Amount);
        }

        return demand;
    }
}
