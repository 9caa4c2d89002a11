using Satchel.Files.Logs;
using Satchel.Policies;

namespace Satchel.Simulation.Backtests;

/// <summary>
/// Estimates what policies would have earned in place of a log: on its demand, or where the campaign and the log have features,
/// on its very requests.
/// </summary>
internal sealed class Backtest
{
    private readonly Log _log;
    private readonly LogPeriods _periods;
    private readonly LogMarket _market;
    private readonly LogAudit _audit;
    private readonly Bootstrap _bootstrap;

    // Null unless the requests are replayed.
    private readonly FeatureBins? _bins;

    /// <summary>The log's arms and resources must be those of the spec, in its order.</summary>
    public Backtest(CampaignSpec spec, Log log, LogPeriods periods)
    {
        bool runsOn = ReplayedCampaign.RunsOn(ref spec, periods);
        (_log, _periods, _market) = (log, periods, new LogMarket(spec, log));
        var bins = log.Features.Count > 0 && !log.HasTotals && log.Unrated == 0 ? new FeatureBins(log) : null;
        _bins = spec.Features.Count > 0 ? bins : null;
        _audit = new LogAudit(spec, log, periods, _market, byRequest: _bins is not null);
        if (bins is not null)
        {
            _audit.CheckAssignment(log, bins, _market.Arms);
        }
        else if (spec.Features.Count > 0)
        {
            _audit.Warn($"The features are ignored. To use them, a log needs their columns, and a rated row for each request.");
            spec = spec.WithoutFeatures();
        }

        if (log.Unrated > 0)
        {
            _audit.Warn($"The log's reward is an estimate: each unrated row counts as the mean of its arm's rated ones.");
        }

        spec = ReplayedCampaign.Of(spec, log, periods, _market, _audit);
        Scenario = new Scenario(spec, periods.Demand, _market) { RunsOn = runsOn }.Checked();
        _bootstrap = new Bootstrap(Scenario, _market);
    }

    /// <summary>The campaign as it is replayed, on the log's demand and rows.</summary>
    public Scenario Scenario { get; }

    /// <summary>How the campaign was fitted to the log, as a matter of course.</summary>
    public IReadOnlyList<string> Notes => _audit.Notes;

    /// <summary>Where the log cannot support the answer, for any policy.</summary>
    public IReadOnlyList<string> Warnings => _audit.Warnings;

    /// <summary>
    /// The published policies assume that the most demand in a period is known. If nothing else says it, the log does.
    /// </summary>
    public CampaignSpec WithCeiling(CampaignSpec spec) =>
        spec.Policy.Name == PolicyCatalog.Default || spec.Demand.Ceiling(spec.Periods) is not null
            ? spec
            : spec with { Demand = spec.Demand with { Max = _periods.Demand.Max() } };

    /// <param name="policies">The <see cref="Scenario"/> under each policy.</param>
    /// <param name="options">How each is run.</param>
    /// <param name="cancellation">Stops the runs.</param>
    public BacktestResult Run(
        IReadOnlyList<Scenario> policies, SimulationOptions options, CancellationToken cancellation = default)
    {
        var folded = _bins is null ? null : new FoldedLog(_log, _periods, _bins, Scenario.Campaign, options, cancellation);
        var replays = folded is null
            ? new DemandReplay(_bootstrap, _audit, options, cancellation).Of(policies)
            : new RequestReplay(folded, _audit, options, cancellation).Of(policies);
        var (bestArm, alone) = _bootstrap.BestArm();
        ArmEvidence[] arms =
        [
            .. _market.Arms.Select((rows, arm) =>
                new ArmEvidence(_log.Arms[arm], rows.Rows.Count, rows.Units, _audit.Successes[arm], _bootstrap.PerUnit(arm))),
        ];
        return new BacktestResult(Scenario, Logged(), _bootstrap.Optimum(), (_log.Arms[bestArm], alone), replays, arms)
        {
            HasOnlySuccesses = _log.Flaw == LogFlaw.OnlySuccesses,
        };
    }

    private Logged Logged()
    {
        double[] byPeriod = new double[_periods.Demand.Count];
        for (int row = 0; row < _log.Count; row++)
        {
            byPeriod[_periods[row]] += _log.Entry(row, 0);
        }

        return new Logged(_log.Totals[0], _log.Resources.Zip(_log.Totals.Skip(1)).ToDictionary(), byPeriod);
    }
}
