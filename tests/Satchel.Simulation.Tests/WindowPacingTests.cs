using Google.OrTools.LinearSolver;

namespace Satchel.Simulation.Tests;

/// <summary>Budgets that refill: the optimum against another solver, and the policies against the optimum.</summary>
public sealed class WindowPacingTests
{
    private static readonly (string Arm, double Reward, double Stock)[] Models =
        [("small", 0.4, 0.1), ("medium", 0.7, 0.3), ("large", 0.9, 0.8), ("poor", 0.3, 0.5)];

    [Fact]
    public void The_optimum_is_that_of_the_whole_program_as_glop_solves_it() => Assert.All(Enumerable.Range(0, 40), seed =>
    {
        var random = new Random(seed);
        BudgetWindow Window(int every) =>
            new("stock", every * random.Next(seed % 10 == 0 ? 0 : 1, 60), $"{every}") { Carry = random.Next(3) == 0 };
        BudgetWindow[] windows = [Window(random.Next(1, 5)), Window(random.Next(5, 20)), new("stock", random.Next(200, 3000))];
        double[] demand = [.. Enumerable.Range(0, 45).Select(_ => random.Next(3) * 100 * random.NextDouble())];

        double optimum = Glop(windows, demand);
        Assert.Equal(optimum, Optimum.Of(Routing(demand, windows)).Reward, 1e-7 * (1 + optimum));
    });

    [Fact]
    public void What_a_daily_cap_keeps_from_the_busy_days_is_spent_on_the_quiet_ones()
    {
        // An even pace would be 0.2 a unit. The two busy days can have only 1,500 each, which leaves 0.32 for the quiet ones.
        var scenario = Weeks(4, DecideMode.Split, new("stock", 4600, "7"), new("stock", 1500, "1"));
        double[] used = new double[28];
        var result = scenario.Run(1, new() { Watch = _ => trace => used[trace.Period - 1] = (double)trace.Used[0] });

        Assert.InRange(used[21..26].Average(), 290, 350);
        Assert.InRange(used[26..].Average(), 1450, 1500);
        Assert.InRange(result.LossPercent, -1, 3);
        Assert.InRange(result.PlainCap.Value, 0, 0.5 * result.Reward);
    }

    [Fact]
    public void What_is_carried_is_saved_for_the_busy_days()
    {
        var result = Weeks(4, DecideMode.Split, new BudgetWindow("stock", 650, "1") { Carry = true }).Run(2);

        Assert.InRange(result.LossPercent, -1, 3);
        Assert.True(result.Reward > 1.2 * Optimum.Of(Weeks(4, DecideMode.Split, new BudgetWindow("stock", 650, "1"))).Reward);
    }

    [Fact]
    public void One_arm_for_a_window_of_one_period_is_the_one_that_earns_most_before_it_runs_out()
    {
        // The best mix has some of the large model, which alone would run out halfway.
        var result = Routing([.. Enumerable.Repeat(1000.0, 200)], new BudgetWindow("stock", 400, "1")).Run(2);

        Assert.InRange(result.Reward / 200, 680, 710);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Requests_are_paced_with_no_end(bool withFeatures)
    {
        double[] demand = [.. Enumerable.Range(0, 14).Select(day => day % 7 < 5 ? 200.0 : 1800)];
        var scenario = Routing(demand, new("stock", 920, "7"), new("stock", 300, "1")).With(spec => spec with
        {
            Periods = CampaignSpec.NoEnd,
            Decide = DecideMode.PerRequest,
            Features = withFeatures ? [new("task", FeatureKind.Category)] : [],
        });

        Assert.InRange(scenario.Run(1).LossPercent, -3, 6);
    }

    [Theory]
    [InlineData(DecideMode.Split, false)]
    [InlineData(DecideMode.PerRequest, false)]
    [InlineData(DecideMode.PerRequest, true)]
    public void A_tenth_to_spare_serves_all(DecideMode decide, bool withFeatures)
    {
        // The medium model earns most for its cost here, so a policy that may save serves under half of the demand.
        var spec = Routing([.. Enumerable.Repeat(300.0, 50)], new BudgetWindow("stock", 1.1m * 0.2m * 15_000)).Campaign with
        {
            Decide = decide,
            Features = withFeatures ? [new("task", FeatureKind.Category)] : [],
        };
        var means = Scenarios.Means(("small", 0.1, 0.2), ("medium", 0.8, 0.5), ("large", 0.9, 0.8), ("poor", 0.1, 0.3));
        var scenario = new Scenario(spec, [.. Enumerable.Repeat(300.0, 50)], Market.Bernoulli(spec, means));

        Assert.InRange(scenario.Run(1).Served, 0, 7500);
        Assert.InRange(scenario.With(own => own with { Serve = ServeRule.All }).Run(2).Served, 0.99 * 15_000, 15_000);
    }

    private static Scenario Weeks(int weeks, DecideMode decide, params BudgetWindow[] windows) =>
        Routing([.. Enumerable.Range(0, 7 * weeks).Select(day => day % 7 < 5 ? 1000.0 : 9000)], windows)
            .With(spec => spec with { Decide = decide });

    private static Scenario Routing(double[] demand, params BudgetWindow[] windows)
    {
        var spec = new CampaignSpec("routing", windows, [.. Models.Select(model => new Arm(model.Arm, 1, [("stock", 1)]))])
        {
            Periods = demand.Length,
            PeriodLength = PeriodLength.Parse("1d"),
            Demand = new() { History = [.. demand.Concat(demand).Select(each => (double?)each)] },
        };
        return new Scenario(spec, demand, Market.Bernoulli(spec, Scenarios.Means(Models)));
    }

    /// <summary>A variable for every period and arm. A budget that carries limits all use up to each window's end.</summary>
    private static double Glop(BudgetWindow[] windows, double[] demand)
    {
        using var solver = Solver.CreateSolver("GLOP");
        var units = demand.Select(most => Array.ConvertAll(Models, _ => solver.MakeNumVar(0, most, ""))).ToArray();
        void Limit(double most, IEnumerable<Variable[]> periods, Func<int, double> each)
        {
            var row = solver.MakeConstraint(0, most);
            periods.SelectMany(period => period.Index()).ToList().ForEach(arm => row.SetCoefficient(arm.Item, each(arm.Index)));
        }

        foreach (var (period, own) in units.Index())
        {
            Limit(demand[period], [own], _ => 1);
            own.Index().ToList().ForEach(arm => solver.Objective().SetCoefficient(arm.Item, Models[arm.Index].Reward));
        }

        foreach (var window in windows)
        {
            int size = window.Periods ?? demand.Length;
            foreach (var (count, periods) in units.Chunk(size).Index())
            {
                var limited = window.Carry ? units.Take((count + 1) * size) : periods;
                Limit((double)window.Amount * (window.Carry ? count + 1 : 1), limited, arm => Models[arm].Stock);
            }
        }

        solver.Objective().SetMaximization();
        Assert.Equal(Solver.ResultStatus.OPTIMAL, solver.Solve());
        return solver.Objective().Value();
    }
}
