namespace Satchel.Simulation.Tests;

/// <summary>OA-TS against the optimum, against published figures, and in the cases that simpler policies get wrong.</summary>
public class DefaultPolicyTests
{
    [Theory]
    [InlineData(DecideMode.PerPeriod, 0)]
    [InlineData(DecideMode.Split, 0)]
    [InlineData(DecideMode.PerRequest, 0)]
    [InlineData(DecideMode.PerPeriod, 3)]
    [InlineData(DecideMode.Split, 3)]
    [InlineData(DecideMode.PerRequest, 3)]
    public void It_comes_close_to_the_optimum_and_spends_the_budget_at_the_end(DecideMode decide, int delay)
    {
        // Four periods of open requests would hold a tenth of the stock at their max, and choke the last sales.
        var scenario = Scenarios.Pricing(decide).With(spec => spec with { Feedback = new() { Hold = HoldRule.Expected } });

        var result = (scenario with { Delay = delay }).Run(runs: 20);

        Assert.InRange(result.LossPercent, -0.5, 3);
        Assert.InRange(result.Used["stock"], 0.98 * 4320, 1.002 * 4320);
        Assert.InRange(result.StoppedAt, 234, 240);
    }

    /// <summary>
    /// Ferreira, Simchi-Levi and Wang's instance. In a public reproduction, their TS-update loses 0.52% and 0.95%.
    /// </summary>
    [Theory]
    [InlineData(250, 10_100, 0.52)]
    [InlineData(500, 17_950, 0.95)]
    public void It_does_about_as_well_as_ts_update_on_its_own_instance(int stock, double optimum, double published)
    {
        var rates = new Dictionary<string, double> { ["29.9"] = 0.8, ["34.9"] = 0.6, ["39.9"] = 0.3, ["44.9"] = 0.1 };
        Arm[] arms = [.. rates.Keys.Select((name, step) => new Arm(name, 29.9m + (5 * step), [("stock", 1)]))];
        var spec = new CampaignSpec("ferreira", 1000, [("stock", stock)], arms) { Forecast = "mean" };

        var result = new Scenario(spec, [.. Enumerable.Repeat(1.0, 1000)], Market.Conversion(spec, rates)).Run(runs: 100);

        Assert.Equal(optimum, result.Optimum, 1e-6);
        Assert.InRange(result.LossPercent, 0, published + 0.35);
    }

    [Fact]
    public void An_arm_that_costs_a_hundred_times_the_others_does_not_eat_the_budget()
    {
        Arm[] arms =
            [new("small", 1, [("stock", 0.0003m)]), new("large", 1, [("stock", 0.03m)]), new("huge", 1, [("stock", 0.1m)])];
        var spec = Scenarios.Pricing().Campaign with { Arms = arms, Budgets = [("stock", 3.6m)] };
        var market = Market.Bernoulli(spec, Scenarios.Means(("small", 0.7, 0.0001), ("large", 0.9, 0.01), ("huge", 0.95, 0.03)));

        var result = (Scenarios.Pricing() with { Campaign = spec, Market = market }).Run(runs: 20);

        Assert.InRange(result.LossPercent, 0, 2);
    }

    [Fact]
    public void An_arm_whose_max_cannot_pay_is_never_played()
    {
        var spec = Scenarios.Pricing().Campaign with
        {
            Arms = [new("good", 10), new("hopeless", 1)],
            Prior = [new("good", 1000, 5000)],
            Periods = 200,
        };
        var market = Market.Conversion(spec, new Dictionary<string, double> { ["good"] = 0.5, ["hopeless"] = 1 });
        double served = 0;

        var scenario = Scenarios.Pricing() with { Campaign = spec, Market = market };
        scenario.Run(runs: 1, new() { Watch = _ => period => served += period.Served[1] });

        Assert.Equal(0, served);
    }

    [Fact]
    public void It_follows_arms_that_swap_places_with_a_half_life_or_without()
    {
        int PeriodsLost(double? halfLife, int seed)
        {
            var (now, random, lost) = (DateTimeOffset.UnixEpoch, new Random(seed), 0);
            var spec = new CampaignSpec("drift", 600, [], [new("first", 1), new("second", 1)])
            {
                HalfLife = halfLife,
                Seed = seed,
            };
            var campaign = new Campaign(spec, now);
            for (int period = 1; period <= 500; period++)
            {
                var decision = campaign.Decide(now);
                bool best = (decision.Arm == "first") == (period <= 300);
                campaign.Record(
                    now, decision.Id, new() { Demand = 500, Reward = (decimal)Sampling.Binomial(random, 500, best ? 0.3 : 0.2) });
                lost += best ? 0 : 1;
            }

            return lost;
        }

        Assert.InRange(Enumerable.Range(0, 10).Average(seed => PeriodsLost(halfLife: 10, seed)), 0, 35);
        Assert.InRange(Enumerable.Range(0, 10).Average(seed => PeriodsLost(halfLife: null, seed)), 0, 15);
    }

    [Fact]
    public void Advice_on_a_rise_in_demand_that_no_history_shows_lowers_the_loss()
    {
        var steady = Scenarios.Pricing();
        var rising = steady with
        {
            Demand = [.. steady.Demand.Select((demand, period) => period < 120 ? demand / 2 : demand * 3)],
        };

        var advised = rising with { Advice = [rising.TotalDemand] };

        Assert.True(advised.Run().LossPercent < rising.Run().LossPercent - 3);
    }
}
