using static Satchel.Tests.Campaigns.Play;

namespace Satchel.Tests.Campaigns;

public class ExpiryTests
{
    [Fact]
    public void The_default_timeouts_count_from_the_decision_or_the_periods_end()
    {
        var now = Noon.AddMinutes(10);

        Assert.Equal(now.AddMinutes(30), Shop(DecideMode.PerRequest).Scripted(1).Decide(now).ExpiresAt);
        Assert.Equal(Noon.AddHours(4), Shop().Hourly().Scripted(1).Decide(now).ExpiresAt);
        Assert.Null(Shop().Scripted(1).Decide(now).ExpiresAt);
    }

    [Fact]
    public void An_expired_period_has_spent_its_allowance_and_taught_nothing_until_a_late_outcome_replaces_that()
    {
        var campaign = Shop().Hourly().Scripted(1);
        var decision = campaign.Decide(Noon);
        var later = Noon.AddDays(1);

        var expired = campaign.Status(later);
        Assert.Equal((decision.Allowance["stock"], 0, 1), (expired.Budgets[0].Used, expired.Budgets[0].Held, expired.Expired));
        Assert.Equal(0, expired.Arms[0].Served);

        Assert.Equal([OutcomeFlag.Late], campaign.Record(later, "1", Sold(3, demand: 100)).Flags);
        Assert.Equal(
            (3, 0, 100), (campaign.Stock(later).Used, campaign.Status(later).Expired, campaign.Status(later).Arms[0].Served));
    }

    [Theory]
    [InlineData(MissingOutcome.Zero, 0, 1)]
    [InlineData(MissingOutcome.Spent, 1, 0)]
    public void An_expired_request_teaches_zero_under_zero_and_else_nothing(MissingOutcome missing, int used, int learnt)
    {
        var campaign = (Shop(DecideMode.PerRequest) with { Feedback = new() { Missing = missing } }).Scripted(1);
        var decision = campaign.Decide(Noon);
        var evidence = campaign.State.Learner.Evidence[0];

        Assert.Equal((used, learnt), (campaign.Stock(Noon.AddHours(1)).Used, evidence.Units(0)));

        campaign.Record(Noon.AddHours(1), decision.Id, Sold(1));
        Assert.Equal((1, 1, 10), (campaign.Stock().Used, evidence.Units(0), evidence.Total(0)));
    }

    [Fact]
    public void Successes_that_are_reported_before_failures_expire_do_not_bias_the_estimate()
    {
        var campaign = Shop(DecideMode.PerRequest, stock: 1e6m).Scripted(1);

        // One request a second, of which every fifth converts. After an hour, half of the failures are still awaited.
        for (int second = 0; second < 3600; second++)
        {
            var decision = campaign.Decide(Noon.AddSeconds(second));
            if (second % 5 == 2)
            {
                campaign.Record(Noon.AddSeconds(second), decision.Id, Sold(1));
            }
        }

        Assert.Equal(0.2, campaign.Status(Noon).Arms[0].Used["stock"].Mean, 0.005);
    }

    [Fact]
    public void While_every_outcome_is_awaited_the_arms_are_explored_side_by_side()
    {
        var campaign = new Campaign(Shop(DecideMode.PerRequest, stock: 1e6m), Noon);

        int cheap = Enumerable.Range(0, 2000).Count(_ => campaign.Decide(Noon).Arm == "cheap");

        Assert.InRange(cheap, 200, 1000);
    }

    [Fact]
    public void One_lost_outcome_does_not_hold_up_learning()
    {
        var campaign = Shop(DecideMode.PerRequest).Scripted(1);
        campaign.Decide(Noon);

        for (int i = 0; i < 100; i++)
        {
            campaign.Record(Noon, campaign.Decide(Noon).Id, Sold(i % 2));
        }

        Assert.Equal(100, campaign.State.Learner.Evidence[0].Units(0));
    }
}
