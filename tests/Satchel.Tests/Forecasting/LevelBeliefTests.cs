using MathNet.Numerics.LinearAlgebra;
using Satchel.Forecasting.Auto;

namespace Satchel.Tests.Forecasting;

/// <summary>The filter's closed forms against the textbook's matrices.</summary>
public sealed class LevelBeliefTests
{
    private const double Noise = 0.5;

    private static readonly Matrix<double> Move =
        CreateMatrix.DenseOfRowArrays<double>([0.6, 0, 0, 0], [0, 0.85, 0, 0], [0, 0, 1, 1], [0, 0, 0, 0.98]);

    private static readonly Vector<double> Seen = CreateVector.Dense([1.0, 1, 1, 0]);

    [Fact]
    public void It_is_a_Kalman_filter()
    {
        var volatility = new Volatility(0.3, 0.2, 0.1, 0.01, Noise);
        var shocks = CreateMatrix.DenseOfDiagonalArray([0.3, 0.2, 0.1, 0.01]);
        var belief = LevelBelief.First(0, volatility);

        // Nothing is known of the base until the first value.
        var mean = CreateVector.Dense<double>(4);
        var covariance = CreateMatrix.DenseOfDiagonalArray([0.3 / 0.64, 0.2 / 0.2775, 1e7, 0.01 / 0.0396]);
        foreach (double error in new[] { 0, 1e-6, -3e-6, 2e-6, 2e-6 })
        {
            var gain = covariance * Seen / ((Seen * covariance * Seen) + Noise);
            mean = Move * (mean + (gain * error));
            covariance = (Move * (covariance - gain.OuterProduct(covariance * Seen)) * Move.Transpose()) + shocks;
            if (error != 0)
            {
                belief.Correct(error, Noise);
            }

            belief.Advance(volatility);
            Assert.Equal(Seen * mean, belief.Mean, 1e-10);
            Assert.Equal(Seen * covariance * Seen, belief.Variance, 1e-5);
        }
    }

    [Theory]
    [InlineData(0, 1)]
    [InlineData(0, 30)]
    [InlineData(5, 4)]
    public void The_variance_of_an_average_adds_up_every_shock(int ahead, int steps)
    {
        double[] shocks = [0.3, 0.2, 0.1];
        double expected = Noise / steps;
        for (int shock = 1; shock < ahead + steps; shock++)
        {
            for (int part = 0; part < 3; part++)
            {
                double effect = Enumerable.Range(ahead, steps)
                    .Sum(t => t < shock ? 0 : Math.Pow(Move[part, part], t - shock)) / steps;
                expected += shocks[part] * effect * effect;
            }
        }

        var volatility = new Volatility(0.3, 0.2, 0.1, 0, Noise);
        Assert.Equal(expected, default(LevelBelief).Average(ahead, steps, volatility).Variance, 1e-12);
    }
}
