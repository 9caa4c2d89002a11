using static Satchel.Tests.Campaigns.Play;

namespace Satchel.Tests.Campaigns;

public class DecisionTests
{
    [Fact]
    public void Asking_again_returns_the_same_decision_open_or_closed()
    {
        var campaign = Shop(DecideMode.PerRequest).Scripted(0.5, 0.5);
        var decision = campaign.Decide(Noon, id: "order:1");

        Assert.Same(decision, campaign.Decide(Noon, id: "order:1"));
        campaign.Record(Noon, "order:1", Sold(1));
        Assert.Same(decision, campaign.Decide(Noon, id: "order:1"));
        Assert.Equal((1, 1), (campaign.Status(Noon).Decisions, campaign.Status(Noon).DemandSeen));
    }

    [Theory]
    [InlineData(DecideMode.PerPeriod)]
    [InlineData(DecideMode.Split)]
    [InlineData(DecideMode.PerRequest)]
    public void A_repeat_that_excludes_what_was_given_is_a_conflict(DecideMode decide)
    {
        var campaign = Shop(decide).Scripted(1);
        var decision = campaign.Decide(Noon);

        Assert.Same(decision, campaign.Decide(Noon, id: decision.Id, exclude: ["dear"]));
        Refused(Refusal.Conflict, "exclude", () => campaign.Decide(Noon, id: decision.Id, exclude: ["cheap"]));
    }

    [Theory]
    [InlineData("")]
    [InlineData("-first")]
    [InlineData("a b")]
    [InlineData("é")]
    [InlineData("auto-77")]
    public void A_bad_id_is_refused(string id) =>
        Refused(Refusal.Invalid, "id", () => Shop(DecideMode.PerRequest).Scripted(1).Decide(Noon, id: id));

    [Fact]
    public void Ids_have_a_limit_and_a_periods_id_is_its_number()
    {
        var requests = Shop(DecideMode.PerRequest).Scripted(1);
        Assert.StartsWith("auto-", requests.Decide(Noon).Id);
        Assert.Equal(128, requests.Decide(Noon, id: new string('x', 128)).Id.Length);
        Refused(Refusal.Invalid, "id", () => requests.Decide(Noon, id: new string('x', 129)));

        Assert.Equal(7, Shop().Scripted(1).Decide(Noon, id: "7").Period);
        Refused(Refusal.Invalid, "id", () => Shop().Scripted(1).Decide(Noon, period: 6, id: "7"));
    }

    [Fact]
    public void None_says_why_holds_nothing_and_is_never_open()
    {
        var paused = Shop() with { Arms = [.. Shop().Arms.Select(arm => arm with { Paused = true })] };
        (Campaign Campaign, NoneReason Reason)[] cases =
        [
            (Shop(stock: 0.5m).Scripted(1), NoneReason.NoBudget),
            (paused.Scripted(1), NoneReason.NoArm),
            (Shop().Scripted(0, 0, 1), NoneReason.Saving),
        ];

        foreach (var (campaign, reason) in cases)
        {
            var decision = campaign.Decide(Noon);
            Assert.Equal(
                ("none", reason, 0, null), (decision.Arm, decision.Reason, decision.Allowance.Count, decision.ExpiresAt));
            Assert.Equal(0, campaign.Status(Noon).Open);

            Assert.True(campaign.Record(Noon, decision.Id, new Outcome { Demand = 80 }).Applied);
            Assert.Equal((80, 2), (campaign.Status(Noon).DemandSeen, campaign.Status(Noon).Period));
        }
    }

    [Fact]
    public void A_periods_no_budget_is_decided_anew_until_it_has_an_outcome()
    {
        var campaign = Shop(stock: 0).Scripted(1);
        campaign.Record(Noon, campaign.Decide(Noon, 1).Id, new Outcome { Demand = 5 });
        Assert.Equal(NoneReason.NoBudget, campaign.Decide(Noon, 2).Reason);

        campaign.Amend(Noon, Shop(stock: 100));

        Assert.Equal(("none", "cheap"), (campaign.Decide(Noon, 1).Arm, campaign.Decide(Noon, 2).Arm));
    }

