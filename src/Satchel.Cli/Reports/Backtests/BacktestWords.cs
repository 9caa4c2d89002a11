using Satchel.Reports;
using Satchel.Simulation.Backtests;

namespace Satchel.Cli.Reports;

/// <summary>A backtest's findings in plain words, for the terminal and the page alike.</summary>
internal static class BacktestWords
{
    public static string Optimum(BacktestResult backtest) => backtest.HasFeatures ? "best blind mix" : "optimum";

    public static string Caveat(BacktestResult backtest) =>
        $"The {Optimum(backtest)} and the best single arm are estimated from this same log, so they lean high.";

    /// <summary>Each policy, followed by itself without features if it had any.</summary>
    public static IEnumerable<(string Name, PolicyReplay Replay)> Rows(BacktestResult backtest)
    {
        foreach (var replay in backtest.Policies)
        {
            yield return (replay.Result.Policy, replay);
            if (replay.Features is { } worth)
            {
                yield return ($"{replay.Result.Policy} without features", worth.Without);
            }
        }
    }

    public static IEnumerable<string> Findings(BacktestResult backtest) =>
    [
        .. backtest.Policies.Select(replay => Finding(replay, backtest.Logged)),
        .. backtest.Policies.Select(replay => replay.Features).OfType<FeatureWorth>().Select(Finding),
    ];

    private static string Finding(FeatureWorth worth)
    {
        var (mean, low, high) = (worth.Gain.Mean, worth.Gain.Low, worth.Gain.High);
        return worth.Verdict switch
        {
            Verdict.Gain => $"The features add about {Readable.Number(mean)} ({Range(low, high)}).",
            Verdict.Loss => $"The features cost about {Readable.Number(-mean)} ({Range(-high, -low)}).",
            Verdict.Unclear => $"The features show no clear gain or loss: they add {Range(low, high)}.",
            _ => "The log cannot tell what the features add, as the warnings say.",
        };
    }

    private static string Range(double low, double high) => $"{Readable.Number(low)} to {Readable.Number(high)}";

    private static string Finding(PolicyReplay replay, Logged logged)
    {
        var (policy, reward) = (replay.Result.Policy, replay.Reward);
        string Apart(double value) => Readable.Number(Math.Abs(value - (double)logged.Reward));
        string Differs(string way, double least, double most) =>
            $"{policy} would have earned about {Apart(reward.Mean)} {way} than was logged ({Apart(least)} to {Apart(most)}).";
        return replay.Verdict switch
        {
            Verdict.Gain => Differs("more", reward.Low, reward.High),
            Verdict.Loss => Differs("less", reward.High, reward.Low),
            Verdict.Unclear =>
                $"{policy} shows no clear gain or loss: the logged reward lies within its interval.",
            _ => $"No gain can be claimed for {policy}: the log cannot support the comparison, as the warnings say.",
        };
    }
}
