using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Parts = System.Runtime.Intrinsics.Vector256<double>;


namespace Satchel.Forecasting.Auto;

/// <summary>
/// A normal belief about the four parts of log demand: a short swing and a long swing that pass, a base that stays where its
/// shocks leave it, and the base's slope, which fades. Time is counted in steps.
/// </summary>
internal struct LevelBelief
{
    private const int Short = 0, Long = 1, Base = 2, Slope = 3;

    /// <summary>No slope lasts: it may move a forecast's logarithm by this much at most.</summary>
    private const double LargestTrend = 0.15;

    /// <summary>The share of each part that is left after a step.</summary>
    private static readonly Parts Kept = Vector256.Create(0.6, 0.85, 1, 0.98);

    /// <summary>The parts that add up to log demand.</summary>
    private static readonly Parts Seen = Vector256.Create(1.0, 1, 1, 0);

    private Parts _mean;
    private InlineArray4<Parts> _covariance;

    public readonly double Mean => Dot(Seen, _mean);

    public readonly double Variance => Dot(Seen, CovarianceWith(Seen));

    /// <summary>The belief after one first value: swings and slope are as usual, and the base is whatever they leave.</summary>
    public static LevelBelief First(double value, Volatility volatility)
    {
        var usual = (volatility.Shocks / (Parts.One - (Kept * Kept))).WithElement(Base, 0);
        double passing = usual[Short] + usual[Long] + volatility.Noise;
        LevelBelief belief = new() { _mean = Vector256.Create(0, 0, value, 0) };
        belief._covariance[Short] = usual[Short] * Vector256.Create(1.0, 0, -1, 0);
        belief._covariance[Long] = usual[Long] * Vector256.Create(0.0, 1, -1, 0);
        belief._covariance[Base] = Vector256.Create(-usual[Short], -usual[Long], passing, 0);
        belief._covariance[Slope] = Vector256.Create(0, 0, 0, usual[Slope]);
        return belief;
    }

    /// <summary>The Kalman filter's prediction: one step passes.</summary>
    public void Advance(Volatility volatility)
    {
        _mean = Moved(_mean);
        _covariance[Base] += _covariance[Slope];
        for (int part = 0; part < Parts.Count; part++)
        {
            _covariance[part] = (Kept[part] * Moved(_covariance[part])) + (volatility.Shocks * Only(part));
        }
    }

    /// <summary>
    /// The Kalman filter's update: demand was seen to be above the belief by the share <paramref name="error"/>. The belief moves
    /// part of the way to it on demand's own scale, not the logarithm's, so that it follows the mean and a zero is no disaster.
    /// </summary>
    public void Correct(double error, double noise)
    {
        var link = CovarianceWith(Seen);
        double variance = Dot(Seen, link);
        var gains = link / (variance + noise);
        _mean += link * (Math.Log(Math.Max(1e-9, 1 + (error * variance / (variance + noise)))) / variance);
        for (int part = 0; part < Parts.Count; part++)
        {
            _covariance[part] -= link[part] * gains;
        }
    }

    /// <summary>Adds one member's share of a mixture's mean.</summary>
    public void AddMean(in LevelBelief member, double weight) => _mean += weight * member._mean;

    /// <summary>Adds one member's share of a mixture's covariance, once the mean is complete.</summary>
    public void AddSpread(in LevelBelief member, double weight, double scale)
    {
        var gap = member._mean - _mean;
        for (int part = 0; part < Parts.Count; part++)
        {
            _covariance[part] += weight * ((scale * member._covariance[part]) + (gap[part] * gap));
        }
    }

    /// <summary>
    /// The mean and variance of log demand's average over a run of steps that begins <paramref name="ahead"/> steps on.
    /// </summary>
    public readonly (double Mean, double Variance) Average(double ahead, double steps, Volatility volatility)
    {
        var (shortLeft, shortVariance) = Swing(Kept[Short], ahead, steps);
        var (longLeft, longVariance) = Swing(Kept[Long], ahead, steps);
        double climb = (1 - Swing(Kept[Slope], ahead, steps).Left) / (1 - Kept[Slope]);
        var effects = Vector256.Create(shortLeft, longLeft, 1, climb);

        // A shock to the base before the run moves all of it, and one inside moves only the rest: about a third, in variance.
        double lasting = ahead + ((steps - 1) * ((2 * steps) - 1) / (6 * steps));
        var future = Vector256.Create(shortVariance, longVariance, lasting, lasting * climb * climb / 2);
        double variance = Dot(effects, CovarianceWith(effects)) + Dot(future, volatility.Shocks) + (volatility.Noise / steps);
        double trend = climb * _mean[Slope];
        return (Dot(effects, _mean) - trend + (LargestTrend * Math.Tanh(trend / LargestTrend)), Math.Max(0, variance));
    }

    /// <summary>
    /// How much of a swing is left in a run's average, and the variance that new shocks of variance 1 add to it.
    /// </summary>
    private static (double Left, double Variance) Swing(double kept, double ahead, double steps)
    {
        double average = (1 - Math.Pow(kept, steps)) / ((1 - kept) * steps);
        double left = Math.Pow(kept, ahead) * average;
        double whole = (1 + kept - (2 * kept * average)) / ((1 - kept) * steps);
        return (left, (whole - (left * left)) / (1 - (kept * kept)));
    }

    private static Parts Only(int part) => Vector256.Equals(Parts.Indices, Vector256.Create((double)part)) & Parts.One;

    private static Parts Moved(Parts parts) => (Kept * parts) + Vector256.Create(0, 0, parts[Slope], 0);

    // Spelt out, because a hardware sum may add in another order on another processor.
    private static double Dot(Parts a, Parts b)
    {
        var products = a * b;
        return products[Short] + products[Long] + products[Base] + products[Slope];
    }

    private readonly Parts CovarianceWith(Parts weights) =>
        (weights[Short] * _covariance[Short]) + (weights[Long] * _covariance[Long])
        + (weights[Base] * _covariance[Base]) + (weights[Slope] * _covariance[Slope]);
}
