using Satchel.Files.Logs;
using Satchel.Files.Tables;
using Satchel.Simulation.Logs;

namespace Satchel.Simulation.Backtests;

/// <summary>Finds where a log cannot support a backtest's answer, and says so.</summary>
internal sealed class LogAudit
{
    private const int FewUnits = 30;
    private const int FewRows = 5;
    private const int FewSuccesses = 10;

    /// <summary>The share of a policy's traffic that may go to thinly known arms before its result is in doubt.</summary>
    private const double ToleratedShare = 0.2;

    private readonly CampaignSpec _spec;
    private readonly bool[] _thin;
    private bool _biased;

    /// <param name="spec">The campaign.</param>
    /// <param name="log">The log.</param>
    /// <param name="periods">Its rows' periods.</param>
    /// <param name="market">Its rows by arm.</param>
    /// <param name="byRequest">
    /// Whether each row is judged by itself. Probabilities then make up for any drift, and only those of the arms that a policy
    /// chooses count, which <see cref="Overlap"/> checks.
    /// </param>
    public LogAudit(CampaignSpec spec, Log log, LogPeriods periods, LogMarket market, bool byRequest)
    {
        (_spec, _thin, LoggedReward) = (spec, new bool[spec.Arms.Count], (double)log.Totals[0]);
        Successes =
        [
            .. market.Arms.Select((rows, arm) => rows.Rows.Sum(row => SuccessesIn(log, row, (double)spec.Arms[arm].MaxReward))),
        ];
        CheckArms(market.Arms, areWeighted: !byRequest);
        CheckBudgets(log);
        CheckProbabilities(log, market.Arms);
        _biased = !(byRequest && log.HasProbabilities) && Assignment.Drifts(log, periods, market.Arms);
        if (_biased && periods.AreGiven)
        {
            string cause = market.Arms.Any(rows => rows.UsesProbabilities)
                ? "Even weighted by their probabilities, the arms are not spread evenly over time"
                : "The arms were not assigned at random over time";
            Warn($"{cause}, so an arm's results may be due to its periods.");
        }
        else if (_biased)
        {
            Warn($"The log has no times, and its arms come in runs. Unless it was sorted, they were not assigned at random.");
        }
        else if (!periods.AreGiven)
        {
            Note($"The log has no times, so its demand is spread evenly over the {spec.Periods:N0} periods.");
        }

        _biased |= log.Flaw != LogFlaw.None;
    }

    public double LoggedReward { get; }

    public List<string> Notes { get; } = [];

    public List<string> Warnings { get; } = [];

    /// <summary>By arm, the fewest units that could have earned its reward.</summary>
    public double[] Successes { get; }

    public void Note(FormattableString note) => Notes.Add(FormattableString.Invariant(note));

    public void Warn(FormattableString warning) => Warnings.Add(FormattableString.Invariant(warning));

    /// <summary>With no probabilities, an arm that went to better requests would look better itself.</summary>
    public void CheckAssignment(Log log, FeatureBins bins, IReadOnlyList<ArmRows> arms)
    {
        if (log.HasProbabilities)
        {
            return;
        }

        if (Assignment.Follows(log, bins, arms).ToArray() is [_, ..] features)
        {
            _biased = true;
            Warn($"The arms depend on {Remarks.List(features)}, and the log lacks their probabilities. Add a column of those.");
        }
        else
        {
            Note($"The log lacks probabilities. Its arms do not depend on the features, so they are taken to be random.");
        }
    }

    /// <summary>Whether the log can tell what a policy would earn that serves these units on each arm.</summary>
    public bool Supports(double[] served) =>
        !_biased && served.Where((_, arm) => _thin[arm]).Sum() <= ToleratedShare * served.Sum();

    private static double SuccessesIn(Log log, int row, double max) =>
        log.Entry(row, 0) <= 0 ? 0 : Math.Clamp(Math.Ceiling((log.Entry(row, 0) / max) - 1e-9), 1, Math.Ceiling(log.Served(row)));

    private void CheckArms(IReadOnlyList<ArmRows> arms, bool areWeighted)
    {
        double Rows(int arm) => areWeighted ? arms[arm].EffectiveRows : arms[arm].Rows.Count;
        bool HasFewRows(int arm) => Rows(arm) < FewRows || arms[arm].Units * Rows(arm) < FewUnits * arms[arm].Rows.Count;

        if (Named(arm => arms[arm].Units == 0) is { } absent)
        {
            Warn($"The log has no rows for {absent}, which the policies therefore cannot play.");
        }

        if (Named(arm => arms[arm].Units > 0 && (_thin[arm] = HasFewRows(arm))) is { } sparse)
        {
            string weighted = areWeighted && arms.Any(rows => rows.UsesProbabilities)
                ? ", once weighted by their probabilities,"
                : "";
            Warn($"The log has too few rows{weighted} for {sparse}. An arm needs {FewRows} rows and {FewUnits} units of demand.");
        }

        bool HasFewSuccesses(int arm) => arms[arm].Units > 0 && _spec.Arms[arm].MaxReward > 0 && Successes[arm] < FewSuccesses;
        double total = Successes.Sum();
        if (Named(arm => HasFewSuccesses(arm) && (_thin[arm] = true)) is { } unlucky)
        {
            Warn($"The log has too few successes to rank {unlucky}. Each needs {FewSuccesses}; the log has {total:N0} in all.");
        }
    }

    private void CheckBudgets(Log log)
    {
        foreach (var ((resource, budget), used) in _spec.Totals.Zip(log.Totals.Skip(1)))
        {
            if (used > 1.05m * budget)
            {
                Warn($"The log used {used:#,0.##} of '{resource}', more than the policies' budget of {budget:#,0.##}.");
            }
        }
    }

    private void CheckProbabilities(Log log, IReadOnlyList<ArmRows> arms)
    {
        if (arms.Any(rows => rows.UsesProbabilities))
        {
            Note($"Rows are weighted by one over their probability.");
        }

        if (Named(arm => !arms[arm].UsesProbabilities && arms[arm].Rows.Any(row => log.Probability(row) > 0)) is { } partly)
        {
            Warn($"Only some rows for {partly} have a probability, so none of them is weighted.");
        }
    }

    /// <summary>The playable arms that pass a test, as a phrase; null if there are none.</summary>
    private string? Named(Func<int, bool> test)
    {
        const int Most = 5;
        string[] names =
        [
            .. Enumerable.Range(0, _thin.Length).Where(arm => !_spec.Arms[arm].Paused && test(arm))
                .Select(arm => $"'{_spec.Arms[arm].Name}'"),
        ];
        string more = names.Length > Most ? FormattableString.Invariant($" and {names.Length - Most} more") : "";
        return names.Length == 0
            ? null
            : $"the {(names.Length == 1 ? "arm" : "arms")} {string.Join(", ", names.Take(Most))}{more}";
    }
}
