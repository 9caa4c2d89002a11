using Satchel.Numerics;

namespace Satchel.Simulation.Backtests;

/// <summary>Plays policies through a log's demand, with outcomes resampled from each arm's rows.</summary>
internal sealed class DemandReplay(Bootstrap bootstrap, LogAudit audit, SimulationOptions options, CancellationToken cancellation)
{
    // The runs on the log itself give the estimate. One more on each of some bootstrapped logs gives its error.
    private readonly int _probes = Math.Clamp(2 * options.Runs, 20, Bootstrap.Worlds);

    public PolicyReplay[] Of(IReadOnlyList<Scenario> policies)
    {
        var work = new Work(options.Progress, policies.Count * (options.Runs + _probes));
        return [.. policies.Select(policy => Replay(policy, work))];
    }

    private PolicyReplay Replay(Scenario scenario, Work work)
    {
        var tally = new Tally(scenario.Campaign.Arms.Count, scenario.Campaign.Periods, options.Runs);
        var result = Simulator.Run(
            scenario, options with { Watch = tally.Watcher, Progress = work.Part(options.Runs) }, cancellation);

        var choices = new Traffic[_probes];
        Simulator.InParallel(_probes, options.Threads, world => choices[world] = Probe(scenario, world, work), cancellation);

        var reward = bootstrap.Estimate(result.Reward, choices, result.RewardStdErr);
        var verdict = audit.Supports(tally.Served) ? reward.Against(audit.LoggedReward) : Verdict.Unsupported;
        return new PolicyReplay(result, reward, verdict, tally.ByPeriod, tally.Served);
    }

    /// <summary>What the policy does in one bootstrapped world.</summary>
    private Traffic Probe(Scenario scenario, int world, Work work)
    {
        var campaign = scenario.Campaign with { Seed = new SeededRandom(scenario.Campaign.Seed, ~world).NextInt64() };
        scenario = scenario with { Campaign = campaign, Market = bootstrap.World(world) };
        var tally = new Tally(campaign.Arms.Count, campaign.Periods, runs: 1);
        var once = new SimulationOptions { Runs = 1, Threads = 1, Watch = tally.Watcher, Progress = work.Part(1) };
        var used = Simulator.Run(scenario, once, cancellation).Used;
        var uses = campaign.Budgets.Select(budget => used[budget.Resource]);
        return new Traffic(tally.Served, Traffic.Binding(Optimum.Of(scenario).ShadowPrices, campaign, uses));
    }
}
