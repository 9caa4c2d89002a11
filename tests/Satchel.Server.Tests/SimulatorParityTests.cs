using Satchel.Json;
using Satchel.Simulation;

namespace Satchel.Server.Tests;

/// <summary>
/// A shop that plays a campaign over HTTP, in a market of its own making, against the same campaign in the simulator.
/// </summary>
public sealed class SimulatorParityTests
{
    private const int Runs = 16, Periods = 40;

    private static readonly Dictionary<string, double> Rates = new() { ["low"] = 0.5, ["high"] = 0.15 };
    private static readonly Dictionary<string, int> Prices = new() { ["low"] = 10, ["high"] = 20 };

    [Theory]
    [InlineData("per-period", 60)]
    [InlineData("split", 60)]
    [InlineData("per-request", 6)]
    public async Task A_campaign_over_http_loses_no_more_than_in_the_simulator(string decide, int traffic)
    {
        int[] demand = [.. Enumerable.Range(0, Periods).Select(period => traffic * (2 + (period % 4)) / 3)];
        string campaign =
            Shop.Campaign(decide, stock: demand.Sum() * 3 / 10, Periods).Replace("expected: 100", $"expected: {demand.Sum()}");
        var spec = CampaignFile.Parse(campaign);
        var scenario = new Scenario(spec, [.. demand.Select(units => (double)units)], Market.Conversion(spec, Rates));
        var simulated =
            Simulator.Run(scenario, new SimulationOptions { Runs = 200, Threads = 1 }, TestContext.Current.CancellationToken);

        double[] rewards =
            await Task.WhenAll(Enumerable.Range(1, Runs).Select(seed => PlayAsync(campaign, decide, demand, seed)));

        // Three standard errors of the difference, with the spread of one run taken from the simulator.
        double noise = 3 * simulated.RewardStdErr * Math.Sqrt(1 + (200.0 / Runs));
        Assert.InRange(rewards.Average(), simulated.Reward - noise, simulated.Reward + noise);
        Assert.True(noise < 0.1 * simulated.Reward, "The runs are too few to tell.");
    }

    private static async Task<double> PlayAsync(string campaign, string decide, int[] demand, int seed)
    {
        await using var service = await Service.WithAsync($"{campaign}seed: {seed}");
        var random = new Random(seed);

        // The class that the simulator drives. Told the same outcomes, it must give exactly the server's decisions.
        var twin = new Campaign(CampaignFile.Parse($"{campaign}seed: {seed}"), service.Clock.Now);
        foreach (var (index, units) in demand.Index())
        {
            for (int call = 0; call < (decide == "per-request" ? units : 1); call++)
            {
                var decision = await service.DecideAsync($$"""{ "period": {{index + 1}} }""");
                string outcome = Serve(decision, decide == "split", decide == "per-request" ? 1 : units, random);
                Assert.Equal("[]", (await service.RecordAsync(decision.Text("id"), outcome)).Text("flags"));
                Assert.Equal(JsonText.Of(twin.Decide(service.Clock.Now, index + 1), DecisionJson.WriteAnswer), decision.Body);
                twin.Record(service.Clock.Now, decision.Text("id"), JsonText.Parse(outcome, OutcomeJson.Read));
            }
        }

        var status = await service.StatusAsync();
        Assert.Equal(0, status.Number("budgets.stock.excess"));
        return status["reward"].GetDouble();
    }

    /// <summary>Offers each visitor a price until the allowance is sold, and returns the outcome.</summary>
    private static string Serve(Answer decision, bool split, int visitors, Random random)
    {
        decimal allowance = decision["allowance"].TryGetProperty("stock", out var stock) ? stock.GetDecimal() : 0;
        (string Arm, double Share)[] shares = split
            ? [.. decision["shares"].EnumerateObject().Select(share => (share.Name, share.Value.GetDouble()))]
            : [(decision.Text("arm"), 1)];
        var (served, sold) = (Prices.ToDictionary(arm => arm.Key, _ => 0), Prices.ToDictionary(arm => arm.Key, _ => 0));
        for (int visitor = 0; visitor < visitors && sold.Values.Sum() + 1 <= allowance; visitor++)
        {
            double point = random.NextDouble();
            if (shares.FirstOrDefault(share => (point -= share.Share) < 0).Arm is { } arm and not "none")
            {
                served[arm]++;
                sold[arm] += random.NextDouble() < Rates[arm] ? 1 : 0;
            }
        }

        string Totals(string arm) =>
            $$""" "served": {{served[arm]}}, "reward": {{sold[arm] * Prices[arm]}}, "used": { "stock": {{sold[arm]}} }""";
        string totals = split ? $$""" "arms": { "low": { {{Totals("low")}} }, "high": { {{Totals("high")}} } }"""
            : shares[0].Arm == "none" ? """ "reward": 0"""
            : Totals(shares[0].Arm);
        return $$"""{ "demand": {{visitors}}, {{totals}} }""";
    }
}
