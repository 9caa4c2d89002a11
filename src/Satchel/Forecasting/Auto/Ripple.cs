namespace Satchel.Forecasting.Auto;

/// <summary>
/// How single periods stray from the level and the seasons: by how much, and how much of it carries into the next period.
/// </summary>
internal sealed class Ripple
{
    private const double Kept = 0.995;

    /// <summary>Errors count for this many deviations at most.</summary>
    private const double Limit = 4;

    // Fading sums over the errors, which start from one error as large as the level, most of which carries over.
    private double _count = 1, _squares = 1, _products = 0.7;
    private double _latest;

    private double Carry => Math.Clamp(_products / _squares, 0, 0.98);

    /// <summary>Takes a period's demand less its forecast, as a share of the level. NaN is unknown.</summary>
    public void Observe(double error, double weight)
    {
        if (!double.IsFinite(error))
        {
            _latest *= Carry;
            return;
        }

        double limit = Limit * Math.Sqrt(_squares / _count * Math.Max(1, weight));
        error = Math.Clamp(error, -limit, limit);
        _count = (Kept * _count) + weight + 1e-6;
        _squares = (Kept * _squares) + (error * error) + 1e-12;
        _products = (Kept * _products) + (error * _latest);
        _latest = error;
    }

    /// <summary>What the latest error adds to each of the periods, on average, as a share of the level.</summary>
    public double Echo(double ahead, double periods) =>
        _latest * Math.Pow(Carry, ahead + 1) * (1 - Math.Pow(Carry, periods)) / ((1 - Carry) * periods);

    /// <summary>The variance of the mean error of a run of periods, as a share of the level.</summary>
    public double Variance(double periods) => _squares / _count * Math.Min(1, (1 + Carry) / ((1 - Carry) * periods));

    /// <summary>The variance of the next period's error, once the echo is known.</summary>
    public double NextVariance => _squares / _count * (1 - (Carry * Carry));
}
