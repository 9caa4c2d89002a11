namespace Satchel.Learning;

/// <summary>
/// The belief about each arm's means as they are now, in an average period of the season: a Beta distribution for each entry, as
/// a share of the arm's max. It joins the arm's present regime with what the other arms predict. Tables have a row for each entry
/// and a column for each arm, as the LP's do.
/// </summary>
internal sealed class Posterior(Terms terms, Evidence evidence, Chronicle chronicle)
{
    /// <summary>The successes that the best arm would have had, from which an arm with none is inert.</summary>
    private const double Several = 6;

    private readonly int _arms = terms.Arms.Length;
    private readonly double[] _successes = new double[terms.Arms.Length * terms.Entries];
    private readonly double[] _failures = new double[terms.Arms.Length * terms.Entries];
    private readonly double[] _means = new double[terms.Arms.Length * terms.Entries];
    private readonly Level[] _levels = new Level[terms.Arms.Length * terms.Entries];
    private readonly Prediction[] _predictions = new Prediction[terms.Arms.Length * terms.Entries];
    private readonly Kinship _kinship = new(terms);
    private (long Version, Moment Now) _asOf = (-1, default);

    public Correlations Correlations { get; } = new(terms.Entries);

    /// <summary>The means, in real units.</summary>
    public ReadOnlySpan<double> Means => _means;

    /// <summary>The Beta distributions' α.</summary>
    public ReadOnlySpan<double> Successes => _successes;

    /// <summary>The Beta distributions' β.</summary>
    public ReadOnlySpan<double> Failures => _failures;

    public bool IsTried(int arm, int entry) => evidence[arm].Observations(entry) > 0;

    /// <summary>The units that the arm's reward rests on, as they have faded.</summary>
    public double Units(int arm) => _levels[arm].Units;

    /// <summary>What the arm's own outcomes say.</summary>
    public Level Own(int arm, int entry) => _levels[Cell(arm, entry)];

    /// <summary>What the other arms say.</summary>
    public Prediction Predicted(int arm, int entry) => _predictions[Cell(arm, entry)];

    /// <summary>
    /// Whether the arm has earned nothing and used nothing where others would have done both. The ratio of two such means is
    /// noise, and would let it fill whatever room a plan has.
    /// </summary>
    public bool IsInert(int arm)
    {
        bool inert = _levels[arm].Rate == 0 && _levels[arm].Units * BestRate > Several && HasOwnUse(arm);
        for (int entry = 1; inert && entry < terms.Entries; entry++)
        {
            inert = Own(arm, entry).Rate == 0;
        }

        return inert;
    }

    /// <summary>
    /// Whether the arm uses anything that is not tied to its reward, as a model's cost and unlike a sale's stock.
    /// </summary>
    public bool HasOwnUse(int arm)
    {
        bool uses = false;
        for (int entry = 1; entry < terms.Entries; entry++)
        {
            uses |= terms.Range[arm][entry] > 0 && !chronicle.IsTied(entry);
        }

        return uses;
    }

    /// <summary>The highest reward that any arm has shown, as a share of its max.</summary>
    public double BestRate { get; private set; }

    public double Mean(int arm, int entry) => _means[(entry * _arms) + arm];

    /// <summary>The mean as a share of the way from the least to the max.</summary>
    public double Share(int arm, int entry) => (Mean(arm, entry) - terms.Least(arm, entry)) / terms.Range[arm][entry];

    public double Deviation(int arm, int entry)
    {
        double a = _successes[(entry * _arms) + arm], b = _failures[(entry * _arms) + arm];
        return terms.Range[arm][entry] * Math.Sqrt(a * b / (a + b + 1)) / (a + b);
    }

    /// <summary>How many independent all-or-nothing units some units of one period are worth.</summary>
    public double WorthOf(int arm, int entry, double units) =>
        units > 0 ? chronicle.ClimateOf(entry).Noise.WorthOf(arm, units) : 0;

    /// <summary>Brings the belief up to date with the chronicle, as it has faded by some moment.</summary>
    public Posterior At(Moment now)
    {
        if (_asOf != (chronicle.Version, now))
        {
            _asOf = (chronicle.Version, now);
            Correlations.Update(terms, evidence);
            for (int entry = 0; entry < terms.Entries; entry++)
            {
                Update(entry, now);
            }

            BestRate = 0;
            for (int arm = 0; arm < _arms; arm++)
            {
                BestRate = _levels[arm].Rate > 0 ? Math.Max(BestRate, Share(arm, 0)) : BestRate;
            }
        }

        return this;
    }

    private void Update(int entry, Moment now)
    {
        var successes = _successes.AsSpan(entry * _arms, _arms);
        var failures = _failures.AsSpan(entry * _arms, _arms);
        if (chronicle.IsTied(entry))
        {
            _successes.AsSpan(0, _arms).CopyTo(successes);
            _failures.AsSpan(0, _arms).CopyTo(failures);
        }
        else
        {
            var levels = _levels.AsSpan(entry * _arms, _arms);
            ReadLevels(levels, entry, now);
            _kinship.Fit(entry == 0 ? Losses.Comparable(levels, terms) : levels);
            for (int arm = 0; arm < _arms; arm++)
            {
                var predicted = _predictions[(entry * _arms) + arm] =
                    terms.Least(arm, entry) < 0 ? Losses.FirstBelief(terms, arm)
                    : entry == 0 && IsUnratedAmongZeros(arm) ? new Prediction(0, Shrinkage.WidestPrior, Unrelated: 0)
                    : _kinship.Predict(arm);
                (successes[arm], failures[arm]) = Shrinkage.Join(levels[arm], predicted);
            }
        }

        for (int arm = 0; arm < _arms; arm++)
        {
            double aboveLeast = terms.Range[arm][entry] * successes[arm] / (successes[arm] + failures[arm]);
            _means[(entry * _arms) + arm] = terms.Least(arm, entry) + aboveLeast;
        }
    }

    /// <summary>
    /// Until answers get rated, the only rewards are the zeros of failed calls. They say nothing of an arm that answers.
    /// </summary>
    private bool IsUnratedAmongZeros(int arm)
    {
        bool isUnrated = terms is { PerRequest: true, Entries: > 1, Spec.Feedback.MissingReward: not MissingReward.Zero }
            && !IsTried(arm, 0) && IsTried(arm, 1);
        for (int other = 0; isUnrated && other < _arms; other++)
        {
            isUnrated = _levels[other].Rate == 0;
        }

        return isUnrated;
    }

    private int Cell(int arm, int entry) => chronicle.IsTied(entry) ? arm : (entry * _arms) + arm;

    private void ReadLevels(Span<Level> levels, int entry, Moment now)
    {
        var climate = chronicle.ClimateOf(entry);
        double trend = climate.Tide.Trend(now.Period);
        for (int arm = 0; arm < _arms; arm++)
        {
            var level = terms.Range[arm][entry] > 0 ? chronicle.RegimeOf(arm)?.Belief(entry, climate, now) ?? default : default;
            levels[arm] = level.Worth > 1e-9 ? level with { Rate = Math.Clamp(level.Rate * trend, 0, 1) } : default;
        }
    }
}
