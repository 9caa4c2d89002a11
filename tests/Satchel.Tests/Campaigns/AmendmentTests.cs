using static Satchel.Tests.Campaigns.Play;

namespace Satchel.Tests.Campaigns;

public class AmendmentTests
{
    private static readonly CampaignSpec Spec = Shop().Hourly();

    private static readonly Dictionary<string, CampaignSpec> Conflicts = new()
    {
        ["decide"] = Spec with { Decide = DecideMode.Split },
        ["periodLength"] = Spec with { PeriodLength = PeriodLength.Parse("2h") },
        ["start"] = Spec with { Start = Spec.Start.Value.AddDays(1) },
        ["timezone"] = Spec with { Timezone = "Europe/Berlin" },
        ["arms"] = Spec with { Arms = [Spec.Arms[0]] },
        ["budgets"] = Spec with { Budgets = [], Arms = [new("cheap", 10), new("dear", 20)] },
        ["periods"] = Spec with { Periods = 5 },
    };

    public static TheoryData<string> ConflictingKeys => [.. Conflicts.Keys];

    [Theory]
    [MemberData(nameof(ConflictingKeys))]
    public void A_change_that_cannot_be_made_is_a_conflict(string key)
    {
        var campaign = new Campaign(Spec, Noon);

        Refused(Refusal.Conflict, key, () => campaign.Amend(Noon.AddHours(5), Conflicts[key]));
        Assert.Equal(Spec, campaign.Spec);
    }

    [Fact]
    public void The_seed_the_prior_and_the_order_of_arms_change_nothing()
    {
        var same = Spec with { Seed = 9, Prior = [new("cheap", 1, 1)], Arms = [.. Spec.Arms.Reverse()] };

        Assert.False(new Campaign(Spec, Noon).Amend(Noon, same));
    }

    [Fact]
    public void A_change_of_policy_keeps_what_was_learnt()
    {
        var campaign = new Campaign(Spec with { Prior = [new("cheap", 1000, 1000, [("stock", 100)])] }, Noon);
        var before = campaign.Status(Noon).Arms[0].Reward;

        Assert.True(campaign.Amend(Noon, Spec with { Policy = new("oa-ucb") }));

        Assert.Equal(before, campaign.Status(Noon).Arms[0].Reward);
    }

    [Theory]
    [InlineData(DecideMode.PerPeriod)]
    [InlineData(DecideMode.Split)]
    [InlineData(DecideMode.PerRequest)]
    public void An_added_arm_is_tried_and_a_paused_one_is_not(DecideMode decide)
    {
        ArmOutcome[] known = [new("cheap", 1e5, 1e5m, [("stock", 1e4m)]), new("dear", 1e5, 16e4m, [("stock", 8e3m)])];
        var spec = Shop(decide) with { Prior = known };
        var campaign = new Campaign(spec, Noon);
        campaign.Decide(Noon, 1);

        campaign.Amend(Noon, spec with
        {
            Budgets = [("gifts", 500), ("stock", 1000)],
            Arms = [new("gift", 25, [("stock", 1), ("gifts", 1)]), spec.Arms[0], spec.Arms[1] with { Paused = true }],
        });
        Decision[] next = [.. Enumerable.Range(2, 20).Select(period => campaign.Decide(Noon, period))];

        Assert.Contains(next, decision => decision.Uses("gift"));
        Assert.DoesNotContain(next, decision => decision.Uses("dear"));
    }

    [Fact]
    public void A_policy_option_cannot_be_given_twice() =>
        Refused(Refusal.Invalid, "policy.delta", () => _ = new PolicySpec("oa-ucb", ("delta", 0.1), ("delta", 0.2)));
}
