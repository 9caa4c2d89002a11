using Satchel.Simulation;
using Satchel.Simulation.Backtests;
using Satchel.Testing;

namespace Satchel.Benchmarks.Quality;

/// <summary>
/// Prints how often a backtest's 95% intervals hold the simulated truth, on logs that are made from tables of requests by
/// assigning arms at random.
/// </summary>
internal static class BacktestCoverage
{
    private const int TruthRuns = 20, BacktestRuns = 5;

    public static void Print(string folder, int logs)
    {
        Console.WriteLine("| Campaign | Arms | Truth | Mean estimate | Mean interval | Held | Gain held | Unsupported |");
        Console.WriteLine("| --- | --- | ---: | ---: | ---: | ---: | ---: | ---: |");
        var (held, gainHeld, all) = (0, 0, 0);
        string[] paths = Directory.GetFiles(folder, "campaign.yaml", SearchOption.AllDirectories);
        foreach (string path in paths.Order(StringComparer.Ordinal))
        {
            var truth = Scenario.Load(path) with { ExactForecast = true };
            var options = new SimulationOptions { Runs = TruthRuns };
            double reward = Simulator.Run(truth, options).Reward;
            double gain = reward - Simulator.Run(truth.WithoutFeatures(), options).Reward;
            foreach (bool isEven in (bool[])[true, false])
            {
                PolicyReplay[] replays = [.. Enumerable.Range(1, logs).Select(seed => Replay(truth, seed, isEven))];
                int rewards = replays.Count(replay => Holds(replay.Reward, reward));
                int gains = replays.Count(replay => Holds(replay.Features!.Gain, gain));
                string Mean(Func<RewardEstimate, double> part) => $"{replays.Average(replay => part(replay.Reward)):#,0.#}";
                Console.WriteLine(
                    $"| {truth.Campaign.Name} | {(isEven ? "even" : "uneven")} | {reward:#,0.#} | {Mean(each => each.Mean)} "
                    + $"| {Mean(each => each.Low)} to {Mean(each => each.High)} | {rewards} of {logs} | {gains} of {logs} "
                    + $"| {replays.Count(replay => replay.Verdict == Verdict.Unsupported)} |");
                (held, gainHeld, all) = (held + rewards, gainHeld + gains, all + logs);
            }
        }

        Console.WriteLine($"| **All** | | | | | **{100.0 * held / all:F1}%** | **{100.0 * gainHeld / all:F1}%** | |");
    }

    private static bool Holds(RewardEstimate estimate, double truth) => estimate.Low <= truth && truth <= estimate.High;

    private static PolicyReplay Replay(Scenario truth, int seed, bool isEven)
    {
        var (log, periods) = isEven
            ? RequestLogs.Draw(truth, seed)
            : RequestLogs.Draw(truth, -seed, RequestLogs.Uneven, withProbabilities: true);
        var backtest = new Backtest(truth.Campaign with { Seed = seed }, log, periods);
        return backtest.Run([backtest.Scenario with { ExactForecast = true }], new() { Runs = BacktestRuns }).Policies[0];
    }
}