    [Fact]
    public void A_finished_campaign_goes_on_when_its_horizon_is_extended()
    {
        var campaign = Shop(periods: 1).Scripted(1);
        campaign.Record(Noon, campaign.Decide(Noon).Id, Sold(1, demand: 10));
        Assert.Equal(NoneReason.Finished, campaign.Decide(Noon).Reason);

        campaign.Amend(Noon, Shop(periods: 2));

        Assert.Equal(("2", "cheap"), (campaign.Decide(Noon).Id, campaign.Decide(Noon).Arm));
    }

    [Theory]
    [InlineData(null, 0.2, 0.5, 0.3)]
    [InlineData("dear", 0.7, 0, 0.3)]
    public void The_logged_probability_is_the_frequency_of_the_draw(string? excluded, double cheap, double dear, double none)
    {
        var campaign = Shop(DecideMode.PerRequest, stock: 1e6m).Scripted(0.2, 0.5, 0.3);
        var expected = new Dictionary<string, double> { ["cheap"] = cheap, ["dear"] = dear, ["none"] = none };

        Decision[] decisions =
            [.. Enumerable.Range(0, 20_000).Select(_ => campaign.Decide(Noon, exclude: excluded is null ? [] : [excluded]))];

        Assert.All(decisions, decision => Assert.Equal(expected[decision.Arm], decision.Probability.Value, 1e-12));
        Assert.All(
            expected, arm => Assert.Equal(arm.Value, decisions.Count(decision => decision.Arm == arm.Key) / 20_000.0, 0.012));
    }

    [Fact]
    public void A_request_that_excludes_the_whole_mix_gets_the_next_best_arm()
    {
        var spec = Shop(DecideMode.PerRequest, stock: 1e6m) with
        {
            Prior = [new("cheap", 1e5, 1e5m, [("stock", 1e4m)]), new("dear", 1e5, 1e6m, [("stock", 5e4m)])],
        };
        var campaign = new Campaign(spec, Noon);

        Assert.Equal("dear", campaign.Decide(Noon).Arm);
        var second = campaign.Decide(Noon, exclude: ["dear"]);
        Assert.Equal(("cheap", 1.0), (second.Arm, second.Probability));
        Assert.Equal(NoneReason.NoArm, campaign.Decide(Noon, exclude: ["dear", "cheap"]).Reason);
        Refused(Refusal.Invalid, "exclude", () => campaign.Decide(Noon, exclude: ["daer"]));
    }

    [Fact]
    public void A_split_decision_gives_shares_and_takes_each_arms_totals()
    {
        var campaign = Shop(DecideMode.Split).Scripted(0.3, 0.6, 0.1);

        var decision = campaign.Decide(Noon);
        campaign.Record(
            Noon, "1", new() { Demand = 10, Arms = [new("cheap", 3, 10, [("stock", 1)]), new("dear", 6, 40, [("stock", 2)])] });

        Assert.Equal(["cheap", "dear", "none"], decision.Shares.Keys);
        Assert.Equal(0.6, decision.Shares["dear"], 1e-12);
        Assert.Equal([3.0, 6.0], campaign.Status(Noon).Arms.Select(arm => arm.Served));
        Assert.Equal((50, 3), (campaign.Status(Noon).Reward, campaign.Stock().Used));
        Refused(Refusal.Invalid, "arms", () => campaign.Record(Noon, "1", Sold(1, demand: 10)));
    }

    [Fact]
    public void Open_decisions_have_a_limit()
    {
        var campaign = new Campaign(Shop(DecideMode.PerRequest, stock: 1e6m), Noon, new() { MostOpenDecisions = 2 });
        var first = campaign.Decide(Noon);
        campaign.Decide(Noon);

        Refused(Refusal.TooMany, null, () => campaign.Decide(Noon));
        campaign.Record(Noon, first.Id, Sold(0));
        Assert.Null(campaign.Decide(Noon).Reason);
    }

    [Fact]
    public void A_closed_period_that_is_forgotten_is_never_decided_twice()
    {
        var campaign = new Campaign(Shop(), Noon, new() { RememberedDecisions = 0 });
        campaign.Record(Noon, campaign.Decide(Noon).Id, Sold(1, demand: 10));

        Refused(Refusal.Conflict, "id", () => campaign.Decide(Noon, period: 1));
    }
}
