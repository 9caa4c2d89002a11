using Satchel.Reports;
using Satchel.Simulation.Backtests;

namespace Satchel.Cli.Reports;

/// <summary>A backtest's findings in plain words, for the terminal and the page alike.</summary>
internal static class BacktestWords
{
    public const string OptimumCaveat =
        "The optimum and the best single arm are estimated from this same log, so they lean high.";

    public static string Finding(PolicyReplay replay, Logged logged)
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
