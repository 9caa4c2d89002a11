using Satchel.Simulation.Paper;

namespace Satchel.Simulation.Tests;

public class PaperTests
{
    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Lemma_31s_instances_have_the_optima_worked_out_by_hand(bool falls)
    {
        // Where demand falls, Q = 17T/32 and the budget T/2 buys 15T/32 lavish units and 2T/32 thrifty ones.
        double expected = falls ? (15 + (2 * 0.75)) / 32 : 0.75;

        double optimum = Optimum.Of(HardInstances.Lemma31(3200, falls)).Reward / 3200;

        Assert.Equal(expected, optimum, 1e-12);
    }

    [Theory]
    [InlineData(-1, 800, 800)]
    [InlineData(1, 1200, 1000)]
    public void Theorem_32s_instances_miss_the_advice_by_epsilon(int sign, double demand, double optimum)
    {
        var instance = HardInstances.Theorem32(1000, error: 0.2, sign);

        Assert.Equal(1000, Assert.Single(instance.Advice));
        Assert.Equal(demand, instance.TotalDemand, 1e-9);
        Assert.Equal(optimum, Optimum.Of(instance).Reward, 1e-9);
        Assert.All(instance.Demand.Take(500), early => Assert.Equal(1, early));
    }

    [Fact]
    public void At_200000_periods_only_advice_beats_lemma_31s_bound()
    {
        var bench = new Bench();
        var lemma = new NoAdvice(bench, PaperSize.Full with { Runs = 1, LongHorizons = [200_000] });

        bench.Run(progress: null, TestContext.Current.CancellationToken);

        Assert.Equal(5, lemma.WithoutAdvice.Count(curve => curve.Y[0].Mean >= 1.0 / 32));

        // An independent implementation found 0.021.
        Assert.Equal(0.021, lemma.WithAdvice.Y[0].Mean, 0.002);
    }

    [Fact]
    public void A_sampled_instance_has_the_papers_parameters_and_a_budget_that_binds()
    {
        var scenario = new SampledInstance(3).Over(15_000);

        Assert.Equal(10, scenario.Campaign.Arms.Count);
        Assert.Equal([45_000, 45_000, 45_000], scenario.Campaign.Budgets.Select(budget => budget.Amount));
        Assert.Equal(4, scenario.Demand.Average(), 0.05);
        Assert.Contains(Optimum.Of(scenario).ShadowPrices, price => price > 0);
        Assert.Equal(scenario.Demand.Take(5000), new SampledInstance(3).Over(5000).Demand);
    }

    [Fact]
    public void Narrow_bounds_miss_as_often_as_a_count_by_hand_says()
    {
        // One coin flip with mean 0.9 that lands 0 has the UCB 4L. That is below 0.9 at δ = 0.9, and above it at δ = 0.6.
        var spec = new SampledInstance(1).Over(10).Campaign;
        var means = spec.Budgets.Select(budget => budget.Resource).Append("reward").ToDictionary(entry => entry, _ => 0.9);
        var market = Market.Fixed(
            spec, spec.Arms.ToDictionary(arm => arm.Name, IReadOnlyDictionary<string, double> (_) => means));

        var coverage = new Coverage(PaperSize.Full with { Horizon = 10 }, market);

        Assert.Equal(0.1, coverage.CoinFlips[0].WorstRate, 0.01);
        Assert.Equal(0, coverage.CoinFlips[1].WorstRate);
        Assert.Equal(1, coverage.PaperOutcomes[0].CleanRuns);
    }

    [Fact]
    public void The_exponent_of_a_power_law_is_its_power() =>
        Assert.Equal(0.75, Curve.Of("c", [10, 300, 5000], x => new(7 * Math.Pow(x, 0.75))).Exponent, 1e-12);

    [Theory]
    [InlineData(4, "holds")]
    [InlineData(3, "holds in part")]
    [InlineData(2, "holds in part")]
    [InlineData(1, "does not hold")]
    public void A_verdict_follows_from_the_cases(int passed, string verdict) =>
        Assert.Equal(verdict, new Claim("", "", "", [.. Enumerable.Range(0, 4).Select(index => index < passed)]).VerdictInWords);
}
