namespace Satchel.Learning;

/// <summary>
/// The belief about each arm's means: a Beta distribution for each entry, as a share of the arm's max, on the number of
/// independent units that the evidence is worth, with what the other arms predict as its prior. Tables
/// have a row for each entry and a column for each arm, as the LP's do.
/// </summary>
internal sealed class Posterior(Terms terms, Evidence evidence)
{
    /// <summary>The variance of the log-odds of a flat Beta(1, 1).</summary>
    private const double WidestPrior = 2;

    /// <summary>Added to the variance of what other arms predict, so that no arm is ever taken wholly on their word.</summary>
    private const double Doubt = 0.015;

    private readonly int _arms = terms.Arms.Length;
    private readonly double[] _successes = new double[terms.Arms.Length * terms.Entries];
    private readonly double[] _failures = new double[terms.Arms.Length * terms.Entries];
    private readonly double[] _means = new double[terms.Arms.Length * terms.Entries];
    private readonly double[] _logOdds = new double[terms.Arms.Length], _precision = new double[terms.Arms.Length];
    private readonly Kinship _kinship = new(terms);
    private (long Version, double Age) _asOf = (-1, 0);

    public Scatter Scatter { get; } = new(terms.Entries);

    /// <summary>The means, in real units.</summary>
    public ReadOnlySpan<double> Means => _means;

    /// <summary>The Beta distributions' α.</summary>
    public ReadOnlySpan<double> Successes => _successes;

    /// <summary>The Beta distributions' β.</summary>
    public ReadOnlySpan<double> Failures => _failures;

    public bool IsTried(int arm, int entry) => evidence[arm].Observations(entry) > 0;

    /// <summary>The units that the arm's reward rests on, as they have faded.</summary>
    public double Units(int arm) => evidence[arm].Freshness(_asOf.Age) * evidence[arm].Units(0);

    public double Mean(int arm, int entry) => _means[(entry * _arms) + arm];

    public double Deviation(int arm, int entry)
    {
        double a = _successes[(entry * _arms) + arm], b = _failures[(entry * _arms) + arm];
        return terms.Max[arm][entry] * Math.Sqrt(a * b / (a + b + 1)) / (a + b);
    }

    public double Dispersion(int entry) => Scatter.Dispersion(entry);

    /// <summary>Brings the belief up to date with the evidence, as it has faded by some age.</summary>
    public Posterior At(double age)
    {
        if (_asOf != (evidence.Version, age))
        {
            _asOf = (evidence.Version, age);
            Scatter.Update(terms, evidence, age);
            for (int entry = 0; entry < terms.Entries; entry++)
            {
                Update(entry, age);
            }
        }

        return this;
    }

    private void Update(int entry, double age)
    {
        var successes = _successes.AsSpan(entry * _arms, _arms);
        var failures = _failures.AsSpan(entry * _arms, _arms);
        for (int arm = 0; arm < _arms; arm++)
        {
            double max = terms.Max[arm][entry];
            double worth = max > 0 ? evidence[arm].Freshness(age) / Scatter.Dispersion(entry) : 0;
            double units = worth * evidence[arm].Units(entry);
            successes[arm] = units > 0 ? Math.Min(units, worth * evidence[arm].Total(entry) / max) : 0;
            failures[arm] = units - successes[arm];
        }

        FitKinship(successes, failures);
        for (int arm = 0; arm < _arms; arm++)
        {
            // A Beta distribution's log-odds have a variance of about 1/α + 1/β.
            var (logOdds, variance) = _kinship.Predict(arm);
            variance = Math.Min(WidestPrior, variance + Doubt);
            double odds = Math.Exp(Math.Clamp(logOdds, -30, 30));
            successes[arm] += (1 + odds) / variance;
            failures[arm] += (1 + (1 / odds)) / variance;
            _means[(entry * _arms) + arm] = terms.Max[arm][entry] * successes[arm] / (successes[arm] + failures[arm]);
        }
    }

    /// <summary>
    /// Turns counts into log-odds by one Newton step from a shrunken rate, which stays honest where a count is 0.
    /// </summary>
    private void FitKinship(ReadOnlySpan<double> successes, ReadOnlySpan<double> failures)
    {
        double allSuccesses = 0.5, allFailures = 0.5;
        for (int arm = 0; arm < _arms; arm++)
        {
            allSuccesses += successes[arm];
            allFailures += failures[arm];
        }

        double fewer = Math.Min(allSuccesses, allFailures);
        for (int arm = 0; arm < _arms; arm++)
        {
            double a = successes[arm] + (allSuccesses / fewer / 2), b = failures[arm] + (allFailures / fewer / 2);
            double units = successes[arm] + failures[arm], rate = a / (a + b);
            double slope = ((successes[arm] * b) - (failures[arm] * a)) / (a + b);
            bool observed = units > 1e-9;
            _precision[arm] = observed ? units * rate * (b / (a + b)) : 0;
            _logOdds[arm] = observed ? Math.Log(a / b) + (slope / _precision[arm]) : 0;
        }

        _kinship.Fit(_logOdds, _precision);
    }
}
