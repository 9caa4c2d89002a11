namespace Satchel.Tests.Learning;

/// <summary>
/// Arms that are not being played are looked at again, as often as that can pay. Their rates are 10%, 7% and 4%.
/// </summary>
public class ProbeTests
{
    private const int Seeds = 4, Periods = 480, Demand = 500;

    [Theory]
    [InlineData(DecideMode.PerPeriod)]
    [InlineData(DecideMode.Split)]
    public void A_stale_prior_does_not_lock_the_best_arm_out(DecideMode decide) =>
        Assert.InRange(WorstLoss(decide, Usual, [new("0", 1000, 10), new("1", 1000, 70), new("2", 1000, 40)]), -0.03, 0.04);

    [Theory]
    [InlineData(DecideMode.PerPeriod)]
    [InlineData(DecideMode.Split)]
    public void A_hopeful_prior_that_was_disproved_is_let_go(DecideMode decide) =>
        Assert.InRange(WorstLoss(decide, Usual, [new("0", 1000, 100), new("1", 1000, 70), new("2", 1000, 200)]), -0.03, 0.04);

    [Theory]
    [InlineData(DecideMode.PerPeriod)]
    [InlineData(DecideMode.Split)]
    public void An_arm_that_falters_for_some_hours_is_not_lost(DecideMode decide)
    {
        static double Rate(int arm, int period) => arm == 0 && period is >= 100 and < 106 ? 0.02 : Usual(arm, period);

        Assert.InRange(WorstLoss(decide, Rate), -0.03, 0.04);
    }

    [Fact]
    public void An_arm_that_is_down_every_night_is_back_every_morning() =>
        Assert.InRange(WorstLoss(DecideMode.Split, (arm, hour) => arm == 0 && hour % 24 > 20 ? 0 : Usual(arm, hour)), 0, 0.08);

    [Fact]
    public void When_one_of_several_dead_arms_comes_back_the_others_are_tried() =>
        Assert.InRange(WorstLoss(DecideMode.PerPeriod, (arm, period) => period < 48 ? 0 : Usual(arm, period)), -0.03, 0.04);

    /// <summary>Never looking again would lose 26%.</summary>
    [Fact]
    public void An_arm_that_overtakes_the_others_without_a_sign_is_found_where_traffic_can_be_divided() =>
        Assert.InRange(WorstLoss(DecideMode.Split, (arm, hour) => arm == 2 && hour > 48 ? 0.14 : Usual(arm, hour)), 0, 0.18);

    private static double Usual(int arm, int period) => 0.1 - (0.03 * arm);

    private static double WorstLoss(DecideMode decide, Func<int, int, double> rate, ArmOutcome[] prior = null)
    {
        var spec = new CampaignSpec("probes", Periods, [("usd", 1)], [new("0", 1), new("1", 1), new("2", 1)])
        {
            Decide = decide,
            Demand = new() { Expected = Periods * Demand },
            Forecast = "mean",
            Prior = prior ?? [],
        };
        double optimum =
            Enumerable.Range(1, Periods).Sum(period => Demand * Enumerable.Range(0, 3).Max(arm => rate(arm, period)));
        return Enumerable.Range(0, Seeds).Max(seed =>
        {
            var world = new World(spec, Demand, seed, (arm, period) => (rate(arm, period), 0));
            world.Play(Periods);
            return 1 - ((double)world.Reward / optimum);
        });
    }
}
