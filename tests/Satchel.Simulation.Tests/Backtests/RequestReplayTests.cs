using Satchel.Files.Logs;
using Satchel.Numerics;
using Satchel.Policies;
using Satchel.Simulation.Backtests;
using Satchel.Testing;

namespace Satchel.Simulation.Tests.Backtests;

public sealed class RequestReplayTests
{
    private static readonly CampaignSpec Spec = new(
        "asks", 10, [("usd", 150)], [new Arm("small", 1, []), new Arm("large", 1, [("usd", 1)])])
    {
        Decide = DecideMode.PerRequest,
        Features = [new("task", FeatureKind.Category), new("length", FeatureKind.Number)],
        Forecast = "mean",
        Demand = new() { Expected = 1000 },
    };

    [Fact]
    public void Intervals_hold_the_simulated_truth_on_even_and_uneven_logs_and_are_no_wider_than_the_error()
    {
        var truth = Asks();
        double reward = truth.Run(runs: 20).Reward, gain = reward - truth.WithoutFeatures().Run(runs: 20).Reward;

        PolicyReplay[] replays =
        [
            .. Enumerable.Range(0, 6).Select(seed => Replay(RequestLogs.Draw(truth, seed))),
            .. Enumerable.Range(6, 6).Select(seed => Replay(RequestLogs.Draw(truth, seed, RequestLogs.Uneven, true))),
        ];

        double error = Math.Sqrt(replays.Average(replay => Math.Pow(replay.Reward.Mean - reward, 2)));
        Assert.InRange(replays.Count(replay => replay.Reward.Against(reward) == Verdict.Unclear), 10, 12);
        Assert.InRange(replays.Count(replay => replay.Features.Gain.Against(gain) == Verdict.Unclear), 10, 12);
        Assert.InRange(replays.Average(replay => replay.Reward.StdErr) / error, 0.6, 2);
        Assert.InRange(replays.Count(replay => replay.Features.Verdict == Verdict.Gain), 9, 12);
        Assert.All(replays, replay => Assert.InRange(replay.Result.Used["usd"], 0, 150));
    }

    [Fact]
    public void A_policy_that_learns_the_log_by_heart_gets_no_credit_for_it()
    {
        // Each arm earns half the time, whatever the request. Judged by the rows that it learnt from, it would seem better.
        var spec = Spec with { Budgets = [("usd", 1e6m)], Features = [new("user", FeatureKind.Category)] };
        var random = new SeededRandom(1);
        var rows = Enumerable.Range(0, 8000).Select((FeatureValues, double[][]) (row) =>
            ([("user", $"u{row % 100}")], [[random.Next(2), 0], [random.Next(2), 1]]));
        var truth = new Scenario(spec, [.. Enumerable.Repeat(400.0, 10)], Market.OfRequests(spec, rows));

        var replays = Enumerable.Range(0, 2).Select(seed => Replay(RequestLogs.Draw(truth, seed), spec, () => new ByHeart()));

        Assert.InRange(replays.Average(replay => replay.Reward.Mean), 1900, 2100);
    }

    [Fact]
    public void Arms_that_follow_a_feature_need_their_probabilities()
    {
        var (log, periods) = RequestLogs.Draw(Asks(), 1, (request, arm) => IsHard(request) == (arm == 1) ? 4 : 1);

        foreach (var spec in (CampaignSpec[])[Spec, Spec.WithoutFeatures()])
        {
            var backtest = new Backtest(spec, log, periods);
            Assert.Contains("The arms depend on 'task',", string.Concat(backtest.Warnings));
        }

        Assert.Equal(Verdict.Unsupported, Replay((log, periods), policy: () => new Always(0)).Verdict);
    }

    [Fact]
    public void A_policy_that_goes_where_the_log_never_went_is_not_judged()
    {
        var logged = RequestLogs.Draw(Asks(), 1, (request, arm) => IsHard(request) && arm == 1 ? 0 : 1, withProbabilities: true);

        var replay = Replay(logged, Spec with { Budgets = [("usd", 1e6m)] }, () => new Always(1));

        Assert.Equal(Verdict.Unsupported, replay.Verdict);
        Assert.Matches("no overlap for about (2[5-9]|3[0-9])% of what Always does", replay.Warnings[0]);
    }

