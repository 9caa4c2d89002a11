using static Satchel.Tests.Campaigns.Play;

namespace Satchel.Tests.Campaigns;

public sealed class ForgetTests
{
    [Fact]
    public void A_forgotten_arm_is_learnt_afresh_and_its_use_still_counts()
    {
        var campaign = Shop(stock: 100_000).Scripted(1, 0, 0);
        Sell(campaign, periods: 10, units: 90);
        var before = campaign.Status(Noon);

        campaign.Forget(Noon, "cheap");
        var forgotten = campaign.Status(Noon);
        Sell(campaign, periods: 3, units: 10);

        Assert.Equal([11, null], forgotten.Arms.Select(arm => arm.ChangedAt));
        Assert.Equal((before.Reward, 900, 1000), (forgotten.Reward, forgotten.Budgets[0].Used, forgotten.Arms[0].Served));
        Assert.True(Width(forgotten.Arms[0].Reward) > 5 * Width(before.Arms[0].Reward));
        Assert.InRange(campaign.Status(Noon).Arms[0].Reward.Mean, 0.8, 1.3);
    }

    [Fact]
    public void A_late_outcome_or_a_correction_from_before_teaches_it_nothing()
    {
        var campaign = Shop(stock: 100_000).Scripted(1, 0, 0);
        Sell(campaign, periods: 2, units: 90);
        var late = campaign.Decide(Noon);
        campaign.Forget(Noon, "cheap");
        campaign.Record(Noon, campaign.Decide(Noon, period: 4).Id, Sold(100, demand: 1000));

        campaign.Record(Noon, late.Id, Sold(90, demand: 100));
        campaign.Record(Noon, "1", Sold(900, demand: 1000));

        Assert.InRange(campaign.Status(Noon).Arms[0].Reward.Mean, 0.9, 1.1);
        Assert.Equal(900 + 90 + 90 + 100, campaign.Stock().Used);
    }

    [Fact]
    public void Forgetting_brings_a_new_plan_at_once()
    {
        var log = new List<CampaignEvent>();
        var campaign = new Campaign(Shop(DecideMode.PerRequest, stock: 100_000), Noon, new() { OnEvent = log.Add });
        while (campaign.State.Plan is not { Serves: > 5 })
        {
            campaign.Record(Noon, campaign.Decide(Noon).Id, Sold(1));
        }

        campaign.Forget(Noon, "dear");
        campaign.Decide(Noon);

        Assert.Equal([typeof(Forgot), typeof(Planned), typeof(Decided)], log[^3..].Select(happened => happened.GetType()));
    }

    [Fact]
    public void Only_an_arm_of_the_campaign_can_be_forgotten()
    {
        var campaign = new Campaign(Shop(), Noon);

        Assert.Contains("Did you mean 'dear'?", Refused(Refusal.NotFound, "arm", () => campaign.Forget(Noon, "deer")).Message);
        Refused(Refusal.Invalid, "arm", () => campaign.Forget(Noon, "none"));
    }

    private static double Width(Estimate estimate) => estimate.High - estimate.Low;

    private static void Sell(Campaign campaign, int periods, decimal units)
    {
        for (int period = 0; period < periods; period++)
        {
            campaign.Record(Noon, campaign.Decide(Noon).Id, Sold(units, demand: 100));
        }
    }
}
