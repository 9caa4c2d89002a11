using static Satchel.Tests.Campaigns.Play;

namespace Satchel.Tests.Campaigns;

public sealed class WarningTests
{
    [Fact]
    public void A_mistyped_outcome_is_warned_of_until_it_is_corrected()
    {
        var campaign = Shop().Scripted(1, 0, 0);
        campaign.Record(Noon, campaign.Decide(Noon).Id, Sold(2200.5m, demand: 100));

        Assert.Equal(
            [
                new("over-budget", "stock has passed its budget by 1,200.5. If an outcome was mistyped, correct it."),
                new("flagged", "1 flagged outcome may need correcting. If an arm has outgrown its max, raise that."),
            ],
            campaign.Status(Noon).Warnings);

        campaign.Record(Noon, "1", Sold(2, demand: 100));
        Assert.Empty(Codes(campaign));
    }

    [Fact]
    public void A_campaign_that_cannot_serve_says_why_until_it_has_finished()
    {
        var spent = Shop(stock: 0.5m).Hourly();
        var paused = spent with { Arms = [.. spent.Arms.Select(arm => arm with { Paused = true })] };

        Assert.Equal(["out-of-budget"], Codes(new(spent, Noon)));
        Assert.Equal(["all-paused"], Codes(new(paused, Noon)));
        Assert.Empty(Codes(new(paused, Noon), Noon.AddDays(9)));
    }

    [Fact]
    public void Advice_that_demand_has_reached_is_warned_of()
    {
        var campaign = Shop().Scripted(1, 0, 0);
        campaign.Advise(Noon, 100);
        Assert.Empty(Codes(campaign));

        campaign.Record(Noon, campaign.Decide(Noon).Id, Sold(2, demand: 100));
        Assert.Equal(["advice-passed"], Codes(campaign));
    }

    [Fact]
    public void A_missing_outcome_is_overdue_unless_callers_report_only_successes()
    {
        var (periods, requests) = (Shop().Hourly().Scripted(1, 0, 0), Shop(DecideMode.PerRequest).Scripted(1, 0, 0));
        var unclocked = Shop().Scripted(1, 0, 0);
        Assert.All(new[] { periods, requests, unclocked }, campaign => campaign.Decide(Noon));
        unclocked.Decide(Noon, period: 5);

        Assert.Equal(["overdue"], Codes(periods, Noon.AddHours(5)));
        Assert.Equal(["overdue"], Codes(unclocked));
        Assert.Empty(Codes(requests, Noon.AddHours(5)));

        periods.Record(Noon, "1", Sold(2, demand: 100));
        Assert.Empty(Codes(periods));
    }

    [Fact]
    public void A_change_is_news_for_a_twentieth_of_the_horizon()
    {
        var campaign = new Campaign(Shop().Hourly(), Noon);
        campaign.Forget(Noon.AddHours(9), "dear");

        Assert.StartsWith("dear changed in period 10.", Assert.Single(campaign.Status(Noon.AddHours(14)).Warnings).Message);
        Assert.Empty(Codes(campaign, Noon.AddHours(15)));
    }

    [Theory]
    [InlineData(3, 0, false)]
    [InlineData(2000, 0, true)]
    [InlineData(2000, 20, false)]
    public void An_arm_seems_dead_once_it_has_surely_earned_nothing_beside_others_that_do(int served, int sold, bool dead)
    {
        var campaign = Shop(DecideMode.Split, stock: 1e6m).Scripted(0.5, 0.5, 0);
        ArmOutcome[] arms = [new("cheap", 2000, 6000), new("dear", served, 20 * sold)];
        campaign.Record(Noon, campaign.Decide(Noon).Id, new() { Demand = 4000, Arms = arms });

        Assert.Equal(dead ? ["arm-dead"] : [], Codes(campaign));
    }

    [Theory]
    [InlineData(100, false)]
    [InlineData(20_000, true)]
    public void Arms_seem_dead_when_none_has_earned_on_much_traffic(int served, bool dead)
    {
        var campaign = Shop(DecideMode.Split, stock: 1e6m).Scripted(0.5, 0.5, 0);
        ArmOutcome[] arms = [new("cheap", served, 0), new("dear", served, 0)];
        campaign.Record(Noon, campaign.Decide(Noon).Id, new() { Demand = 2 * served, Arms = arms });

        Assert.Equal(dead ? ["arm-dead"] : [], Codes(campaign));
    }

    [Fact]
    public void Arms_that_all_make_a_loss_are_not_dead()
    {
        var spec = Shop(DecideMode.Split, stock: 1e6m);
        var campaign = (spec with { Arms = [.. spec.Arms.Select(arm => arm with { MinReward = -1 })] }).Scripted(0.5, 0.5, 0);
        ArmOutcome[] arms = [new("cheap", 2000, -1500), new("dear", 2000, -600)];
        campaign.Record(Noon, campaign.Decide(Noon).Id, new() { Demand = 4000, Arms = arms });

        Assert.Empty(Codes(campaign));
    }

    [Fact]
    public void One_warning_covers_any_number_of_arms()
    {
        var campaign = new Campaign(Shop() with { Arms = [.. Enumerable.Range(0, 50).Select(i => new Arm($"a{i}", 1))] }, Noon);
        Assert.All(campaign.Spec.Arms, arm => campaign.Forget(Noon, arm.Name));

        Assert.Contains("a4 changed in period 1; and 45 more.", Assert.Single(campaign.Status(Noon).Warnings).Message);
    }

    private static string[] Codes(Campaign campaign, DateTimeOffset? now = null) =>
        [.. campaign.Status(now ?? Noon).Warnings.Select(warning => warning.Code)];
}
