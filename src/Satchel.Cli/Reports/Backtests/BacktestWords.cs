using Satchel.Reports;
using Satchel.Simulation.Backtests;

namespace Satchel.Cli.Reports;

/// <summary>A backtest's findings in plain words, for the terminal and the page alike.</summary>
internal static class BacktestWords
{
    public const string OnlySuccesses =
        "No gain can be claimed: the log lacks those who did not buy. The warning says how to add them.";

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
        .. backtest.Policies.Select(replay => Finding(replay, backtest.Logged, backtest.Scenario.Campaign)),
        .. backtest.Policies.Select(replay => replay.Features).OfType<FeatureWorth>().Select(Finding),
    ];

    /// <summary>A policy against the log in a word or a percentage, which it gives only where the log supports one.</summary>
    public static string Gain(PolicyReplay replay, Logged logged) => replay.Verdict switch
    {
        Verdict.Unclear => "unclear",
        Verdict.Unsupported => "unknown",
        _ when logged.Reward > 0 => Readable.Change((replay.Reward.Mean / (double)logged.Reward) - 1),
        _ => Readable.Number(replay.Reward.Mean - (double)logged.Reward),
    };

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

    private static string Finding(PolicyReplay replay, Logged logged, CampaignSpec spec)
    {
        var (policy, reward) = (replay.Result.Policy, replay.Reward);
        string Apart(double value) => Readable.Number(Math.Abs(value - (double)logged.Reward));
        string Part(double value) => Readable.Change((value / (double)logged.Reward) - 1);
        string amount = new Units(spec.Units).Reward(Apart(reward.Mean));
        string percent = logged.Reward > 0 ? $" That is {Part(reward.Mean)} ({Part(reward.Low)} to {Part(reward.High)})." : "";
        string Differs(string way, double least, double most) =>
            $"{policy} would have earned about {amount} {way} than was logged ({Apart(least)} to {Apart(most)}).{percent}";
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
