using MathNet.Numerics.Distributions;
using Satchel.Numerics;
using Satchel.Policies;
using static Satchel.Tests.Campaigns.Play;

namespace Satchel.Tests.Policies;

public class PosteriorTests
{
    [Fact]
    public void The_ziggurat_draws_from_the_normal_distribution_tails_included()
    {
        var random = new SeededRandom(1);

        double[] draws = [.. Enumerable.Range(0, 2_000_000).Select(_ => Ziggurat.Normal(random))];

        foreach (double x in new[] { -3.9, -3, -1, -0.1, 0, 0.2, 2, 3.7 })
        {
            double below = Normal.CDF(0, 1, x);
            Assert.Equal(below, draws.Count(draw => draw < x) / 2e6, 4 * Math.Sqrt(below * (1 - below) / 2e6));
        }
    }

    [Theory]
    [InlineData(0, 0)]
    [InlineData(1, 30)]
    [InlineData(12, 20)]
    [InlineData(40, 100_000)]
    public void Draws_follow_the_posteriors_beta_distribution(int sales, int visitors)
    {
        var situation = After(Shop(), [new("cheap", visitors, 10 * sales, [("stock", sales)])]);
        var beta = new Beta(situation.Posterior.Successes[0], situation.Posterior.Failures[0]);

        double[][] draws = Draws(situation);

        Assert.All(
            [0.05, 0.25, 0.5, 0.75, 0.95],
            level =>
            {
                double quantile = draws.Select(table => table[0] / 10).Order().ElementAt((int)(level * draws.Length));
                Assert.Equal(level, beta.CumulativeDistribution(quantile), 0.035);
            });
    }

    [Fact]
    public void A_sales_reward_and_stock_are_drawn_together_and_independent_entries_are_not()
    {
        var random = new Random(2);
        double Correlation(Func<int, int> stock)
        {
            var sales = Enumerable.Range(0, 60).Select(_ => Binomial.Sample(random, 0.2, 100));
            double[][] draws = Draws(
                After(Shop(), [.. sales.Select(sold => new ArmOutcome("cheap", 100, 10 * sold, [("stock", stock(sold))]))]));
            return MathNet.Numerics.Statistics.Correlation.Pearson(
                draws.Select(table => table[0]), draws.Select(table => table[2]));
        }

        Assert.Equal(1, Correlation(sold => sold), 1e-9);
        Assert.Equal(0, Correlation(_ => Binomial.Sample(random, 0.2, 100)), 0.3);
    }

    /// <summary>The truth is drawn first, so an honest interval holds it 80% of the time.</summary>
    [Theory]
    [InlineData("independent units")]
    [InlineData("periods that move as one")]
    [InlineData("arms on a curve")]
    public void The_80_percent_interval_holds_the_truth_about_that_often(string world)
    {
        var random = new Random(3);
        int held = 0;
        for (int trial = 0; trial < 200; trial++)
        {
            double[] rates = [.. Enumerable.Range(0, 6).Select(arm =>
                world == "arms on a curve"
                    ? 0.3 * Math.Exp((-0.4 * arm) + Normal.Sample(random, 0, 0.1))
                    : 0.2 + (0.6 * random.NextDouble()))];
            double Sales(int arm) => world == "periods that move as one"
                ? Math.Round(200 * (rates[arm] + (0.4 * (random.NextDouble() - 0.5))))
                : Binomial.Sample(random, rates[arm], 200);
            var spec = new CampaignSpec("c", 10, [], [.. rates.Select((_, arm) => new Arm($"{arm}", 10 + (5 * arm)))]);
            var prior = from arm in Enumerable.Range(0, 6)
                        from period in Enumerable.Range(0, 8)
                        select new ArmOutcome($"{arm}", 200, (decimal)Sales(arm) * spec.Arms[arm].MaxReward);

            var status = new Campaign(spec with { Prior = [.. prior] }, Noon).Status(Noon);

            held += status.Arms.Zip(rates.Select((rate, arm) => rate * (10 + (5 * arm))))
                .Count(arm => arm.First.Reward.Low <= arm.Second && arm.Second <= arm.First.Reward.High);
        }

        Assert.InRange(held / 1200.0, 0.73, 0.88);
    }

    [Fact]
    public void An_untried_arm_borrows_from_its_neighbours_only_when_the_arms_lie_on_a_curve()
    {
        Estimate Middle(double[] rates)
        {
            var spec = new CampaignSpec("c", 10, [], [.. rates.Select((_, arm) => new Arm($"{arm}", 10 + arm))]);
            ArmOutcome[] prior =
                [.. rates.Select((rate, arm) => new ArmOutcome($"{arm}", 1e5, (decimal)(1e5 * rate * (10 + arm))))];
            return new Campaign(spec with { Prior = [.. prior.Where(row => row.Arm != "4")] }, Noon).Status(Noon).Arms[4].Reward;
        }

        var smooth = Middle([0.5, 0.45, 0.4, 0.35, 0.3, 0.26, 0.22, 0.19, 0.16]);
        var jagged = Middle([0.5, 0.1, 0.7, 0.05, 0.3, 0.6, 0.1, 0.8, 0.2]);

        Assert.Equal(0.3 * 14, smooth.Mean, 0.15);
        Assert.True(jagged.High - jagged.Low > 4 * (smooth.High - smooth.Low));
    }

    [Fact]
    public void A_half_life_halves_an_outcomes_weight()
    {
        var campaign = (Shop(stock: 1e6m) with { HalfLife = 10 }).Scripted(1);
        campaign.Record(Noon, campaign.Decide(Noon, 3).Id, Sold(30_000, demand: 100_000));
        campaign.Record(Noon, campaign.Decide(Noon, 13).Id, Sold(0, demand: 100_000));

        var evidence = campaign.State.Learner.Evidence[0];
        Assert.Equal(0.1, evidence.Total(1) / evidence.Units(1), 1e-12);
    }

    [Theory]
    [InlineData("oa-ts")]
    [InlineData("oa-ucb")]
    public void A_choice_after_an_outcome_allocates_nothing(string policy)
    {
        var campaign = new Campaign(Shop() with { Policy = new(policy) }, Noon);
        campaign.Decide(Noon);
        var (learner, choice, totals) = (campaign.State.Learner, new Choice(2, 1), new double[] { 100, 10 });
        void Step()
        {
            learner.Evidence.Add(0, 1, 100, totals, campaign.State.Terms.Max[0], age: 0);
            learner.Chronicle.Add(0, 1, 100, totals, campaign.State.Terms.Max[0], learner.Situation.Now);
            learner.Policy.Choose(learner.Situation, choice);
        }

        Step();
        long before = GC.GetAllocatedBytesForCurrentThread();
        Step();

        Assert.Equal(0, GC.GetAllocatedBytesForCurrentThread() - before);
    }

    private static Situation After(CampaignSpec spec, ArmOutcome[] prior)
    {
        var campaign = new Campaign(spec with { Prior = prior }, Noon);
        campaign.Record(Noon, campaign.Decide(Noon).Id, Sold(0, demand: 0));
        return campaign.State.Learner.Situation;
    }

    private static double[][] Draws(Situation situation)
    {
        var sampler = new PosteriorSampler(2, 2);
        sampler.Prepare(situation, [1, 1]);
        return [.. Enumerable.Range(0, 20_000).Select(_ => sampler.Draw(situation.Seeded).ToArray())];
    }
}
