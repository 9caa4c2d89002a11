using System.Runtime.Intrinsics;

namespace Satchel.Forecasting.Auto;

/// <summary>
/// The variances of one step's shocks to the parts of a <see cref="LevelBelief"/>, and of the noise that leaves no trace.
/// </summary>
internal readonly record struct Volatility(Vector256<double> Shocks, double Noise)
{
    public Volatility(double shortSwing, double longSwing, double lasting, double slope, double noise)
        : this(Vector256.Create(shortSwing, longSwing, lasting, slope), noise)
    {
    }

    public Volatility Plus(Volatility other, double weight) =>
        new(Shocks + (weight * other.Shocks), Noise + (weight * other.Noise));
}
