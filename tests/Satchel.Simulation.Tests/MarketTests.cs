using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;
using Satchel.Numerics;

namespace Satchel.Simulation.Tests;

public class MarketTests
{
    private static readonly CampaignSpec Spec = new("market", 1, [("stock", 1)], [new("a", 5, [("stock", 2)])]);

    [Theory]
    [InlineData("conversion")]
    [InlineData("bernoulli")]
    [InlineData("truncated-normal")]
    [InlineData("fixed")]
    public void Each_kind_of_outcome_has_its_stated_mean_and_stays_within_the_max(string kind)
    {
        var random = new SeededRandom(1);
        double[] shares = [0, 1e-9, 0.001, 0.05, 0.3, 0.5, 0.8, 0.999, 1];
        foreach (var (share, units) in shares.SelectMany(share => new[] { 1, 7, 50, 1e6, 1e15 }.Select(units => (share, units))))
        {
            var market = Create(kind, share);
            var (reward, stock) = (new RunningStatistics(), new RunningStatistics());
            double[] totals = new double[2];
            for (int draw = 0; draw < 3000; draw++)
            {
                market.Draw(0, units, random, totals);
                reward.Push(totals[0] / units / 5);
                stock.Push(totals[1] / units / 2);
            }

            // No outcome in [0, 1] varies more than an all-or-nothing one.
            double tolerance = (5 * Math.Sqrt(share * (1 - share) / units / 3000)) + 1e-12;
            Assert.All([reward, stock], entry => Assert.Equal(share, entry.Mean, tolerance));
            Assert.All([reward, stock], entry => Assert.True(entry.Minimum >= 0 && entry.Maximum <= 1 + 1e-15));
        }
    }

    [Theory]
    [InlineData(-2.0)]
    [InlineData(0.3)]
    [InlineData(3.0)]
    public void The_truncated_normal_has_the_textbook_distribution(double centre)
    {
        double Below(double x) => Normal.CDF(centre, 1, x) - Normal.CDF(centre, 1, 0);
        double mean = centre + ((Normal.PDF(centre, 1, 0) - Normal.PDF(centre, 1, 1)) / Below(1));
        var (normal, random) = (new TruncatedNormal(mean), new SeededRandom(2));

        double[] draws = [.. Enumerable.Range(0, 40_000).Select(_ => normal.Sum(random, 1))];

        Assert.All(
            [0.1, 0.3, 0.5, 0.7, 0.9], x => Assert.Equal(Below(x) / Below(1), draws.Count(draw => draw < x) / 40_000.0, 0.01));
    }

    [Theory]
    [InlineData(20, 0.3)]
    [InlineData(500, 0.2)]
    [InlineData(100_000, 0.9)]
    public void Binomial_draws_follow_the_binomial_distribution(int trials, double rate)
    {
        var random = new SeededRandom(3);

        double[] draws = [.. Enumerable.Range(0, 40_000).Select(_ => Sampling.Binomial(random, trials, rate))];

        foreach (double deviations in new[] { -2, -1, 0, 0.5, 2 })
        {
            double count = Math.Floor((trials * rate) + (deviations * Math.Sqrt(trials * rate * (1 - rate))));
            Assert.Equal(Binomial.CDF(rate, trials, count), draws.Count(draw => draw <= count) / 40_000.0, 0.01);
        }
    }

    [Theory]
    [InlineData("conversion")]
    [InlineData("bernoulli")]
    public void A_cut_matches_serving_units_one_by_one_until_the_allowance_runs_out(string kind)
    {
        // An allowance of 21 covers ten uses of 2. The tenth success at a rate of 0.1 comes at unit 100 on average.
        var (market, random) = (Create(kind, 0.1), new SeededRandom(4));
        var (served, reward) = (new RunningStatistics(), new RunningStatistics());
        double[] totals = new double[2];
        for (int draw = 0; draw < 20_000; draw++)
        {
            market.Draw(0, 5000, random, totals);
            served.Push(market.Cut(0, 5000, [21], random, totals));
            reward.Push(totals[0]);
            Assert.Equal(20, totals[1]);
        }

        Assert.Equal(100, served.Mean, 1.0);
        Assert.Equal(Math.Sqrt(10 * 0.9) / 0.1, served.StandardDeviation, 1.0);
        Assert.Equal(50, reward.Mean, 0.8);
    }

    [Fact]
    public void The_truncated_normal_can_be_placed_at_any_mean() =>
        Assert.All(
            Enumerable.Range(0, 400).Select(step => Math.Exp(-step / 10.0)),
            mean => Assert.Equal(1, new TruncatedNormal(mean).Sum(new SeededRandom(5), 1e9) / 1e9 / mean, 0.001));

    [Fact]
    public void A_truth_that_contradicts_the_spec_is_refused_by_its_key()
    {
        static string Field(Func<Market> create) => Assert.Throws<SatchelException>(create).Field;

        Assert.Equal("simulation.rates.a", Field(() => Create("conversion", 1.5)));
        Assert.Equal("simulation.means.a.reward", Field(() => Create("fixed", 1.5)));
        Assert.Equal("simulation.rates.b", Field(() => Market.Conversion(Spec, new Dictionary<string, double> { ["b"] = 0.1 })));
        Assert.Equal("simulation.means", Field(() => Market.Bernoulli(Spec, Scenarios.Means())));
    }

    private static Market Create(string kind, double share) => kind switch
    {
        "conversion" => Market.Conversion(Spec, new Dictionary<string, double> { ["a"] = share }),
        "bernoulli" => Market.Bernoulli(Spec, Scenarios.Means(("a", 5 * share, 2 * share))),
        "truncated-normal" => Market.TruncatedNormal(Spec, Scenarios.Means(("a", 5 * share, 2 * share))),
        _ => Market.Fixed(Spec, Scenarios.Means(("a", 5 * share, 2 * share))),
    };
}
