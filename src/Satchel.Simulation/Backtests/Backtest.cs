using Satchel.Files.Logs;
using Satchel.Numerics;
using Satchel.Policies;

namespace Satchel.Simulation.Backtests;

/// <summary>Replays a log's own demand, with outcomes resampled from each arm's rows.</summary>
internal sealed class Backtest
{
    private readonly Log _log;
    private readonly LogPeriods _periods;
    private readonly LogMarket _market;
    private readonly LogAudit _audit;
    private readonly Bootstrap _bootstrap;

    /// <summary>The log's arms and resources must be those of the spec, in its order.</summary>
    public Backtest(CampaignSpec spec, Log log, LogPeriods periods)
    {
        _log = log;
        _periods = periods;
        _market = new LogMarket(spec, log);
        _audit = new LogAudit(spec, log, periods, _market);
        Scenario = new Scenario(ReplayedCampaign.Of(spec, log, periods, _market, _audit), periods.Demand, _market).Checked();
        _bootstrap = new Bootstrap(Scenario, _market);
    }

    /// <summary>The campaign as it is replayed, on the log's demand and rows.</summary>
    public Scenario Scenario { get; }

    /// <summary>How the campaign was fitted to the log, as a matter of course.</summary>
    public IReadOnlyList<string> Notes => _audit.Notes;

    /// <summary>Where the log cannot support the answer.</summary>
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
        // The runs on the log itself give the estimate. One more on each of some bootstrapped logs gives its error.
        int probes = Math.Clamp(2 * options.Runs, 20, Bootstrap.Worlds);
        var work = new Work(options.Progress, policies.Count * (options.Runs + probes));
        PolicyReplay[] replays = [.. policies.Select(policy => Replay(policy, options, probes, work, cancellation))];
        var (bestArm, alone) = _bootstrap.BestArm();
        ArmEvidence[] arms =
        [
            .. _market.Arms.Select((rows, arm) =>
                new ArmEvidence(_log.Arms[arm], rows.Rows.Count, rows.Units, _audit.Successes[arm], _bootstrap.PerUnit(arm))),
        ];
        return new BacktestResult(Scenario, Logged(), _bootstrap.Optimum(), (_log.Arms[bestArm], alone), replays, arms);
    }

    private PolicyReplay Replay(
        Scenario scenario, SimulationOptions options, int probes, Work work, CancellationToken cancellation)
    {
        var tally = new Tally(_log.Arms.Count, _periods.Demand.Count, options.Runs);
        var result = Simulator.Run(
            scenario, options with { Watch = tally.Watcher, Progress = work.Part(options.Runs) }, cancellation);

        var choices = new Traffic[probes];
        Simulator.InParallel(
            probes, options.Threads, world => choices[world] = Probe(scenario, world, work, cancellation), cancellation);

        var reward = _bootstrap.Estimate(result.Reward, choices, result.RewardStdErr);
        return new PolicyReplay(result, reward, Judge(reward, tally.Served), tally.ByPeriod, tally.Served);
    }

    /// <summary>What the policy does in one bootstrapped world.</summary>
    private Traffic Probe(Scenario scenario, int world, Work work, CancellationToken cancellation)
    {
        var campaign = scenario.Campaign with { Seed = new SeededRandom(scenario.Campaign.Seed, ~world).NextInt64() };
        scenario = scenario with { Campaign = campaign, Market = _bootstrap.World(world) };
        var tally = new Tally(_log.Arms.Count, campaign.Periods, runs: 1);
        var options = new SimulationOptions { Runs = 1, Threads = 1, Watch = tally.Watcher, Progress = work.Part(1) };
        var used = Simulator.Run(scenario, options, cancellation).Used;

        // Using more or less of a resource changes the reward only if the policy runs out of it.
        double[] prices = Optimum.Of(scenario).ShadowPrices;
        return new Traffic(
            tally.Served,
            [.. campaign.Budgets.Select((budget, i) => used[budget.Resource] >= 0.95 * (double)budget.Amount ? prices[i] : 0)]);
    }

    private Verdict Judge(RewardEstimate reward, double[] served)
    {
        double logged = (double)_log.Totals[0];
        return reward switch
        {
            _ when !_audit.Supports(served) => Verdict.Unsupported,
            _ when reward.Low > logged * (1 + 1e-9) => Verdict.Gain,
            _ when reward.High < logged * (1 - 1e-9) => Verdict.Loss,
            _ => Verdict.Unclear,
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
