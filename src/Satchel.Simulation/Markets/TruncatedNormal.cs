using MathNet.Numerics.Distributions;
using MathNet.Numerics.Integration;
using MathNet.Numerics.RootFinding;

namespace Satchel.Simulation;

/// <summary>
/// A unit-variance normal truncated to [0, 1], placed to have a given mean. With its centre at -λ the density is proportional to
/// exp(-λx - x²/2). Working in that form, and mirroring means above ½, stays exact however far out the centre lies.
/// </summary>
internal sealed class TruncatedNormal
{
    /// <summary>A sum of more units than this is drawn from the gamma distribution with its mean and variance.</summary>
    private const int MostDrawnSingly = 12;

    private readonly bool _mirrored;
    private readonly double _mean, _variance, _lambda, _mass;

    public TruncatedNormal(double mean)
    {
        _mirrored = mean > 0.5;
        _mean = _mirrored ? 1 - mean : mean;
        if (_mean > 1e-150)
        {
            // The mean is below 1/λ, so λ·mean lies in [-½, 2] at the root.
            double Miss(double scaled) => (Moment(scaled / _mean, 1) / _mean) - 1;
            _lambda = Brent.FindRoot(Miss, -_mean, 2, accuracy: 1e-11, maxIterations: 200) / _mean;
            _variance = Moment(_lambda, 2) - (_mean * _mean);
            _mass = -MathNet.Numerics.SpecialFunctions.Expm1(-Tilt);
        }
    }

    /// <summary>
    /// The rate of the exponential that proposes draws. It leaves exp(-(x - ½)²/2) to rejection, which is above 0.88.
    /// </summary>
    private double Tilt => Math.Max(1e-9, _lambda + 0.5);

    public double Sum(Random random, double units)
    {
        double sum = _variance > 0 ? SumNearZero(random, units) : 0;
        return _mirrored ? units - sum : sum;
    }

    private static double Moment(double lambda, int power)
    {
        // Past 40/λ the density is below 10⁻¹⁷ of its peak.
        double end = lambda > 40 ? 40 / lambda : 1;
        double Density(double part) => Math.Exp(-part * end * (lambda + (part * end / 2)));
        return Math.Pow(end, power) * GaussLegendreRule.Integrate(part => Math.Pow(part, power) * Density(part), 0, 1, 32)
            / GaussLegendreRule.Integrate(Density, 0, 1, 32);
    }

    private double SumNearZero(Random random, double units)
    {
        if (units > MostDrawnSingly)
        {
            return Math.Min(units, Gamma.Sample(random, units * _mean * _mean / _variance, _mean / _variance));
        }

        double sum = 0;
        for (int unit = 0; unit < units; unit++)
        {
            sum += One(random);
        }

        return sum;
    }

    private double One(Random random)
    {
        while (true)
        {
            double x = -MathNet.Numerics.SpecialFunctions.Log1p(-_mass * random.NextDouble()) / Tilt;
            if (random.NextDouble() <= Math.Exp(-(x - 0.5) * (x - 0.5) / 2))
            {
                return Math.Min(x, 1);
            }
        }
    }
}
