using Satchel.Simulation.Backtests;

namespace Satchel.Cli.Backtesting;

/// <summary>
/// The body of <c>backtest --json</c>: that of <c>simulate</c>, with the log's own totals and each estimate's interval.
/// </summary>
internal static class BacktestSummary
{
    public static object Of(BacktestResult backtest, IEnumerable<string> warnings) =>
        backtest.HasOnlySuccesses ? WithoutEstimates(backtest, warnings) : WithEstimates(backtest, warnings);

    /// <summary>Without those who did not buy, even the demand is unknown.</summary>
    private static object WithoutEstimates(BacktestResult backtest, IEnumerable<string> warnings) => new
    {
        Campaign = backtest.Scenario.Campaign.Name,
        backtest.Scenario.Campaign.Periods,
        Results = backtest.Policies.Select(replay => new { replay.Result.Policy, replay.Verdict }),
        Logged = new { backtest.Logged.Reward, backtest.Logged.Used },
        Warnings = warnings,
    };

    private static object WithEstimates(BacktestResult backtest, IEnumerable<string> warnings) => new
    {
        Campaign = backtest.Scenario.Campaign.Name,
        backtest.Scenario.Campaign.Periods,
        backtest.Scenario.TotalDemand,
        BlindOptimum = backtest.HasFeatures ? backtest.Optimum.Mean : (double?)null,
        Optimum = backtest.Optimum.Mean,
        OptimumLow = backtest.Optimum.Low,
        OptimumHigh = backtest.Optimum.High,
        Results = backtest.Policies.Select(Of),
        Logged = new { backtest.Logged.Reward, backtest.Logged.Used },
        BestArm = new
        {
            backtest.BestArm.Name,
            Reward = backtest.BestArm.Reward.Mean,
            RewardLow = backtest.BestArm.Reward.Low,
            RewardHigh = backtest.BestArm.Reward.High,
        },
        Warnings = warnings,
    };

    private static object Of(PolicyReplay replay) => new
    {
        replay.Result.Policy,
        replay.Result.Forecast,
        replay.Result.Runs,
        replay.Result.Reward,
        RewardStdErr = replay.Reward.StdErr,
        RewardLow = replay.Reward.Low,
        RewardHigh = replay.Reward.High,
        replay.Verdict,
        replay.Result.Regret,
        replay.Result.LossPercent,
        replay.Result.Used,
        replay.Result.Served,
        replay.Result.StoppedAt,
        Features = replay.Features is { } worth ? Of(worth) : null,
    };

    private static object Of(FeatureWorth worth) => new
    {
        RewardWithout = worth.Without.Reward.Mean,
        Gain = worth.Gain.Mean,
        GainLow = worth.Gain.Low,
        GainHigh = worth.Gain.High,
        worth.Verdict,
    };
}
