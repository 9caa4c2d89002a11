namespace Satchel.Simulation.Tests;

public sealed class MovingMarketTests
{
    private static readonly CampaignSpec Spec = new("tide", 4, [("stock", 25)], [new Arm("a", 10, [("stock", 1)])]);

    [Fact]
    public void The_optimum_saves_the_budget_for_the_periods_that_pay_best()
    {
        var optimum = Optimum.Of(Tide());

        // All 20 units of periods 3 and 4 at 8, and 5 of the first 20 at 2.
        Assert.Equal(170, optimum.Reward, 1e-6);
        Assert.Equal(2, optimum.ShadowPrices[0], 1e-6);
        Assert.Equal([0.625, 0.375], optimum.Mix.Select(share => Math.Round(share, 6)));
        Assert.Equal([0.5, 0.5, 8, 8], optimum.PerUnit(entry: 0).Select(reward => Math.Round(reward, 6)));
    }

    [Theory]
    [InlineData(DecideMode.PerPeriod)]
    [InlineData(DecideMode.Split)]
    [InlineData(DecideMode.PerRequest)]
    public void Each_period_is_served_by_its_own_market(DecideMode decide)
    {
        var perUnit = new List<double>();
        var scenario = Tide().With(spec => spec with { Decide = decide, Budgets = [("stock", 1000)] });

        scenario.Run(1, new() { Watch = _ => period => perUnit.Add((double)period.Reward / period.Served[0]) });

        Assert.Equal([2, 2, 8, 8], perUnit);
    }

    [Fact]
    public void A_sliding_window_is_shorter_where_the_market_moves()
    {
        var spec = Spec with { Periods = 1000, Policy = new("sw-ucb"), Demand = new() { Max = 10 } };
        var moving = Market.Moving(Enumerable.Range(0, 50).Select(turn => ((20 * turn) + 1, Paying(turn % 2 == 0 ? 2 : 8))));
        double Window(Market market) =>
            TrueWindows.Fill(new(spec, [.. Enumerable.Repeat(10.0, 1000)], market)).Campaign.Policy["rewardWindow"].Value;

        Assert.InRange(Window(moving), 1, Window(Paying(8)) / 10);
    }

    [Fact]
    public void With_no_demand_nothing_can_be_earned() =>
        Assert.Equal(0, Optimum.Of(Tide() with { Demand = [0, 0, 0, 0] }).Reward);

    [Fact]
    public void Every_period_needs_exactly_one_market_that_fits()
    {
        var other = Market.Fixed(Spec with { Arms = [new Arm("b", 10, [("stock", 1)])] }, Scenarios.Means(("b", 1, 1)));
        static string Refusal(Func<object> make) => Assert.Throws<SatchelException>(make).Message;

        Assert.Contains("must begin in period 1", Refusal(() => Market.Moving((2, Paying(1)))));
        Assert.Contains("must begin in period 1", Refusal(() => Market.Moving()));
        Assert.Contains("Two markets begin in period 1", Refusal(() => Market.Moving((1, Paying(1)), (1, Paying(2)))));
        Assert.Contains("other arms", Refusal(() => (Tide() with { Market = Market.Moving((1, Paying(1)), (3, other)) }).Run()));
    }

    private static Scenario Tide() => new(Spec, [10, 10, 10, 10], Market.Moving((3, Paying(8)), (1, Paying(2))));

    private static Market Paying(double reward) => Market.Fixed(Spec, Scenarios.Means(("a", reward, 1)));
}
