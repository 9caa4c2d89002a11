using Satchel.Tests.Features;
using static Satchel.Tests.Campaigns.Play;

namespace Satchel.Tests.Learning;

/// <summary>Arms that have a min.</summary>
public class LossTests
{
    private static readonly CampaignSpec Offers = new("offers", 10, [], [new("call", 40) { MinReward = -3 }, new("mail", 40)])
    {
        Decide = DecideMode.PerRequest,
        Demand = new() { Expected = 4000 },
    };

    [Fact]
    public void A_loss_counts_in_full_and_is_flagged_below_the_min()
    {
        var campaign = Offers.Scripted(1);
        Receipt Earn(decimal reward) => campaign.Record(Noon, campaign.Decide(Noon).Id, new() { Reward = reward });

        Assert.Equal([OutcomeFlag.BelowMin], Earn(-100).Flags);
        Assert.All(Enumerable.Range(0, 999), _ => Assert.Empty(Earn(-2).Flags));

        var status = campaign.Status(Noon);
        Assert.Equal(-2098, status.Reward);
        Assert.Equal(-2, status.Arms[0].Reward.Mean, 0.05);
        Assert.InRange(status.Arms[0].Reward.Low, -3, status.Arms[0].Reward.Mean);
    }

    [Theory]
    [InlineData("oa-ts", false)]
    [InlineData("oa-ts", true)]
    [InlineData("oa-ucb", false)]
    public void An_arm_that_loses_on_average_gives_way_to_none(string policy, bool hasFeatures)
    {
        var spec = Offers with { Arms = [new("call", 10) { MinReward = -10 }], Policy = new(policy) };

        Assert.InRange(ShareServed(spec, hasFeatures, random => random.NextDouble() < 0.3 ? 10 : -10), 0, 0.15);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void An_arm_that_could_lose_far_more_than_it_earns_is_played_if_it_pays(bool hasFeatures)
    {
        var spec = Offers with { Arms = [new("call", 10) { MinReward = -200 }] };
        static decimal Reward(Random random) => random.Next(400) switch { 0 => -200, < 160 => 10, _ => 0 };

        Assert.InRange(ShareServed(spec, hasFeatures, Reward), 0.9, 1);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void An_arm_whose_sales_are_rare_is_not_given_up_after_a_run_of_small_losses(bool hasFeatures)
    {
        var spec = Offers with { Arms = [new("call", 100) { MinReward = -20 }] };
        int served = 0;

        Assert.InRange(ShareServed(spec, hasFeatures, _ => ++served % 40 == 0 ? 100 : -1), 0.9, 1);
    }

    [Fact]
    public void A_new_min_keeps_what_was_learnt_and_corrections_still_cancel()
    {
        var campaign = Offers.Scripted(0, 1);
        string[] ids = [.. Enumerable.Range(0, 600).Select(_ => campaign.Decide(Noon).Id)];
        Array.ForEach(ids, id => campaign.Record(Noon, id, new() { Reward = 4 }));

        campaign.Amend(Noon, Offers with { Arms = [Offers.Arms[0], Offers.Arms[1] with { MinReward = -60 }] });
        Assert.Equal(4, campaign.Status(Noon).Arms[1].Reward.Mean, 2.5);

        Array.ForEach(ids, id => campaign.Record(Noon, id, new() { Reward = 30 }));
        Assert.Equal(30, campaign.Status(Noon).Arms[1].Reward.Mean, 2.5);
    }

    [Fact]
    public void Features_tell_the_requests_that_pay_from_those_that_lose()
    {
        var spec = Crowd.Spec(4000) with { Budgets = [], Arms = [new("call", 10) { MinReward = -5 }] };
        var (campaign, crowd, random) = (Crowd.Start(spec, 4000), new Crowd(1), new Random(1));
        for (int i = 0; i < 4000; i++)
        {
            var visitor = crowd.Next();
            var decision = campaign.Decide(Noon, new DecisionRequest { Features = crowd.Describe(visitor) });
            decimal reward = random.NextDouble() < (visitor.Group == 0 ? 0.6 : 0.1) ? 10 : -5;
            campaign.Record(Noon, decision.Id, new() { Reward = decision.Reason is null ? reward : 0 });
        }

        // A quarter of the requests earn 4 each, and the others lose 3.5.
        Assert.InRange(campaign.Status(Noon).Reward, 3200, 4600);
    }

    [Fact]
    public void What_cannot_take_a_loss_says_so()
    {
        Refused(Refusal.Invalid, "min.reward", () => _ = Offers.Arms[0] with { MinReward = 1 });
        Refused(Refusal.Invalid, "policy", () => _ = new Campaign(Offers with { Policy = new("pdb") }, Noon));
        Refused(Refusal.Invalid, "prior[0].reward", () => _ = new Campaign(Offers with { Prior = [new("mail", 1, -1)] }, Noon));
    }

    private static double ShareServed(CampaignSpec spec, bool hasFeatures, Func<Random, decimal> reward)
    {
        var campaign = new Campaign(spec with { Features = hasFeatures ? [new("task", FeatureKind.Category)] : [] }, Noon);
        var random = new Random(7);
        for (int i = 0; i < 4000; i++)
        {
            if (campaign.Decide(Noon) is { Reason: null } decision)
            {
                campaign.Record(Noon, decision.Id, new() { Reward = reward(random) });
            }
        }

        return campaign.Status(Noon).Arms[0].Served / 4000;
    }
}
