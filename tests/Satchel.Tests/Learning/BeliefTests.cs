using MathNet.Numerics.Distributions;
using static Satchel.Tests.Campaigns.Play;

namespace Satchel.Tests.Learning;

/// <summary>An arm's own evidence has the last word, whatever the other arms show.</summary>
public class BeliefTests
{
    [Fact]
    public void Three_failures_of_one_arm_do_not_swap_its_belief_with_anothers()
    {
        Arm[] both = [new("up", 1, [("usd", 0.001m)]), new("down", 1, [("usd", 0.002m)])];
        var spec = new CampaignSpec("swapped", 10, [("usd", 600)], both)
        {
            Decide = DecideMode.PerRequest,
            Demand = new() { Expected = 10_000 },
            Prior = [new("up", 2000, 1990, [("usd", 1)]), new("down", 3, 0)],
        };
        var campaign = new Campaign(spec, Noon);

        var arms = campaign.Status(Noon).Arms;

        Assert.Equal(0.995, arms[0].Reward.Mean, 0.002);
        Assert.InRange(arms[1].Reward.Mean, 0, 0.5);
        Assert.InRange(Enumerable.Range(0, 100).Count(_ => campaign.Decide(Noon).Arm == "up"), 90, 100);
    }

    [Fact]
    public void An_arm_with_thousands_of_units_is_estimated_near_its_own_mean_whatever_the_others_show()
    {
        for (int seed = 0; seed < 1500; seed++)
        {
            var random = new Random(seed);
            int count = random.Next(2, 12);
            Arm[] arms = [.. Enumerable.Range(0, count).Select(arm => new Arm($"{arm}", Max(random), [("usd", Max(random))]))];
            var prior = Rows(random, arms[0], random.Next(2000, 1_000_000), erratic: false).ToList();
            foreach (var other in arms.Skip(1))
            {
                prior.AddRange(Rows(random, other, (int)Math.Pow(10, 9 * random.NextDouble()), erratic: random.Next(3) == 0));
            }

            var status = new Campaign(new CampaignSpec("c", 10, [("usd", 1)], arms) { Prior = prior }, Noon).Status(Noon);

            var own = prior.FindAll(row => row.Arm == "0");
            double units = own.Sum(row => row.Served);
            AssertNear(status.Arms[0].Reward, own.Sum(row => row.Reward), units, arms[0].MaxReward, seed);
            AssertNear(status.Arms[0].Used["usd"], own.Sum(row => row.Used["usd"]), units, arms[0].MaxUse["usd"], seed);
            Assert.All(
                status.Arms.SelectMany(arm => arm.Used.Values.Append(arm.Reward)),
                estimate => Assert.InRange(estimate.Mean, estimate.Low, estimate.High));
        }
    }

    [Fact]
    public void Arms_that_never_vary_do_not_make_one_unit_of_another_certain()
    {
        var steady = Enumerable.Range(0, 60).Select(row => new ArmOutcome(row < 30 ? "steady" : "also", 100, 50));
        var spec = new CampaignSpec("c", 10, [], [new("steady", 1), new("also", 1), new("new", 1)])
        {
            Prior = [.. steady, new("new", 1, 0)],
        };

        var arms = new Campaign(spec, Noon).Status(Noon).Arms;

        Assert.InRange(arms[0].Reward.High - arms[0].Reward.Low, 0, 0.005);
        Assert.InRange(arms[2].Reward.High - arms[2].Reward.Low, 0.15, 1);
    }

    [Theory]
    [InlineData(DecideMode.PerPeriod, 0.85)]
    [InlineData(DecideMode.Split, 0.95)]
    [InlineData(DecideMode.PerRequest, 0.98)]
    public void A_dead_arm_gets_next_to_nothing_on_every_seed(DecideMode decide, double least)
    {
        for (int seed = 0; seed < 12; seed++)
        {
            var spec = World.Spec(decide, 20, 500, arms: 2);
            var world = new World(spec, 500, seed, (arm, _) => arm == 0 ? (0.95, 0.0005m) : (0, 0));

            Assert.InRange(world.Play(20)[0], least, 1);
        }
    }

    [Fact]
    public void A_dead_arm_does_not_fill_the_room_that_a_tight_budget_leaves()
    {
        var spec = World.Spec(DecideMode.Split, 40, 500, arms: 2, budget: 10);
        var world = new World(spec, 500, seed: 1, (arm, _) => arm == 0 ? (0.9, 0.002m) : (0, 0));

        world.Play(2);

        Assert.InRange(world.Play(38)[1], 0, 0.02);
    }

    /// <summary>Many are alike, so that arms lie on one point of the curve as well as far apart.</summary>
    private static decimal Max(Random random) =>
        random.Next(2) == 0 ? 1 : (decimal)Math.Round(Math.Pow(10, (8 * random.NextDouble()) - 4), 6);

    private static double Rate(Random random) => random.Next(6) switch
    {
        0 => 0,
        1 => 1,
        _ => 1 / (1 + Math.Exp(Normal.Sample(random, 0, 6))),
    };

    private static IEnumerable<ArmOutcome> Rows(Random random, Arm arm, int units, bool erratic)
    {
        int rows = Math.Min(units, random.Next(3) == 0 ? 1 : random.Next(1, 30)), each = units / rows;
        var (reward, use) = (Rate(random), Rate(random));
        decimal Total(double rate, decimal max) =>
            max * (decimal)Math.Clamp(
                Math.Round(Normal.Sample(random, each * rate, Math.Sqrt(each * rate * (1 - rate)))), 0, each);

        for (int row = 0; row < rows; row++)
        {
            (reward, use) = erratic ? (Rate(random), Rate(random)) : (reward, use);
            yield return new ArmOutcome(arm.Name, each, Total(reward, arm.MaxReward), [("usd", Total(use, arm.MaxUse["usd"]))]);
        }
    }

    private static void AssertNear(Estimate estimate, decimal total, double units, decimal max, int seed)
    {
        double rate = (double)(total / max) / units, error = Math.Sqrt(rate * (1 - rate) / units) + (1 / units);
        double off = Math.Abs((estimate.Mean / (double)max) - rate) / error;
        Assert.True(off <= 3, $"Seed {seed}: the estimate is {off} standard errors from the arm's own mean of {rate}.");
    }
}
