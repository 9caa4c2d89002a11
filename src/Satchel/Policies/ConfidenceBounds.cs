namespace Satchel.Policies;

/// <summary>Lyu and Cheung's confidence bounds on a mean in [0, 1], from N samples, with L = ln(1/δ).</summary>
internal readonly struct ConfidenceBounds(double logInverseDelta, double samples)
{
    private readonly double _perSample = logInverseDelta / double.MaxNative(samples, 1);

    public double Upper(double mean) => double.MinNative(mean + Radius(mean), 1);

    public double Lower(double mean) => double.MaxNative(mean - Radius(mean), 0);

    /// <summary>rad(v, N) = sqrt(2·v·L / N) + 4·L / N. The first term is reconstructed from the proofs.</summary>
    private double Radius(double mean) => Math.Sqrt(2 * mean * _perSample) + (4 * _perSample);
}
