namespace Satchel.Simulation.Tests;

public class BaselineTests
{
    public static MatrixTheoryData<string, DecideMode> Ways =>
        new(["pdb", "ad-ucb", "sw-ucb", "ucb1"], Enum.GetValues<DecideMode>());

    [Theory]
    [MemberData(nameof(Ways))]
    public void A_baseline_earns_within_its_budget_however_it_decides_and_with_late_outcomes(string policy, DecideMode decide)
    {
        var scenario = Scenarios.Pricing(decide, level: 20).With(spec => spec with { Policy = new(policy) }) with { Delay = 2 };

        var result = scenario.Run(runs: 2);

        // Selling all the stock at the lowest price loses 44%.
        Assert.InRange(result.LossPercent, 0, 45);
        Assert.InRange(result.Used["stock"], 1, (double)scenario.Campaign.Budgets["stock"]);
    }

    [Fact]
    public void Sw_ucb_takes_the_windows_that_are_not_named_from_the_true_demand()
    {
        // Demand falls once, by half of q̄. With the largest means 0.8 and 0.5, V is 0.4 for reward and 0.25 for use.
        // L = ln(12·2·1000³) = 23.90, so w = (2·23.90)^(1/3)·(1000/V)^(2/3) is 668.5 and 914.5.
        Arm[] arms = [new("a", 1, [("stock", 1)]), new("b", 1, [("stock", 1)])];
        var spec = new CampaignSpec("c", 1000, [("stock", 100)], arms) { Policy = new("sw-ucb"), Demand = new() { Max = 4 } };
        double[] demand = [.. Enumerable.Range(0, 1000).Select(period => period < 300 ? 3.0 : 1)];
        var scenario = new Scenario(spec, demand, Market.Fixed(spec, Scenarios.Means(("a", 0.8, 0.2), ("b", 0.3, 0.5))));
        var partly = scenario.With(each => each with { Policy = new("sw-ucb", ("useWindow", 7)) });

        Assert.Equal([("rewardWindow", 669), ("useWindow", 915)], TrueWindows.Fill(scenario).Campaign.Policy.Options);
        Assert.Equal([("rewardWindow", 669), ("useWindow", 7)], TrueWindows.Fill(partly).Campaign.Policy.Options);
        Assert.Contains("rewardWindow 669", TrueWindows.Note(scenario), StringComparison.Ordinal);
        Assert.Null(TrueWindows.Note(TrueWindows.Fill(scenario)));
        Assert.Equal(TrueWindows.Fill(scenario).Run(1).Reward, scenario.Run(1).Reward);
    }
}
