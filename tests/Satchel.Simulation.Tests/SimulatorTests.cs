using Satchel.Policies;

namespace Satchel.Simulation.Tests;

public class SimulatorTests
{
    public static TheoryData<DecideMode> Modes => [.. Enum.GetValues<DecideMode>()];

    [Fact]
    public void The_optimum_is_the_best_mix_worked_out_by_hand()
    {
        // 0.18 a visitor is a third of the way from p20's 0.15 to p15's 0.24, so a visitor earns 3 + (3.6 - 3) / 3.
        var result = Scenarios.Pricing().Run(runs: 1);

        Assert.Equal(24_000 * 3.2, result.Optimum, 1e-6);
    }

    [Theory]
    [MemberData(nameof(Modes))]
    public void A_seed_gives_the_same_result_on_any_number_of_threads(DecideMode decide)
    {
        var scenario = Scenarios.Pricing(decide, periods: 48);

        double Reward(Scenario played, int threads) => played.Run(runs: 6, new() { Threads = threads }).Reward;

        Assert.Equal(Reward(scenario, 1), Reward(scenario, 5));
        Assert.NotEqual(Reward(scenario, 1), Reward(scenario.With(spec => spec with { Seed = 2 }), 1));
    }

    [Theory]
    [MemberData(nameof(Modes))]
    public void Under_cap_a_policy_that_ignores_the_budget_spends_exactly_all_of_it(DecideMode decide)
    {
        foreach (int delay in new[] { 0, 3 })
        {
            var result = (Scenarios.Pricing(decide) with { Delay = delay }).Run(runs: 3, new() { Policy = () => new Always(0) });

            Assert.All(result.Each, run => Assert.Equal(4320, run.Used[0]));
            Assert.Equal(43_200, result.Reward);
            Assert.InRange(result.StoppedAt, 100, 160);
        }
    }

    [Fact]
    public void Under_cap_arms_that_need_no_spent_resource_go_on()
    {
        var spec = new CampaignSpec("two", 10, [("stock", 5)], [new("dear", 2, [("stock", 1)]), new("free", 1)]);
        var market = Market.Fixed(spec, Scenarios.Means(("dear", 2, 1), ("free", 1, 0)));

        var scenario = new Scenario(spec, [.. Enumerable.Repeat(1.0, 10)], market);
        var result = scenario.Run(runs: 1, new() { Policy = () => new FirstOffered() });

        Assert.Equal((15, 5, 10), (result.Reward, result.Used["stock"], result.StoppedAt));
    }

    [Fact]
    public void Under_the_papers_rule_the_period_that_passes_a_budget_earns_nothing_and_is_the_end()
    {
        var spec = new CampaignSpec("paper", 10, [("stock", 7)], [new("a", 1, [("stock", 1)])]);
        var scenario = new Scenario(spec, [.. Enumerable.Repeat(2.0, 10)], Market.Fixed(spec, Scenarios.Means(("a", 1, 1))));

        var result = (scenario with { Stopping = Stopping.Paper }).Run(runs: 1, new() { Policy = () => new Always(0) });

        Assert.Equal((6, 6, 3), (result.Reward, result.Used["stock"], result.StoppedAt));
    }

    [Theory]
    [InlineData(0, 9)]
    [InlineData(3, 6)]
    public void An_outcome_is_known_only_after_the_delay(int delay, int knownAtTheLastChoice)
    {
        var policy = new Always(3);

        (Scenarios.Pricing(periods: 10) with { Delay = delay }).Run(runs: 1, new() { Policy = () => policy });

        Assert.Equal(knownAtTheLastChoice, policy.LessonsAtLastChoice);
    }

    [Theory]
    [InlineData(Noise.PerUnit, false)]
    [InlineData(Noise.PerPeriod, true)]
    public void Under_per_period_noise_a_period_moves_as_one(Noise noise, bool allOrNothing)
    {
        var scenario = Scenarios.Pricing().With(spec => spec with { Budgets = [("stock", 1e9m)] }) with { Noise = noise };
        var periods = new List<bool>();

        scenario.Run(runs: 1, new()
        {
            Policy = () => new Always(0),
            Watch = _ => period => periods.Add(period.Used[0] == 0 || (double)period.Used[0] == period.Demand),
        });

        Assert.All(periods, each => Assert.Equal(allOrNothing, each));
    }

    [Fact]
    public void Too_few_periods_of_demand_are_refused()
    {
        var error = Assert.Throws<SatchelException>(() => (Scenarios.Pricing() with { Demand = [1, 2] }).Run());

        Assert.Equal("simulation.demand has 2 periods, but the campaign has 240.", error.Message);
    }

    [Fact]
    public void A_cancelled_simulation_stops()
    {
        using var cancel = new CancellationTokenSource();
        var options = new SimulationOptions { Watch = _ => _ => cancel.Cancel() };

        Assert.ThrowsAny<OperationCanceledException>(() => Simulator.Run(Scenarios.Pricing(), options, cancel.Token));
    }

    [Fact]
    public void Ar1_demand_has_its_stationary_mean_and_variance()
    {
        double[] demand = Ar1Demand.Sample(alpha: 2, beta: 0.5, sigma: 0.5, periods: 100_000, seed: 1);

        Assert.Equal(4, demand[0]);
        Assert.Equal(4, demand.Average(), 0.02);
        Assert.Equal(0.25 / (1 - 0.25), demand.Average(each => (each - 4) * (each - 4)), 0.01);
    }

    private sealed class Always(int arm) : IPolicy
    {
        private int _lessons;

        public int LessonsAtLastChoice { get; private set; }

        public void Choose(Situation situation, Choice choice) => (choice.Mix[arm], LessonsAtLastChoice) = (1, _lessons);

        public void Learn(Situation situation, Lesson lesson) => _lessons++;
    }

    private sealed class FirstOffered : IPolicy
    {
        public void Choose(Situation situation, Choice choice) => choice.Mix[situation.IsOffered(0) ? 0 : 1] = 1;
    }
}
