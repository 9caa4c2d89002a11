using Satchel.Simulation;

namespace Satchel.Cli.Reports;

/// <summary>
/// What a report measures policies against: the optimum, or where requests differ the best mix that ignores features, since no
/// policy comes near a planner that knows each request's outcomes.
/// </summary>
internal sealed record Yardstick(Optimum Plan, bool IsBlind)
{
    public string Name => IsBlind ? "Best blind mix" : "Optimum";

    public string MixName => IsBlind ? Name : "Best mix";

    public static Yardstick Of(Scenario scenario) => new(Optimum.Blind(scenario), scenario.Market.HasRequests);

    /// <summary>The gain over the blind mix, or else the loss, in percent.</summary>
    public double Score(SimulationResult result) => IsBlind ? result.GainPercent ?? 0 : result.LossPercent;
}
