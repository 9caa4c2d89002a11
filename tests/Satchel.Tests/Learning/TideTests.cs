using Google.OrTools.LinearSolver;
using MathNet.Numerics.Distributions;
using static Satchel.Tests.Campaigns.Play;

namespace Satchel.Tests.Learning;

/// <summary>Effects that all arms share.</summary>
public class TideTests
{
    [Fact]
    public void An_arm_that_was_played_at_good_hours_does_not_look_good()
    {
        var (campaign, random) = (Shop(stock: 1e9m, periods: 400).Hourly().Scripted(1, 1), new Random(1));
        for (int period = 1; period <= 240; period++)
        {
            var now = Noon.AddHours(period - 1);
            var decision = campaign.Decide(now, exclude: [Hour(period) > 1 ? "dear" : "cheap"]);
            int sold = Binomial.Sample(random, 0.2 * Hour(period), 2000);
            campaign.Record(now, decision.Id, Sold(sold, 2000) with { Reward = sold * (decision.Arm == "dear" ? 20 : 10) });
        }

        // Their plain means are 0.25 and 0.15.
        Assert.All(campaign.Status(Noon).Arms, arm => Assert.Equal(0.2, arm.Used["stock"].Mean, 0.015));
        Assert.All(campaign.Status(Noon).Arms, arm => Assert.Null(arm.ChangedAt));
    }

    [Fact]
    public void A_fading_product_is_estimated_as_it_is_now_on_arms_that_have_not_been_played_since()
    {
        var (campaign, random) = (Shop(stock: 1e9m).Scripted(1, 1), new Random(1));
        for (int period = 1; period <= 60; period++)
        {
            var decision = campaign.Decide(Noon, exclude: [period <= 10 && period % 2 == 0 ? "cheap" : "dear"]);
            int sold = Binomial.Sample(random, (decision.Arm == "dear" ? 0.2 : 0.4) * Math.Exp(-period / 60.0), 5000);
            campaign.Record(Noon, decision.Id, Sold(sold, 5000) with { Reward = sold * (decision.Arm == "dear" ? 20 : 10) });
        }

        Assert.Equal(0.2 / Math.E, campaign.Status(Noon).Arms[1].Used["stock"].Mean, 0.005);
    }

    [Theory]
    [InlineData(DecideMode.PerPeriod, 2000)]
    [InlineData(DecideMode.Split, 2000)]
    [InlineData(DecideMode.PerRequest, 200)]
    public void The_budget_is_spent_where_the_tide_is_high(DecideMode decide, int demand)
    {
        const int Periods = 480;
        (double Rate, decimal Cost)[] arms = [(0.2, 0.002m), (0.45, 0.005m)];
        var spec = World.Spec(decide, Periods, demand, arms: 2, budget: 0.002m * Periods * demand);
        var world = new World(spec, demand, seed: 1, (arm, period) => (arms[arm].Rate * Hour(period), arms[arm].Cost));

        world.Play(Periods);

        // An even pace earns 0.2 for each unit, which is 84% of the optimum.
        Assert.InRange((double)world.Reward / Periods / demand / OptimumOfADay(arms, pace: 0.002), 0.96, 1.01);
    }

    private static double Hour(int period) => 1 + (0.4 * Math.Sin((period + 0.5) * Math.Tau / 24));

    private static double OptimumOfADay((double Rate, decimal Cost)[] arms, double pace)
    {
        using var glop = Solver.CreateSolver("GLOP");
        var budget = glop.MakeConstraint(0, 24 * pace);
        for (int hour = 0; hour < 24; hour++)
        {
            var traffic = glop.MakeConstraint(0, 1);
            foreach (var (rate, cost) in arms)
            {
                var share = glop.MakeNumVar(0, 1, "");
                traffic.SetCoefficient(share, 1);
                budget.SetCoefficient(share, (double)cost);
                glop.Objective().SetCoefficient(share, rate * Hour(hour) / 24);
            }
        }

        glop.Objective().SetMaximization();
        glop.Solve();
        return glop.Objective().Value();
    }
}
