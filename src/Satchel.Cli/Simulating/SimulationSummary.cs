using Satchel.Simulation;

namespace Satchel.Cli.Simulating;

/// <summary>The body of <c>simulate --json</c>.</summary>
internal sealed record SimulationSummary(
    string Campaign,
    int Periods,
    double TotalDemand,
    double? BlindOptimum,
    double Optimum,
    double? PlainCap,
    IReadOnlyList<PolicySummary> Results)
{
    public static SimulationSummary Of(CampaignSpec spec, IReadOnlyList<SimulationResult> results) => new(
        spec.Name,
        spec.Periods,
        results[0].TotalDemand,
        results[0].BlindOptimum,
        results[0].Optimum,
        results[0].PlainCap,
        [.. results.Select(PolicySummary.Of)]);
}

internal sealed record PolicySummary(
    string Policy,
    string Forecast,
    int Runs,
    double? GainPercent,
    double Reward,
    double RewardStdErr,
    double Regret,
    double LossPercent,
    IReadOnlyDictionary<string, double> Used,
    double Served,
    double StoppedAt)
{
    public static PolicySummary Of(SimulationResult result) => new(
        result.Policy,
        result.Forecast,
        result.Runs,
        result.GainPercent,
        result.Reward,
        result.RewardStdErr,
        result.Regret,
        result.LossPercent,
        result.Used,
        result.Served,
        result.StoppedAt);
}
