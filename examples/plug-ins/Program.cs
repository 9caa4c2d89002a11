using PlugIns;
using Satchel;
using Satchel.Simulation;

Arm[] prices = [new("price-20", 20, [("stock", 1)]), new("price-30", 30, [("stock", 1)]), new("price-40", 40, [("stock", 1)])];
var spec = new CampaignSpec("coats", periods: 200, budgets: [("stock", 6000)], prices) { Demand = new() { History = [100] } };

// Your own market, under the default policy and forecaster and then under your own.
var scenario = new Scenario(spec, demand: [.. Enumerable.Repeat(100.0, 200)], new Shoppers(spec));
SimulationResult[] results =
[
    Simulator.Run(scenario),
    Simulator.Run(scenario, new() { Policy = () => new PacedGreedy(), Forecaster = context => new LikeLastPeriod(context) }),
];
foreach (var result in results)
{
    Console.WriteLine($"{result.Policy} earned {result.Reward:N0} of an optimum of {result.Optimum:N0}.");
}

// The same two plug into a live campaign.
var now = DateTimeOffset.UtcNow;
var campaign = new Campaign(spec, now, new()
{
    Policy = () => new PacedGreedy(),
    Forecaster = context => new LikeLastPeriod(context),
});
Console.WriteLine($"Period 1: {campaign.Decide(now).Arm}.");

// The optimum sells 4,000 coats at 30 and 2,000 at 40.
return Math.Abs(results[0].Optimum - 200_000) < 1e-6 && results.All(result => result.LossPercent < 10) ? 0 : 1;
