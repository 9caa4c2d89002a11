using MathNet.Numerics.LinearAlgebra;

namespace Satchel.Learning;

/// <summary>
/// One Gauss-Newton step for a tide. Each regressor goes through the same filter as the readings (de Jong's augmented filter), so
/// only what varies within an arm counts. A part of the tide stays at 0 until the evidence for it is clear.
/// </summary>
internal static class TideFit
{
    /// <summary>What the first harmonic's weights and the trend's growth are thought to be at first, as deviations.</summary>
    private const double SeasonDeviation = 0.2, GrowthDeviation = 0.3;

    /// <summary>The log-odds against a trend or a season, before any evidence.</summary>
    private const double Doubt = 4;

    /// <summary>A few periods show a slope whatever moves them.</summary>
    private const int LeastPeriods = 8;

    /// <summary>
    /// The trend's growth, and what it adds to the log-likelihood of readings that had the tide's present trend taken out.
    /// </summary>
    public static (double Growth, double Gain) Trend(Surprises surprises, Tide tide)
    {
        double score = 0, information = 0, filtered = 0;
        for (int i = 0; i < surprises.Steps.Length; i++)
        {
            var step = surprises.Steps[i];
            double regressor = (surprises.Readings[i].Stretch.Period / tide.Anchor) - filtered;
            filtered += step.Gain * regressor;
            score += regressor * step.Score;
            information += regressor * regressor * step.Precision;
        }

        double without = -tide.Growth * (score + (tide.Growth * information / 2));
        double prior = 1 / (GrowthDeviation * GrowthDeviation);
        double growth = (score + (tide.Growth * information)) / (information + prior);
        double evidence = (((information + prior) * growth * growth) - Math.Log(1 + (information / prior))) / 2;
        return evidence > Doubt && tide.Anchor >= LeastPeriods
            ? (Math.Clamp(growth, -4, 4), without + evidence - Doubt)
            : (0, without);
    }

    /// <summary>The weights of the waves, for the cycles that have been seen whole.</summary>
    public static double[] Season(Surprises surprises, Tide tide, Cycles cycles)
    {
        double[] weights = new double[tide.Weights.Length];
        for (int cycle = 0; cycle < cycles.Lengths.Length; cycle++)
        {
            if (tide.Anchor > Math.Max(LeastPeriods, cycles.Lengths[cycle]))
            {
                Cycle(surprises, tide, cycle * Cycles.WavesPerCycle)?.CopyTo(weights, cycle * Cycles.WavesPerCycle);
            }
        }

        return weights;
    }

    private static double[]? Cycle(Surprises surprises, Tide tide, int first)
    {
        const int Waves = Cycles.WavesPerCycle;
        double[] scores = new double[Waves], products = new double[Waves * Waves];
        Span<double> filtered = stackalloc double[Waves], regressors = stackalloc double[Waves];
        for (int i = 0; i < surprises.Steps.Length; i++)
        {
            var (step, stretch) = (surprises.Steps[i], surprises.Readings[i].Stretch);
            double perSeason = 1 / tide.Season(stretch);
            for (int wave = 0; wave < Waves; wave++)
            {
                double regressor = regressors[wave] = (stretch.Waves[first + wave] * perSeason) - filtered[wave];
                filtered[wave] += step.Gain * regressor;
                scores[wave] += regressor * step.Score;
                for (int other = 0; other <= wave; other++)
                {
                    products[(wave * Waves) + other] += regressor * regressors[other] * step.Precision;
                }
            }
        }

        // In units of the prior's deviations, where the prior's precision is 1.
        var scale = Vector<double>.Build.Dense(Waves, wave => SeasonDeviation / (1 + (wave / 2)));
        var information = Matrix<double>.Build.Dense(
            Waves, Waves, (a, b) => scale[a] * scale[b] * products[(Math.Max(a, b) * Waves) + Math.Min(a, b)]);
        var present = Vector<double>.Build.Dense(tide.Weights.Slice(first, Waves).ToArray()).PointwiseDivide(scale);
        var score = Vector<double>.Build.Dense(scores).PointwiseMultiply(scale) + (information * present);
        double ridge = 1 + (1e-12 * information.Trace());
        var posterior = (information + Matrix<double>.Build.DenseDiagonal(Waves, ridge)).Cholesky();
        var weights = posterior.Solve(score);
        return ((weights * score) - posterior.DeterminantLn) / 2 > Doubt
            ? [.. weights.PointwiseMultiply(scale).Select(weight => Math.Clamp(weight, -1, 1))]
            : null;
    }
}
