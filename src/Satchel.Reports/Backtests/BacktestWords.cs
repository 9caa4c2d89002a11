using Satchel.Simulation.Backtests;

namespace Satchel.Reports.Backtests;

/// <summary>A backtest's findings in plain words, for the terminal and the page alike.</summary>
internal static class BacktestWords
{
    public const string OptimumCaveat = "The optimum and the best single arm are estimated from this same log, so they lean high.";

    public static string Verdict(PolicyReplay replay, Logged logged)
    {
        var (policy, reward) = (replay.Result.Policy, replay.Reward);
        string Apart(double value) => Readable.Number(Math.Abs(value - (double)logged.Reward));
        return replay.Verdict switch
        {
            Simulation.Backtests.Verdict.Gain =>
                $"{policy} would have earned about {Apart(reward.Mean)} more than was logged ({Apart(reward.Low)} to {Apart(reward.High)}).",
            Simulation.Backtests.Verdict.Loss =>
                $"{policy} would have earned about {Apart(reward.Mean)} less than was logged ({Apart(reward.High)} to {Apart(reward.Low)}).",
            Simulation.Backtests.Verdict.Unclear => $"{policy} shows no clear gain or loss: the logged reward lies within its interval.",
            _ => $"No gain can be claimed for {policy}: the log cannot support the comparison, as the warnings say.",
        };
    }
}
