namespace Satchel.Simulation.Tests;

public class ExtremeScenarioTests
{
    private static readonly decimal[] Sizes = [0, 1e-12m, 0.3m, 1, 1e6m];

    [Fact]
    public void Scenarios_at_the_ends_of_every_range_stay_within_their_budgets() => Assert.All(Enumerable.Range(0, 650), seed =>
    {
        var scenario = NewScenario(new Random(seed));

        var result = scenario.Run(runs: 1);

        Assert.True(double.IsFinite(result.LossPercent));
        Assert.All(
            scenario.Campaign.Budgets.Index(), each => Assert.InRange(result.Each[0].Used[each.Index], 0, each.Item.Amount));
    });

    [Fact]
    public void A_horizon_that_runs_off_the_calendar_is_refused()
    {
        var spec = new CampaignSpec("long", 1000, [], [new("a", 1)]) { PeriodLength = PeriodLength.Parse("120mo") };
        var scenario = new Scenario(
            spec, new double[1000], Market.Conversion(spec, new Dictionary<string, double> { ["a"] = 1 }));

        Assert.Equal("periods", Assert.Throws<SatchelException>(() => scenario.Run(runs: 1)).Field);
    }

    [Fact]
    public void A_market_that_was_made_for_other_arms_is_refused()
    {
        var reordered = Scenarios.Pricing().With(spec => spec with { Arms = [.. spec.Arms.Reverse()] });

        Assert.Equal("simulation", Assert.Throws<SatchelException>(() => reordered.Run(runs: 1)).Field);
    }

    private static Scenario NewScenario(Random random)
    {
        T Pick<T>(params T[] choices) => choices[random.Next(choices.Length)];

        Arm[] arms = [.. "abc".Select(name => new Arm($"{name}", Pick(Sizes), [("stock", Pick(Sizes))]))];
        var spec = new CampaignSpec("extreme", Pick(1, 2, 20), [("stock", Pick([.. Sizes, 20, 1e15m]))], arms)
        {
            Decide = Pick(Enum.GetValues<DecideMode>()),
            Policy = new(Pick([.. Policies.PolicyCatalog.Names])),
            Demand = new() { Max = Pick(1, 100, 1e9) },
        };

        double Share() => Pick(0, 1e-200, 1e-9, 0.5, 1 - 1e-12, 1);
        var means = Scenarios.Means(
            [.. arms.Select(arm => (arm.Name, Share() * (double)arm.MaxReward, Share() * (double)arm.MaxUse["stock"]))]);
        var market = random.Next(4) switch
        {
            0 => Market.Conversion(spec, arms.ToDictionary(arm => arm.Name, _ => Share())),
            1 => Market.Bernoulli(spec, means),
            2 => Market.TruncatedNormal(spec, means),
            _ => Market.Fixed(spec, means),
        };

        double busiest = spec.Decide == DecideMode.PerRequest ? 10 : 1e9;
        return new Scenario(spec, [.. Enumerable.Range(0, spec.Periods).Select(_ => Pick(0, 1e-12, 0.5, 7, busiest))], market)
        {
            Noise = Pick(Enum.GetValues<Noise>()),
            Stopping = Pick(Stopping.Cap, Stopping.Cap, Stopping.Paper),
            Delay = Pick(0, 0, 3),
        };
    }
}
