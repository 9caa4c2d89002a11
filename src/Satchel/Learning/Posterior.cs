namespace Satchel.Learning;

/// <summary>
/// The belief about each arm's means: a Beta distribution for each entry, as a share of the arm's max, on the number of
/// independent units that the evidence is worth. Tables have a row for each entry and a column for each arm, as the LP's do.
/// </summary>
internal sealed class Posterior(Terms terms, Evidence evidence)
{
    private readonly int _arms = terms.Arms.Length;
    private readonly double[] _successes = new double[terms.Arms.Length * terms.Entries];
    private readonly double[] _failures = new double[terms.Arms.Length * terms.Entries];
    private readonly double[] _means = new double[terms.Arms.Length * terms.Entries];
    private (long Version, double Age) _asOf = (-1, 0);

    public Scatter Scatter { get; } = new(terms.Entries);

    /// <summary>The means, in real units.</summary>
    public ReadOnlySpan<double> Means => _means;

    /// <summary>The Beta distributions' α.</summary>
    public ReadOnlySpan<double> Successes => _successes;

    /// <summary>The Beta distributions' β.</summary>
    public ReadOnlySpan<double> Failures => _failures;

    public bool IsTried(int arm, int entry) => evidence[arm].Observations(entry) > 0;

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
        double perUnit = 1 / Scatter.Dispersion(entry), shares = 0.5, arms = 1;
        for (int arm = 0; arm < _arms; arm++)
        {
            double max = terms.Max[arm][entry], worth = max > 0 ? evidence[arm].Freshness(age) * perUnit : 0;
            double units = worth * evidence[arm].Units(entry);
            successes[arm] = units > 0 ? Math.Min(units, worth * evidence[arm].Total(entry) / max) : 0;
            failures[arm] = units - successes[arm];
            double weight = Math.Min(units, 1000);
            shares += units > 0 ? weight * successes[arm] / units : 0;
            arms += weight;
        }

        double typical = shares / arms, strength = 1 / Math.Min(typical, 1 - typical);
        for (int arm = 0; arm < _arms; arm++)
        {
            successes[arm] += strength * typical;
            failures[arm] += strength * (1 - typical);
            _means[(entry * _arms) + arm] = terms.Max[arm][entry] * successes[arm] / (successes[arm] + failures[arm]);
        }
    }
}
