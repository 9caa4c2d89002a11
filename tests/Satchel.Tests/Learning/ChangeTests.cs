using static Satchel.Tests.Campaigns.Play;

namespace Satchel.Tests.Learning;

/// <summary>Arms that go down, come back, change their price or drift, with no setting to say so.</summary>
public class ChangeTests
{
    private const int Seeds = 10;

    [Fact]
    public void Per_request_an_outage_of_four_periods_is_left_at_once_and_its_end_is_found()
    {
        for (int seed = 0; seed < Seeds; seed++)
        {
            var world = Outage(DecideMode.PerRequest, demand: 500, from: 21, to: 24, seed);

            Assert.InRange(world.Play(20)[1], 0.9, 1);
            Assert.InRange(world.Play(4)[1], 0, 0.05);
            Assert.Equal(21, world.Status.Arms[1].ChangedAt);
            Assert.InRange(world.Play(8)[1], 0.8, 1);
            Assert.InRange(world.Status.Arms[1].ChangedAt.Value, 25, 26);
            Assert.Null(world.Status.Arms[0].ChangedAt);
        }
    }

    [Theory]
    [InlineData(DecideMode.Split, 0, 0.15, 3)]
    [InlineData(DecideMode.Split, 2, 0.35, 7)]
    [InlineData(DecideMode.PerRequest, 2, 0.35, 7)]
    [InlineData(DecideMode.PerPeriod, 0, 0.3, 15)]
    public void An_arm_that_fails_for_ten_periods_is_left_and_then_found_again(
        DecideMode decide, int delay, double most, int within)
    {
        for (int seed = 0; seed < Seeds; seed++)
        {
            var world = Outage(decide, demand: decide == DecideMode.PerRequest ? 200 : 1000, from: 21, to: 30, seed, delay);

            world.Play(20);
            Assert.InRange(world.Play(10)[1], 0, most);
            world.Play(within);
            Assert.InRange(world.Play(5)[1], 0.9, 1);
        }
    }

    [Theory]
    [InlineData(DecideMode.PerRequest, 60)]
    [InlineData(DecideMode.Split, 60)]
    [InlineData(DecideMode.PerPeriod, 400)]
    public void An_arm_that_was_down_at_the_start_is_found(DecideMode decide, int periods)
    {
        for (int seed = 0; seed < Seeds; seed++)
        {
            var world = Outage(decide, demand: 500, from: 1, to: 4, seed, periods: periods);

            world.Play(periods / 3);

            Assert.InRange(world.Play(5)[1], 0.9, 1);
        }
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_new_price_is_learnt_whether_or_not_the_max_is_amended_with_it(bool amended)
    {
        for (int seed = 0; seed < Seeds; seed++)
        {
            var spec = World.Spec(DecideMode.Split, 30, 1000, arms: 3, budget: 90);
            var dearer = spec with { Arms = [spec.Arms[0], spec.Arms[1], World.Model(2, 0.025m)] };
            var world = new World(amended ? spec : dearer, 1000, seed, (arm, period) =>
                arm == 0 ? (0.5, 0.001m) : arm == 1 ? (0.8, 0.0028m) : (0.9, period <= 15 ? 0.003m : 0.015m));

            world.Play(15);
            decimal firstHalf = world.Reward;
            world.Campaign.Amend(Noon, dearer);
            world.Play(15);

            Assert.Equal(0.015, world.Status.Arms[2].Used["usd"].Mean, 0.0005);
            Assert.Equal(16, world.Status.Arms[2].ChangedAt);
            Assert.InRange(world.Reward - firstHalf, amended ? 11_500 : 10_000, 15_000);
        }
    }

    [Fact]
    public void An_amended_max_brings_a_probe_of_an_arm_that_was_too_dear_to_play()
    {
        var spec = World.Spec(DecideMode.Split, 60, 1000, arms: 2, budget: 60);
        var world = new World(spec, 1000, seed: 1, (arm, period) =>
            arm == 0 ? (0.7, 0.001m) : (0.9, period <= 20 ? 0.005m : 0.0005m));
        Assert.InRange(world.Play(20)[1], 0, 0.05);

        world.Campaign.Amend(Noon, spec with { Arms = [spec.Arms[0], World.Model(1, 0.001m)] });
        world.Play(2);

        Assert.InRange(world.Play(5)[1], 0.9, 1);
    }

    [Fact]
    public void Slow_drift_is_followed()
    {
        static double Rate(int arm, int period) => 0.3 + (0.08 * Math.Sin((period / 50.0) + (arm * Math.PI)));
        for (int seed = 0; seed < Seeds; seed++)
        {
            var spec = World.Spec(DecideMode.Split, 600, 1000, arms: 2);
            var world = new World(spec, 1000, seed, (arm, period) => (Rate(arm, period), 0));

            world.Play(600);

            // Either arm alone loses 14%.
            double best = Enumerable.Range(1, 600).Sum(period => 1000 * Math.Max(Rate(0, period), Rate(1, period)));
            Assert.InRange((double)world.Reward / best, 0.96, 1.01);
        }
    }

    [Theory]
    [InlineData(DecideMode.PerPeriod, 100, 2000)]
    [InlineData(DecideMode.PerPeriod, 300, 1)]
    [InlineData(DecideMode.Split, 100, 2000)]
    [InlineData(DecideMode.PerRequest, 20, 200)]
    public void Steady_arms_seldom_seem_to_change_and_their_intervals_hold(DecideMode decide, int periods, int demand)
    {
        const int Runs = 100, Arms = 5;
        int alarms = 0, held = 0;
        for (int seed = 0; seed < Runs; seed++)
        {
            var random = new Random(seed + 1000);
            double top = Math.Pow(10, -2 * random.NextDouble());
            double[] rates = [.. Enumerable.Range(0, Arms).Select(_ => top * (0.4 + (0.6 * random.NextDouble())))];
            var spec = World.Spec(decide, periods, demand, Arms, budget: 0.002m * periods * demand);
            var world = new World(spec, demand, seed, (arm, _) => (rates[arm], 0.001m * (arm + 1)));

            bool alarmed = false;
            while (world.Period < periods)
            {
                world.Play(periods / 10);
                alarmed |= world.Status.Arms.Any(arm => arm.ChangedAt is not null);
            }

            alarms += alarmed ? 1 : 0;
            held += world.Status.Arms.Zip(rates)
                .Count(arm => arm.First.Reward.Low <= arm.Second && arm.Second <= arm.First.Reward.High);
        }

        Assert.InRange(alarms, 0, 3);
        Assert.InRange((double)held / Runs / Arms, 0.72, 0.9);
    }

    private static World Outage(DecideMode decide, int demand, int from, int to, int seed, int delay = 0, int periods = 60) =>
        new(World.Spec(decide, periods, demand, arms: 2), demand, seed, (arm, period) =>
            arm == 0 ? (0.7, 0.001m) : period >= from && period <= to ? (0, 0) : (0.9, 0.003m))
        {
            Delay = delay,
        };
}
