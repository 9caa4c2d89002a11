using static Satchel.Tests.Campaigns.Play;

namespace Satchel.Tests.Campaigns;

public class BudgetTests
{
    private static readonly ArmOutcome[] OneInTen = [new("cheap", 10_000, 10_000, [("stock", 1000)])];

    [Fact]
    public void Ten_outcomes_of_a_tenth_spend_a_budget_of_one()
    {
        var spec = new CampaignSpec("c", 1, [("usd", 1)], [new("a", 1, [("usd", 0.1m)])]) { Decide = DecideMode.PerRequest };
        var campaign = spec.Scripted(1);

        for (int i = 0; i < 10; i++)
        {
            campaign.Record(Noon, campaign.Decide(Noon).Id, new() { Reward = 1, Used = [("usd", 0.1m)] });
        }

        Assert.Equal((1, 0), (campaign.Stock().Used, campaign.Stock().Free));
        Assert.Equal(NoneReason.NoBudget, campaign.Decide(Noon).Reason);
    }

    [Fact]
    public void An_open_decision_holds_its_allowance_until_it_is_settled()
    {
        var campaign = Shop(DecideMode.PerRequest, stock: 1).Scripted(1);
        var decision = campaign.Decide(Noon);

        Assert.Equal([("stock", 1)], decision.Allowance);
        Assert.Equal(NoneReason.NoBudget, campaign.Decide(Noon).Reason);
        campaign.Record(Noon, decision.Id, Sold(0));
        Assert.Equal("cheap", campaign.Decide(Noon).Arm);
    }

    [Fact]
    public void A_first_trial_gets_about_two_periods_share() =>
        Assert.InRange(Shop().Scripted(1).Decide(Noon).Allowance["stock"], 10, 20);

    [Fact]
    public void An_ordinary_allowance_does_not_bind_and_leaves_room_for_several_open_decisions()
    {
        var campaign = (Shop() with { Prior = OneInTen }).Scripted(1);

        // A period sells 10, give or take 3.
        Assert.All(Enumerable.Range(1, 8), period => Assert.InRange(campaign.Decide(Noon, period).Allowance["stock"], 22, 60));
    }

    [Fact]
    public void The_last_period_gets_all_that_is_free()
    {
        var campaign = Shop().Scripted(1);
        decimal held = campaign.Decide(Noon, 1).Allowance["stock"];

        Assert.Equal(1000 - held, campaign.Decide(Noon, 100).Allowance["stock"]);
    }

    [Fact]
    public void An_allowance_names_the_resources_of_its_arms_and_covers_one_unit()
    {
        var spec = new CampaignSpec(
            "c", 1000, [("x", 10), ("y", 10), ("z", 10)], [new("a", 1, [("x", 7)]), new("b", 1, [("y", 3)])]);

        Assert.Equal([("x", 7)], spec.Scripted(1).Decide(Noon).Allowance);
        Assert.Equal([("x", 7), ("y", 3)], (spec with { Decide = DecideMode.Split }).Scripted(0.5, 0.5).Decide(Noon).Allowance);
    }

    [Fact]
    public void Holding_expected_use_keeps_many_rare_conversions_open()
    {
        var spec = Shop(DecideMode.PerRequest, stock: 10) with
        {
            Prior = OneInTen,
            Feedback = new() { Hold = HoldRule.Expected },
        };
        var campaign = spec.Scripted(1);

        int open = Enumerable.Range(0, 200).Count(_ => campaign.Decide(Noon).Reason is null);

        Assert.InRange(open, 89, 91);
        Assert.Equal(0, campaign.Stock(Noon.AddHours(1)).Held);
    }

    [Fact]
    public void The_status_shows_the_excess_after_a_budget_cut()
    {
        var campaign = Shop().Scripted(1);
        campaign.Record(Noon, campaign.Decide(Noon).Id, Sold(15, demand: 100));

        campaign.Amend(Noon, Shop(stock: 10));

        Assert.Equal((5, 0), (campaign.Stock().Excess, campaign.Stock().Free));
    }

    [Fact]
    public void A_campaign_may_have_no_budgets()
    {
        var campaign = new Campaign(new CampaignSpec("free", 5, [], [new("a", 1)]), Noon);

        Assert.Equal(("a", 0), (campaign.Decide(Noon).Arm, campaign.Decide(Noon).Allowance.Count));
    }

    [Fact]
    public void Amounts_run_from_zero_to_the_limit_and_keep_twelve_places()
    {
        Assert.Equal(0.000000000001m, Amounts.Create([("x", 0.0000000000009m)])["x"]);
        Assert.Equal(1e15m, Amounts.Create([("x", 1e15m)])["x"]);
        Refused(Refusal.Invalid, "x", () => Amounts.Create([("x", 1e15m + 1)]));
        Refused(Refusal.Invalid, "x", () => Amounts.Create([("x", -1)]));
    }

    [Fact]
    public void The_shadow_price_is_the_slope_between_the_two_arms_that_share_the_stock()
    {
        // Per visitor, cheap earns 2 for 0.2 and dear earns 1.6 for 0.08. There is 0.1 a visitor, and the slope is 0.4 / 0.12.
        ArmOutcome[] prior = [new("cheap", 1e7, 2e7m, [("stock", 2e6m)]), new("dear", 1e7, 16e6m, [("stock", 8e5m)])];
        var spec = Shop() with { Forecast = "mean", Prior = prior };

        var tight = new Campaign(spec, Noon).Stock();
        var ample = new Campaign(spec with { Budgets = [("stock", 5000)] }, Noon).Stock();

        Assert.Equal(0.4 / 0.12, tight.ShadowPrice, 0.01);
        Assert.Equal((0, 0), (tight.ExpectedLeft, ample.ShadowPrice));
        Assert.Equal(3000, ample.ExpectedLeft, 1.0);
    }

    [Fact]
    public void The_last_period_saves_nothing() => Assert.All(Enumerable.Range(0, 20), seed =>
    {
        // The stock covers a tenth of the period's demand.
        ArmOutcome[] always = [new("cheap", 1000, 10_000, [("stock", 1000)]), new("dear", 1000, 20_000, [("stock", 1000)])];
        var decision = new Campaign(Shop(stock: 10, periods: 1) with { Prior = always, Seed = seed }, Noon).Decide(Noon);

        Assert.Equal(("dear", 10), (decision.Arm, decision.Allowance["stock"]));
    });
}
