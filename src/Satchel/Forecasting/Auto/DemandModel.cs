namespace Satchel.Forecasting.Auto;

/// <summary>
/// Demand as seasons times a level, plus a ripple. The seasons are fixed when the model is fitted, at its time 0; the level and
/// the ripple move on with each period.
/// </summary>
internal sealed class DemandModel
{
    // The level and the ripple forget what is older than this, so a new model need not replay it.
    private const int MostSteps = 400;
    private const int MostRipples = 1000;

    /// <summary>
    /// The filters know nothing of changes unlike any that they have seen, so their variance is too small by about this.
    /// </summary>
    private const double Unforeseen = 1.3;

    private readonly LevelTracker _level;
    private readonly Ripple _ripple = new();
    private readonly FirstGuess _guess;
    private readonly int _step;
    private readonly int _fitted;
    private int _now;

    public DemandModel(ReadOnlySpan<double> series, ForecastContext context, FirstGuess guess, Setting setting)
    {
        Seasons = new Seasons(series, context.Demand.Season, context.PeriodLength, setting);
        _guess = guess;
        _fitted = Series.Known(series);
        _step = Step(Seasons.Day, context.Periods, _fitted);

        // Whole steps, so that the last one is as fresh as can be.
        var recent = Series.LastKnown(series, (double)MostSteps * _step);
        recent = Series.Known(recent) < 2 * _step ? recent : recent[(recent.Length % _step)..];
        _level = new LevelTracker(_step, Offset(recent));
        _now = -recent.Length;
        foreach (double demand in recent)
        {
            Observe(demand);
        }
    }

    public Seasons Seasons { get; }

    public void Observe(double demand)
    {
        double weight = Seasons.Weight(_now++, 1);
        if (_step > 1 && _level.Evidence > 0 && _now > -MostRipples)
        {
            _ripple.Observe((demand / Level(0, 1).Mean) - weight, weight);
        }

        _level.Observe(demand, weight);
    }

    /// <summary>The total of a run of periods that begins after <paramref name="ahead"/> more.</summary>
    public Forecast Predict(int ahead, int periods)
    {
        double usual = Seasons.Weight(_now + ahead, periods) / periods;
        var (level, variance) = Level(ahead, periods);
        double echo = Math.Min(1, usual) * _ripple.Echo(ahead, periods);
        double mean = level * periods * Math.Max(usual / 4, usual + echo);

        // A season that was seen only a few times has taken in some of the noise, and will repeat it.
        double season = periods > Seasons.Short.Length && !Seasons.Year.IsFlat ? Seasons.Year.Length : Seasons.Short.Length;
        double overfit = 1 + Math.Min(1, season / _fitted);
        if (periods >= _step)
        {
            return Interval(mean, variance * overfit * Unforeseen, Math.Max(1, _level.Bursts));
        }

        // Between one period and one step, the variance follows a power of the length.
        double single = (ahead == 0 ? _ripple.NextVariance : _ripple.Variance(1) + variance) / usual;
        return Interval(mean, overfit * single * Math.Pow(variance / single, Math.Log(periods, _step)), bursts: 1);
    }

    /// <summary>
    /// A normal interval on the scale of square roots, which leans upward as demand does and reaches zero for demand that often
    /// is. It runs from no bursts to twice the usual.
    /// </summary>
    private static Forecast Interval(double mean, double variance, double bursts)
    {
        double reach = Forecast.Z80 * Math.Min(Math.Sqrt(variance), 3) / 2;
        double low = Math.Max(0, 1 - reach), high = 1 + reach;
        return new Forecast(mean, mean * low * low / bursts, mean * high * high * bursts);
    }

    /// <summary>A day, where there will be a few. Otherwise short enough that the past and the horizon both have many.</summary>
    private static int Step(double? day, int horizon, int seen) =>
        day is { } periods && horizon + seen >= 4 * periods
            ? Math.Max(1, (int)Math.Round(periods))
            : Math.Max(1, Math.Min(horizon, seen) / 64);

    private (double Mean, double Variance) Level(int ahead, int periods)
    {
        if (_level.Evidence == 0)
        {
            return (_guess.Level, _guess.Variance ?? 1);
        }

        double partNoise = _ripple.Variance(_level.PeriodsInStep);
        var (level, variance) = _level.Predict(ahead, periods, partNoise);
        if (_guess.Variance is not { } guessVariance)
        {
            return (level, variance);
        }

        // Counts of a few a step are noisy even if they have not varied yet.
        double noise = Math.Max(Math.Min(_level.Predict(0, _step, partNoise).Variance, 1), 1 / (_guess.Level * _step));
        double weight = _guess.Weight(level, _level.Evidence, noise);
        return (double.Lerp(level, _guess.Level, weight), double.Lerp(Math.Min(variance, 9), guessVariance, weight));
    }

    /// <summary>
    /// A fiftieth of the mean, which leaves room for a collapse. The more steps are empty, the larger it is, and the more the
    /// filters work on demand's own scale, as intermittent demand needs.
    /// </summary>
    private double Offset(ReadOnlySpan<double> series)
    {
        double busy = 0, empty = 0;
        for (int from = 0; from + _step <= series.Length; from += _step)
        {
            double demand = Series.Mean(series.Slice(from, _step));
            bool open = Seasons.Weight(from - series.Length, _step) > LevelTracker.LeastExposure * _step;
            busy += demand > 0 ? 1 : 0;
            empty += demand == 0 && open && busy > 0 ? 1 : 0;
        }

        double mean = Series.Mean(series);
        return (mean > FirstGuess.Least ? mean : _guess.Level) * (0.02 + (5 * empty / Math.Max(1, busy)));
    }
}
