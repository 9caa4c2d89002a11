using MathNet.Numerics.Distributions;
using static Satchel.Tests.Campaigns.Play;

namespace Satchel.Tests.Learning;

/// <summary>What is believed follows from the outcomes that stand, in bounded memory.</summary>
public class ChronicleTests
{
    [Theory]
    [InlineData(5)]
    [InlineData(97)]
    public void A_mistyped_outcome_that_is_corrected_leaves_no_trace(int mistyped)
    {
        var (clean, corrected) = (Shop(stock: 1e9m, periods: 200).Scripted(1), Shop(stock: 1e9m, periods: 200).Scripted(1));
        var random = new Random(1);
        int[] sales = [.. Enumerable.Range(0, 101).Select(period => Binomial.Sample(random, period < 60 ? 0.3 : 0.1, 1000))];
        for (int period = 1; period <= 100; period++)
        {
            clean.Record(Noon, clean.Decide(Noon).Id, Sold(sales[period], demand: 1000));
            corrected.Record(Noon, corrected.Decide(Noon).Id, period == mistyped ? Sold(9e8m, 1e9) : Sold(sales[period], 1000));
            corrected.Status(Noon);
        }

        corrected.Record(Noon, $"{mistyped}", Sold(sales[mistyped], demand: 1000));

        var (expected, actual) = (clean.Status(Noon).Arms[0], corrected.Status(Noon).Arms[0]);
        Assert.Equal((60, 60), (expected.ChangedAt, actual.ChangedAt));
        Assert.Equal(expected.Reward.Mean, actual.Reward.Mean, 1e-9);
        Assert.Equal(expected.Reward.High, actual.Reward.High, 1e-9);
    }

    [Fact]
    public void An_outcome_from_before_a_change_that_comes_after_it_does_not_undo_it()
    {
        var campaign = Shop(stock: 1e9m).Scripted(1);
        string[] ids = [.. Enumerable.Range(1, 30).Select(period => campaign.Decide(Noon, period).Id)];

        foreach (int index in Enumerable.Range(0, 30).Reverse())
        {
            campaign.Record(Noon, ids[index], Sold(index < 20 ? 300 + index : 100 - index, demand: 1000));
        }

        Assert.Equal(21, campaign.Status(Noon).Arms[0].ChangedAt);
        Assert.Equal(0.75, campaign.Status(Noon).Arms[0].Reward.Mean, 0.05);
    }

    [Theory]
    [InlineData(DecideMode.PerPeriod, 1000)]
    [InlineData(DecideMode.Split, 1000)]
    [InlineData(DecideMode.PerRequest, 60)]
    public void Restarts_and_looks_at_the_status_change_no_decision_in_a_market_that_moves(DecideMode decide, int demand)
    {
        var (steady, restarted) = (Stormy(decide, demand, 700), Stormy(decide, demand, 700));

        while (steady.Period < 700)
        {
            restarted.Campaign = CampaignSnapshot.Restore(CampaignSnapshot.Save(restarted.Campaign), new());
            Assert.Equal(4, restarted.Status.Arms.Count);
            Assert.Equal(steady.Play(35), restarted.Play(35));
        }

        Assert.Equal(steady.Status.Arms.Select(arm => arm.Reward), restarted.Status.Arms.Select(arm => arm.Reward));
        Assert.Contains(steady.Status.Arms, arm => arm.ChangedAt > 600);
    }

    [Theory]
    [InlineData(DecideMode.Split, 1000)]
    [InlineData(DecideMode.PerRequest, 40)]
    public void Memory_does_not_grow_with_the_decisions_or_the_changes(DecideMode decide, int demand)
    {
        var world = Stormy(decide, demand, 3000);

        world.Play(3000);

        var chronicle = world.Campaign.State.Learner.Chronicle;
        Assert.All(Enumerable.Range(0, 4), arm => Assert.InRange(chronicle.HistoryOf(arm).Count, 1, 384));
        Assert.InRange(chronicle.ChangedAt(3), 2900, 3000);
    }

    [Theory]
    [InlineData(1, 0)]
    [InlineData(100, 1)]
    public void A_request_that_takes_a_large_part_of_a_budget_ends_its_plan(int used, int plans)
    {
        var spec = Shop(DecideMode.PerRequest, stock: 10_000) with { Arms = [new("cheap", 1000, [("stock", 100)])] };
        var campaign = (spec with { Demand = new() { Expected = 1e6 } }).Scripted(1);
        Assert.All(Enumerable.Range(0, 1000), _ => campaign.Record(Noon, campaign.Decide(Noon).Id, Sold(1)));
        var plan = campaign.State.Plan;

        campaign.Record(Noon, campaign.Decide(Noon).Id, Sold(used));
        campaign.Decide(Noon);

        Assert.Equal(plans, ReferenceEquals(plan, campaign.State.Plan) ? 0 : 1);
    }

    /// <summary>A daily tide, and a best arm that is down for ten periods in every hundred.</summary>
    private static World Stormy(DecideMode decide, int demand, int periods) =>
        new(World.Spec(decide, periods, demand, arms: 4, budget: 0.003m * periods * demand), demand, seed: 1, (arm, period) =>
            arm == 3 && period % 100 is >= 50 and < 60
                ? (0, 0)
                : ((0.2 + (0.15 * arm)) * (1 + (0.3 * Math.Sin(period * Math.Tau / 24))), 0.001m * (arm + 1)));
}
