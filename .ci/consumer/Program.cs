// A stranger's program: it sees Satchel only through its packages.
using Satchel;
using Satchel.Simulation;

Arm[] prices = [new("low", 10, [("stock", 1)]), new("high", 20, [("stock", 1)])];
var spec = new CampaignSpec("coats", periods: 4, budgets: [("stock", 30)], prices) { Demand = new() { Expected = 100 } };

var now = DateTimeOffset.UtcNow;
var campaign = new Campaign(spec, now);
var decision = campaign.Decide(now);
var receipt = campaign.Record(now, decision.Id, new Outcome { Demand = 10, Reward = 0 });

// The optimum sells 15 coats at each price.
var market = Market.Conversion(spec, new Dictionary<string, double> { ["low"] = 0.6, ["high"] = 0.2 });
var result = Simulator.Run(new Scenario(spec, [10, 20, 30, 40], market));

Console.WriteLine($"Chose {decision.Arm}. A simulation earned {result.Reward} of an optimum of {result.Optimum}.");
return receipt.Applied && Math.Abs(result.Optimum - 450) < 1e-6 && result.Reward > 0 ? 0 : 1;
