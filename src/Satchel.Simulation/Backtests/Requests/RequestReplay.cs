using Satchel.Numerics;

namespace Satchel.Simulation.Backtests;

/// <summary>Plays policies through a log's own requests, and judges each by the rows that its runs never learnt from.</summary>
internal sealed class RequestReplay(FoldedLog log, LogAudit audit, SimulationOptions options, CancellationToken cancellation)
{
    private readonly int _rounds = (options.Runs + FoldedLog.Folds - 1) / FoldedLog.Folds;

    private int Runs => _rounds * FoldedLog.Folds;

    /// <summary>A policy that has the features also runs without them, to show what they are worth.</summary>
    public PolicyReplay[] Of(IReadOnlyList<Scenario> policies)
    {
        var work = new Work(options.Progress, (policies.Count + policies.Count(HasFeatures)) * Runs);
        return [.. policies.Select(policy => HasFeatures(policy) ? WithAndWithout(policy, work) : Play(policy, work).Replay)];
    }

    private static bool HasFeatures(Scenario policy) => policy.Campaign.Features.Count > 0;

    private PolicyReplay WithAndWithout(Scenario policy, Work work)
    {
        var (seeing, blind) = (Play(policy, work), Play(policy.WithoutFeatures(), work, " without features"));
        var gain = seeing.Scored.Over(blind.Scored);
        bool isSupported = seeing.Replay.Verdict != Verdict.Unsupported && blind.Replay.Verdict != Verdict.Unsupported;
        return seeing.Replay with
        {
            Features = new FeatureWorth(blind.Replay, gain, isSupported ? gain.Against(0) : Verdict.Unsupported),
            Warnings = [.. seeing.Replay.Warnings, .. blind.Replay.Warnings],
        };
    }

    private (PolicyReplay Replay, ScoredPolicy Scored) Play(Scenario scenario, Work work, string label = "")
    {
        var (spec, runs, scores) = (scenario.Campaign, new RunResult[Runs], new Scores(log, _rounds));
        var tally = new Tally(spec.Arms.Count, spec.Periods, Runs);
        void PlayFold(int fold)
        {
            var inFold = scenario with { Market = new ReplayMarket(log, fold, scenario.Market, scores) };
            for (int run = fold; run < Runs; run += FoldedLog.Folds)
            {
                var campaign = spec with { Seed = new SeededRandom(spec.Seed, run).NextInt64() };
                var once = options with { Runs = 1, Threads = 1, Watch = tally.Watcher, Progress = work.Part(1) };
                runs[run] = Simulator.Run(inFold with { Campaign = campaign }, once, cancellation).Each[0];
            }
        }

        Simulator.InParallel(FoldedLog.Folds, options.Threads, PlayFold, cancellation);
        var scored = new ScoredPolicy(log, scores, runs, spec);

        // What the runs earned in the forests' markets gives only the course of the reward. Its size is the estimate's.
        double own = runs.Average(run => run.Reward), estimate = scored.Reward.Mean;
        runs = Array.ConvertAll(runs, run => run with { Reward = run.Reward - own + estimate });
        double[] byPeriod = [.. tally.ByPeriod.Select(reward => own > 0 ? reward * estimate / own : estimate / spec.Periods)];

        var result = new SimulationResult(scenario, options, runs);
        var fault = Overlap.Fault(log, scores, result.Policy + label);
        bool isSupported = fault is null && audit.Supports(tally.Served);
        var verdict = isSupported ? scored.Reward.Against(audit.LoggedReward) : Verdict.Unsupported;
        var replay = new PolicyReplay(result, scored.Reward, verdict, byPeriod, tally.Served);
        return (fault is null ? replay : replay with { Warnings = [FormattableString.Invariant(fault)] }, scored);
    }
}
