namespace Satchel.Simulation.Tests;

public class PartsAndLossesTests
{
    private static readonly CampaignSpec Refunds = new(
        "refunds",
        50,
        [("stock", 1000)],
        [new("sound", 10, [("stock", 1)]) { MinReward = -10 }, new("faulty", 30, [("stock", 1)]) { MinReward = -10 }])
    {
        Decide = DecideMode.Split,
        Demand = new() { Expected = 5000 },
    };

    [Theory]
    [InlineData("bernoulli")]
    [InlineData("truncated-normal")]
    [InlineData("fixed")]
    public void A_market_with_losses_keeps_its_means_and_the_losing_arm_is_left_alone(string kind)
    {
        var means = Scenarios.Means(("sound", 4, 0.5), ("faulty", -2, 0.01));
        var market = kind switch
        {
            "bernoulli" => Market.Bernoulli(Refunds, means),
            "truncated-normal" => Market.TruncatedNormal(Refunds, means),
            _ => Market.Fixed(Refunds, means),
        };
        double[] totals = new double[2];
        market.Draw(arm: 1, units: 1e6, new Random(1), totals);

        var result = new Scenario(Refunds, [.. Enumerable.Repeat(100.0, 50)], market).Run();

        // The stock lasts for 2,000 units of the sound arm, and the rest are better left unserved.
        Assert.Equal(-2, totals[0] / 1e6, 0.06);
        Assert.Equal(8000, result.Optimum, 1e-6);
        Assert.InRange(result.LossPercent, -4, 8);
    }

    [Theory]
    [InlineData(DecideMode.PerRequest, 0.3)]
    [InlineData(DecideMode.Split, 1)]
    public void Rewards_that_come_late_and_apart_still_teach(DecideMode decide, double rated)
    {
        var scenario = Scenarios.Pricing(decide, periods: 120) with { Delay = 2 };

        var (some, none) = ((scenario with { Rated = rated }).Run(runs: 4), (scenario with { Rated = 0 }).Run(runs: 4));

        Assert.InRange(some.LossPercent, -3, Math.Min(12, none.LossPercent));
    }
}
