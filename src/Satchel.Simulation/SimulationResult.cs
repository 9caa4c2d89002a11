using MathNet.Numerics.Statistics;

namespace Satchel.Simulation;

/// <summary>What a policy did in a scenario, as a mean over runs.</summary>
public sealed class SimulationResult
{
    internal SimulationResult(Scenario scenario, SimulationOptions options, RunResult[] runs)
    {
        var spec = scenario.Campaign;
        Policy = options.Policy?.Invoke().GetType().Name ?? spec.Policy.Name;
        Forecast = ForecastOf(scenario, options);
        Each = runs;
        TotalDemand = scenario.TotalDemand;
        Optimum = Simulation.Optimum.Of(scenario).Reward;
        BlindOptimum = scenario.Market.HasRequests ? Simulation.Optimum.Blind(scenario).Reward : null;
        PlainCap = spec.Refills ? new PlainCap(scenario).OfBestArm() : null;
        Served = runs.Average(run => run.Served);
        Reward = runs.Average(run => run.Reward);
        RewardStdErr = runs.Length > 1 ? runs.Select(run => run.Reward).StandardDeviation() / Math.Sqrt(runs.Length) : 0;
        Used = spec.Budgets.Index().ToDictionary(
            budget => budget.Item.Resource, budget => (double)runs.Average(run => run.Used[budget.Index]));
        StoppedAt = runs.Average(run => run.StoppedAt);
    }

    /// <summary>The policy's name.</summary>
    public string Policy { get; }

    /// <summary>The forecaster's name, or <c>advice</c> where the scenario's advice took its place.</summary>
    public string Forecast { get; }

    /// <summary>The number of runs.</summary>
    public int Runs => Each.Count;

    /// <summary>The true demand of the whole horizon.</summary>
    public double TotalDemand { get; }

    /// <summary>The LP bound, which no policy beats in expectation. It knows each request's outcomes beforehand.</summary>
    public double Optimum { get; }

    /// <summary>What the best mix earns that ignores features; null where the market's requests are all alike.</summary>
    public double? BlindOptimum { get; }

    /// <summary>How far the reward lies above <see cref="BlindOptimum"/>, in percent; null where that is null or 0.</summary>
    public double? GainPercent => BlindOptimum > 0 ? 100 * ((Reward / BlindOptimum) - 1) : null;

    /// <summary>Where budgets refill, what a counter earns: the best arm, known beforehand, until a window is empty.</summary>
    public double? PlainCap { get; }

    /// <summary>The units of demand that were given an arm.</summary>
    public double Served { get; }

    /// <summary>What was earned.</summary>
    public double Reward { get; }

    /// <summary>The standard error of <see cref="Reward"/>; 0 for a single run.</summary>
    public double RewardStdErr { get; }

    /// <summary>The optimum less the reward.</summary>
    public double Regret => Optimum - Reward;

    /// <summary>The regret as a percentage of the optimum; 0 where the optimum is 0.</summary>
    public double LossPercent => Optimum > 0 ? 100 * Regret / Optimum : 0;

    /// <summary>What was used of each resource.</summary>
    public IReadOnlyDictionary<string, double> Used { get; }

    /// <summary>The last period that earned or used anything.</summary>
    public double StoppedAt { get; }

    internal IReadOnlyList<RunResult> Each { get; }

    private static string ForecastOf(Scenario scenario, SimulationOptions options) => scenario switch
    {
        { Advice.Count: > 0 } => "advice",
        { ExactForecast: true } => ExactForecaster.Name,
        _ => options.Forecaster is null ? scenario.Campaign.Forecast : "custom",
    };
}