    [Fact]
    public void A_smaller_gap_in_the_log_widens_the_interval()
    {
        // The log never gave the small model the one request in ten that is hard. Chance alone would give a margin near 80.
        var truth = Asks(hardInTen: 1) with { Demand = [.. Enumerable.Repeat(500.0, 10)] };
        var log = RequestLogs.Draw(truth, 1, (request, arm) => IsHard(request) && arm == 0 ? 0 : 1, withProbabilities: true);

        var reward = Replay(log, policy: () => new Always(0)).Reward;

        Assert.InRange(reward.Mean - reward.Low, 130, 400);
    }

    [Fact]
    public void A_short_log_is_not_judged()
    {
        var replay = Replay(RequestLogs.Draw(Asks() with { Demand = [.. Enumerable.Repeat(12.0, 10)] }, 1));

        Assert.Equal((Verdict.Unsupported, Verdict.Unsupported), (replay.Verdict, replay.Features.Verdict));
        Assert.StartsWith("Too few rows have the arm that oa-ts chooses", replay.Warnings[0]);
    }

    [Fact]
    public void A_fixed_policy_gets_the_mean_of_its_arms_rows()
    {
        var (log, periods) = RequestLogs.Draw(Asks(), 1);
        double mean = log.RowsByArm()[0].Average(row => log.Entry(row, 0));

        var reward = Replay((log, periods), policy: () => new Always(0)).Reward;

        Assert.Equal(1000 * mean, reward.Mean, 1.5 * reward.StdErr);
    }

    [Fact]
    public void The_result_is_the_same_on_any_number_of_threads()
    {
        var (log, periods) = RequestLogs.Draw(Asks() with { Demand = [.. Enumerable.Repeat(30.0, 10)] }, 1);
        var backtest = new Backtest(Spec, log, periods);

        Assert.Equal(backtest.Run(runs: 6, threads: 1).Policies[0].Reward, backtest.Run(runs: 6, threads: 4).Policies[0].Reward);
    }

    private static bool IsHard(FeatureValues request) => request["task"].Category == "hard";

    /// <summary>The small model fails most hard requests. The large one costs more on long ones.</summary>
    private static Scenario Asks(int hardInTen = 3)
    {
        var random = new SeededRandom(0);
        (FeatureValues, double[][]) Request(int row)
        {
            bool isHard = row % 10 < hardInTen;
            double length = random.NextDouble();
            double Answer(double rate) => random.NextDouble() < rate ? 1 : 0;
            return (
                [("task", isHard ? "hard" : "easy"), ("length", 1000 * length)],
                [[Answer(isHard ? 0.1 : 0.8), 0], [Answer(0.85), (length + random.NextDouble()) / 2]]);
        }

        return new(Spec, [.. Enumerable.Repeat(100.0, 10)], Market.OfRequests(Spec, Enumerable.Range(0, 5000).Select(Request)));
    }

    private static PolicyReplay Replay((Log Log, LogPeriods Periods) log, CampaignSpec spec = null, Func<IPolicy> policy = null)
    {
        var backtest = new Backtest(spec ?? Spec, log.Log, log.Periods);
        var options = new SimulationOptions { Runs = 5, Policy = policy };
        return backtest.Run([backtest.Scenario], options, TestContext.Current.CancellationToken).Policies[0];
    }

    private sealed class Always(int arm) : IPolicy
    {
        public void Choose(Situation situation, Choice choice) => choice.Mix[arm] = 1;
    }

    /// <summary>Gives each user the arm that has done best for that user.</summary>
    private sealed class ByHeart : IPolicy
    {
        private readonly Dictionary<(FeatureValue, int), double> _scores = [];

        public void Choose(Situation situation, Choice choice)
        {
            double Score(int arm) => _scores.GetValueOrDefault((situation.Features["user"], arm));
            choice.Mix[Score(1) > Score(0) ? 1 : 0] = 1;
        }

        public void Learn(Lesson lesson)
        {
            var key = (lesson.Features["user"], lesson.Arm);
            _scores[key] = _scores.GetValueOrDefault(key) + lesson.Reward - 0.5;
        }
    }
}
