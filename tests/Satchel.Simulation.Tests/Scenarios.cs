namespace Satchel.Simulation.Tests;

/// <summary>Small made-up scenarios that several tests share.</summary>
internal static class Scenarios
{
    /// <summary>Four prices and a stock that binds, under demand that swings through the day.</summary>
    public static Scenario Pricing(DecideMode decide = DecideMode.PerPeriod, int periods = 240, double level = 100)
    {
        double Demand(int period) => Math.Round(level * (1 + (0.6 * Math.Sin(period * Math.Tau / 24))));
        var rates = new Dictionary<string, double> { ["p10"] = 0.40, ["p15"] = 0.24, ["p20"] = 0.15, ["p30"] = 0.05 };
        int[] prices = [10, 15, 20, 30];
        Arm[] arms = [.. prices.Select(price => new Arm($"p{price}", price, [("stock", 1)]))];
        var spec = new CampaignSpec("pricing", periods, [("stock", (decimal)(0.18 * level * periods))], arms)
        {
            Decide = decide,
            Demand = new() { History = [.. Enumerable.Range(-96, 96).Select(period => (double?)Demand(period))] },
        };
        return new Scenario(spec, [.. Enumerable.Range(0, periods).Select(Demand)], Market.Conversion(spec, rates));
    }

    public static SimulationResult Run(this Scenario scenario, int runs = 10, SimulationOptions options = null) =>
        Simulator.Run(scenario, (options ?? new()) with { Runs = runs }, TestContext.Current.CancellationToken);

    public static Scenario With(this Scenario scenario, Func<CampaignSpec, CampaignSpec> change) =>
        scenario with { Campaign = change(scenario.Campaign) };

    public static Dictionary<string, IReadOnlyDictionary<string, double>> Means(
        params (string Arm, double Reward, double Stock)[] arms) =>
        arms.ToDictionary(arm => arm.Arm, IReadOnlyDictionary<string, double> (arm) => Row(arm.Reward, arm.Stock));

    private static Dictionary<string, double> Row(double reward, double stock) =>
        new() { ["reward"] = reward, ["stock"] = stock };
}
