namespace Satchel.Learning;

/// <summary>
/// What the other arms say about an arm. On the log-odds scale, an entry's mean is a smooth curve in the arms' maxes, such as
/// their prices or bids, plus a departure of each arm's own. How far arms depart is learnt, so unrelated arms lend each other
/// little.
/// </summary>
internal sealed class Kinship
{
    // The departures that are weighed against each other, as standard deviations, and their weights before any evidence.
    private static readonly double[] Departures = [0.04, 0.12, 0.35, 1, 2.5];
    private static readonly double[] FirstWeights = [1, 1.5, 2, 2.5, 1];

    // A mean at its max shows that the max is tight, and not that the other arms' means are within a hair of theirs.
    private const double Saturated = 3;

    private readonly int _arms, _order;
    private readonly double[] _features, _firstVariances;
    private readonly double[] _curve, _covariance, _gain;
    private readonly double[] _weights = new double[Departures.Length];
    private readonly double[] _means, _variances, _observed, _precision;

    public Kinship(Terms terms)
    {
        var features = ArmFeatures.Of(terms);
        _arms = terms.Arms.Length;
        _order = features.Count;
        _features = [.. Enumerable.Range(0, _arms).SelectMany(arm => features.Select(feature => feature.Values[arm]))];
        _firstVariances = [.. features.Select(feature => feature.Deviation * feature.Deviation)];
        _curve = new double[_order];
        _covariance = new double[_order * _order];
        _gain = new double[_order];
        (_observed, _precision) = (new double[_arms], new double[_arms]);
        _means = new double[Departures.Length * _arms];
        _variances = new double[Departures.Length * _arms];
    }

    /// <summary>Fits the curve to the arms' levels. An arm whose level is worth nothing has no say.</summary>
    public void Fit(ReadOnlySpan<Level> levels)
    {
        Observe(levels);
        var (observed, precision) = (_observed, _precision);
        Span<double> logLikelihoods = stackalloc double[Departures.Length];
        double best = double.NegativeInfinity, sum = 0;
        for (int model = 0; model < Departures.Length; model++)
        {
            logLikelihoods[model] = Filter(observed, precision, Departures[model] * Departures[model]);
            best = Math.Max(best, logLikelihoods[model]);
            LeaveEachOut(model, observed, precision);
        }

        for (int model = 0; model < Departures.Length; model++)
        {
            _weights[model] = FirstWeights[model] * Math.Exp(logLikelihoods[model] - best);
            sum += _weights[model];
        }

        foreach (ref double weight in _weights.AsSpan())
        {
            weight /= sum;
        }
    }

    /// <summary>The arm's log-odds as the other arms predict them.</summary>
    public Prediction Predict(int arm)
    {
        double mean = 0, square = 0;
        for (int model = 0; model < Departures.Length; model++)
        {
            double each = _means[(model * _arms) + arm];
            mean += _weights[model] * each;
            square += _weights[model] * (_variances[(model * _arms) + arm] + (each * each));
        }

        return new Prediction(mean, Math.Max(0, square - (mean * mean)), _weights[^2] + _weights[^1]);
    }

    /// <summary>
    /// Turns levels into log-odds by one Newton step from a shrunken rate, which stays honest where a count is 0. Shrinking adds
    /// no more successes than the arm could be expected to have had, and at most a half, so the step is bounded.
    /// </summary>
    private void Observe(ReadOnlySpan<Level> levels)
    {
        var all = new Level(0.5, 1, 0);
        foreach (var level in levels)
        {
            all = all.Plus(level);
        }

        double usual = Math.Clamp(all.Rate, 1e-12, 1 - 1e-12);
        for (int arm = 0; arm < _arms; arm++)
        {
            (_observed[arm], _precision[arm]) = levels[arm].Worth > 0 ? Observe(levels[arm], usual) : default;
        }
    }

    private static (double LogOdds, double Precision) Observe(in Level level, double usual)
    {
        var (own, worth, _) = level;
        double a = (worth * own) + (1 / (2 + (1 / (worth * usual))));
        double b = (worth * (1 - own)) + (1 / (2 + (1 / (worth * (1 - usual)))));
        double spread = a * b / ((a + b) * (a + b)), step = ((own * b) - ((1 - own) * a)) / (a + b) / spread;
        double logOdds = Math.Log(a / b) + Math.Clamp(step, -2, 2);
        return logOdds > Saturated ? (Saturated, Math.Min(1, worth / 20)) : (logOdds, worth * spread);
    }

    /// <summary>Bayesian regression, one arm at a time as a Kalman filter does it. Returns the log-likelihood.</summary>
    private double Filter(ReadOnlySpan<double> observed, ReadOnlySpan<double> precision, double departure)
    {
        Array.Clear(_curve);
        Array.Clear(_covariance);
        for (int i = 0; i < _order; i++)
        {
            _covariance[(i * _order) + i] = _firstVariances[i];
        }

        double misfit = 0;
        for (int arm = 0; arm < _arms; arm++)
        {
            if (precision[arm] > 0)
            {
                var (mean, variance) = OnCurve(arm);
                double error = observed[arm] - mean, spread = variance + departure + (1 / precision[arm]);
                misfit += (error * error / spread) + Math.Log(spread);
                for (int i = 0; i < _order; i++)
                {
                    double gain = _gain[i] / spread;
                    _curve[i] += gain * error;
                    for (int j = 0; j < _order; j++)
                    {
                        _covariance[(i * _order) + j] -= gain * _gain[j];
                    }
                }
            }
        }

        return -misfit / 2;
    }

    /// <summary>
    /// Notes what the fitted curve says of each arm without the arm's own observation, which its posterior will count.
    /// </summary>
    private void LeaveEachOut(int model, ReadOnlySpan<double> observed, ReadOnlySpan<double> precision)
    {
        double departure = Departures[model] * Departures[model];
        for (int arm = 0; arm < _arms; arm++)
        {
            var (mean, variance) = OnCurve(arm);
            if (precision[arm] > 0)
            {
                double noise = departure + (1 / precision[arm]);
                double widened = noise / Math.Max(1e-9 * noise, noise - variance);
                mean = observed[arm] + ((mean - observed[arm]) * widened);
                variance *= widened;
            }

            _means[(model * _arms) + arm] = mean;
            _variances[(model * _arms) + arm] = variance + departure;
        }
    }

    /// <summary>The curve at an arm. It leaves the covariance times the arm's features in <see cref="_gain"/>.</summary>
    private (double Mean, double Variance) OnCurve(int arm)
    {
        var features = _features.AsSpan(arm * _order, _order);
        double mean = 0, variance = 0;
        for (int i = 0; i < features.Length; i++)
        {
            var row = _covariance.AsSpan(i * _order, features.Length);
            double gain = 0;
            for (int j = 0; j < features.Length; j++)
            {
                gain += row[j] * features[j];
            }

            _gain[i] = gain;
            mean += _curve[i] * features[i];
            variance += gain * features[i];
        }

        return (mean, variance);
    }
}
