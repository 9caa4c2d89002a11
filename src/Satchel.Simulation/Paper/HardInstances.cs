namespace Satchel.Simulation.Paper;

/// <summary>
/// The instances of the paper's lower bounds. Each has one resource and two arms with fixed outcomes: a lavish arm that earns 1
/// and uses 1, and a thrifty arm that uses c and earns (1 + c)/2. Which is right depends on how much demand is still to come.
/// </summary>
internal static class HardInstances
{
    private const string Resource = "resource";

    /// <summary>Lemma 3.1: demand is 1 for half the horizon, and then either stays or falls to 1/16.</summary>
    public static Scenario Lemma31(int periods, bool falls) =>
        TwoArms(periods, budget: periods / 2.0, thriftyUse: 0.5, laterDemand: falls ? 1.0 / 16 : 1, mostDemand: 1);

    /// <summary>Theorem 3.2: the advice is Q̂ = T and T0 = T/2. The later demand makes the total Q̂ + ε or Q̂ - ε.</summary>
    /// <param name="periods">T.</param>
    /// <param name="error">ε/Q̂, below ½.</param>
    /// <param name="sign">1 or -1.</param>
    public static Scenario Theorem32(int periods, double error, int sign)
    {
        var instance = TwoArms(
            periods,
            budget: periods * (1 - error),
            thriftyUse: (1 - error) / (1 + error),
            laterDemand: 1 + (2 * sign * error),
            mostDemand: 1 + (2 * error));
        return instance with { Advice = [periods] };
    }

    public static Scenario WithExactAdvice(this Scenario scenario) => scenario with { Advice = [scenario.TotalDemand] };

    private static Scenario TwoArms(int periods, double budget, double thriftyUse, double laterDemand, double mostDemand)
    {
        Amounts most = [(Resource, 1m)];
        Arm[] arms = [new("lavish", 1, most), new("thrifty", 1, most)];
        var spec = new CampaignSpec("pair", periods, [(Resource, (decimal)budget)], arms)
        {
            Demand = new() { Max = mostDemand },
            Policy = new(Contenders.OaUcb),
            Forecast = "ar",
            Seed = PaperSize.Seed,
        };
        var market = Market.Fixed(spec, new Dictionary<string, IReadOnlyDictionary<string, double>>
        {
            ["lavish"] = new Dictionary<string, double> { ["reward"] = 1, [Resource] = 1 },
            ["thrifty"] = new Dictionary<string, double> { ["reward"] = (1 + thriftyUse) / 2, [Resource] = thriftyUse },
        });
        double[] demand = [.. Enumerable.Range(0, periods).Select(period => period < periods / 2 ? 1 : laterDemand)];
        return new(spec, demand, market) { Noise = Noise.PerPeriod, Stopping = Stopping.Paper };
    }
}
