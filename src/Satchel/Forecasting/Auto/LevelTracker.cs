namespace Satchel.Forecasting.Auto;

/// <summary>
/// Follows the level: the demand of an average period, with the seasons taken out. It learns from steps of several periods, often
/// a day, because what lasts from one minute to the next says little about a month's total.
/// </summary>
/// <param name="step">The periods in a step.</param>
/// <param name="offset">What is added to the level inside the filters, which cannot follow one of zero.</param>
internal sealed class LevelTracker(int step, double offset)
{
    /// <summary>
    /// A step with less than this share of an average step's usual demand, such as a closed day, says nothing of the level.
    /// </summary>
    public const double LeastExposure = 0.05;

    /// <summary>
    /// A surge that is still going on may have far to go, so it counts for up to this many deviations until its step ends.
    /// </summary>
    private const double LargestSurge = 10;

    private readonly BurstMass _bursts = new();
    private LevelMixture? _mixture;
    private LevelBelief _belief;
    private Volatility _volatility;

    // The demand of the step in progress, and what the seasons make usual for its known periods.
    private double _demand, _weight;

    /// <summary>How much has been seen, in average steps.</summary>
    public double Evidence { get; private set; }

    public int PeriodsInStep { get; private set; }

    /// <inheritdoc cref="BurstMass.Seen"/>
    public double Bursts => _bursts.Seen;

    public void Observe(double demand, double weight)
    {
        if (!double.IsNaN(demand))
        {
            _demand += demand;
            _weight += weight;
            Evidence += weight / step;
        }

        if (++PeriodsInStep == step)
        {
            CloseStep();
        }
    }

    /// <summary>The level over a run of periods, and its variance as a share of its square.</summary>
    /// <param name="ahead">The periods before the run begins.</param>
    /// <param name="periods">The periods in the run.</param>
    /// <param name="partNoise">How far the part of the step seen so far may stray from the whole step, as a variance.</param>
    public (double Mean, double Variance) Predict(double ahead, double periods, double partNoise)
    {
        if (_mixture is null)
        {
            return (_demand > 0 ? _demand / _weight : 1e-3 * offset, 1);
        }

        // A run shorter than a step is taken as the step around it.
        double steps = Math.Max(1, periods / step);
        double start = Math.Max(0, ((PeriodsInStep + ahead + (periods / 2)) / step) - (steps / 2));
        var (logarithm, variance) = WithStepSoFar(partNoise).Average(start, steps, _volatility);
        double raised = Math.Exp(logarithm) * _bursts.Expected;
        double level = Math.Max(raised - offset, 1e-3 * offset);
        return (level, variance * raised * raised / (level * level));
    }

    private LevelBelief WithStepSoFar(double partNoise)
    {
        var belief = _belief;
        if (_weight > LeastExposure * step)
        {
            double error = (((_demand / _weight) + offset) / Math.Exp(belief.Mean)) - 1;
            double noise = (_volatility.Noise * step / _weight) + (partNoise * (step - PeriodsInStep) / step);
            double limit = error > 0 ? LargestSurge : LevelFilter.Outlier;
            belief.Correct(error, LevelFilter.RobustNoise(error, noise, belief.Variance + noise, limit));
        }

        return belief;
    }

    private void CloseStep()
    {
        double exposure = _weight / step;
        double value = (_demand / _weight) + offset;

        // Until there is some demand, nothing has opened yet.
        if (exposure > LeastExposure && (_demand > 0 || _mixture is not null))
        {
            _mixture?.Observe(value, exposure);
            _mixture ??= new LevelMixture(value, exposure);
            (_belief, _volatility) = _mixture.Blend();
            _bursts.Observe(exposure * value, exposure * Math.Exp(_belief.Mean));
        }

        _mixture?.Advance();
        _belief.Advance(_volatility);
        (PeriodsInStep, _demand, _weight) = (0, 0, 0);
    }
}
