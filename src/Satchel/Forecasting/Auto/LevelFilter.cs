namespace Satchel.Forecasting.Auto;

/// <summary>
/// One account of how demand moves: a Kalman filter with fixed ratios between its shocks, which learns their common scale and
/// keeps score of how well it has predicted.
/// </summary>
internal struct LevelFilter
{
    /// <summary>
    /// Errors are scored as Student's t with this many degrees of freedom, so that one wild step decides little.
    /// </summary>
    private const double Tails = 4;

    /// <summary>An error beyond this many deviations is an outlier, and moves the belief no more than one at the limit.</summary>
    public const double Outlier = 2;

    /// <summary>This many outliers in a row on one side are no accident, and count in full.</summary>
    private const double Shift = 3;

    // The shares of the scale's and the score's evidence that are kept at each step: memories of 20 and 50 steps.
    private const double ScaleKept = 0.95;
    private const double ScoreKept = 0.98;

    private LevelBelief _belief;
    private double _scaleEvidence = 0.5;
    private int _outliersInARow;

    public LevelFilter(Volatility ratios, double value, double exposure)
    {
        Ratios = ratios;
        _belief = LevelBelief.First(Math.Log(value), ratios with { Noise = ratios.Noise / exposure });
    }

    /// <summary>The shocks' variances, in units of <see cref="Scale"/>.</summary>
    public Volatility Ratios { get; }

    /// <summary>The belief, with its covariances in units of <see cref="Scale"/>.</summary>
    public readonly LevelBelief Belief => _belief;

    /// <summary>The variance of a step's shocks together. Until there is evidence, steps differ by about a tenth.</summary>
    public double Scale { get; private set; } = 0.01;

    /// <summary>The log-likelihood of the recent steps.</summary>
    public double Score { get; private set; }

    public void Advance() => _belief.Advance(Ratios);

    /// <summary>Takes a step's value. A step with half the usual <paramref name="exposure"/> has twice the noise.</summary>
    public void Observe(double value, double exposure)
    {
        double expected = Math.Exp(_belief.Mean);
        double error = (value / expected) - 1;
        double noise = Ratios.Noise / exposure;
        double variance = _belief.Variance + noise;
        double surprise = error * error / (variance * Scale);
        double misfit = Math.Log(expected * expected * variance * Scale) + ((Tails + 1) * Math.Log(1 + (surprise / Tails)));
        Score = (ScoreKept * Score) - (misfit / 2);

        int side = surprise > Outlier * Outlier ? Math.Sign(error) : 0;
        _outliersInARow = side == Math.Sign(_outliersInARow) ? _outliersInARow + side : side;
        double limit = Math.Abs(_outliersInARow) < Shift ? Outlier : double.PositiveInfinity;
        _belief.Correct(error, RobustNoise(error / Math.Sqrt(Scale), noise, variance, limit));

        // One step may raise the scale no more than an error at twice the outliers' limit would.
        _scaleEvidence = (ScaleKept * _scaleEvidence) + 1;
        Scale = Math.Max(1e-12, double.Lerp(Scale, Scale * Math.Min(surprise, 4 * Outlier * Outlier), 1 / _scaleEvidence));
    }

    /// <summary>Huber's rule: the noise at which an outlier moves a belief only as far as an error at the limit would.</summary>
    public static double RobustNoise(double error, double noise, double variance, double limit) =>
        noise + Math.Max(0, (Math.Abs(error) * Math.Sqrt(variance) / limit) - variance);
}
