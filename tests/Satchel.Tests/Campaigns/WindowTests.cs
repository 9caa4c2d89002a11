using System.Text.Json;
using Satchel.Json;
using static Satchel.Tests.Campaigns.Play;

namespace Satchel.Tests.Campaigns;

/// <summary>The rules of budgets that refill.</summary>
public class WindowTests
{
    [Theory]
    [InlineData("2027-01-31", "UTC", "1d", "1mo", new[] { 1, 29, 60, 90, 121 })] // 28 February, 31 March, 30 April, 31 May
    [InlineData("2028-01-31", "UTC", "1d", "1mo", new[] { 1, 30, 61 })]
    [InlineData("2027-03-27", "Europe/Berlin", "1h", "1d", new[] { 1, 25, 48, 72 })]
    [InlineData("2027-10-30", "Europe/Berlin", "1h", "1d", new[] { 1, 25, 50, 74 })]
    [InlineData("2027-03-27", "Europe/Berlin", "1h", "24h", new[] { 1, 25, 49, 73 })]
    [InlineData("2027-03-27", "Europe/Berlin", "2h", "1d", new[] { 1, 13, 25, 37 })]
    [InlineData("2027-03-01", "America/New_York", "1h", "1mo", new[] { 1, 744, 1464 })]
    [InlineData("2027-01-31", "UTC", "1mo", "3mo", new[] { 1, 4, 7 })]
    [InlineData("2027-01-04", "UTC", "1h", "5", new[] { 1, 6, 11 })]
    public void Windows_follow_the_calendar(string start, string zone, string length, string every, int[] firsts)
    {
        var spec = Refilling(Stock(10, every)) with
        {
            Start = DateTime.Parse(start, System.Globalization.CultureInfo.InvariantCulture),
            Timezone = zone,
            PeriodLength = PeriodLength.Parse(length),
        };
        var calendar = Calendar.Of(spec);
        var campaign = new Campaign(spec, calendar.StartOf(1));
        foreach (var (first, next) in firsts.Zip(firsts.Skip(1)))
        {
            var window = campaign.Stock(calendar.StartOf(next).AddTicks(-1)).Windows[0];

            Assert.Equal((first, next - 1, calendar.StartOf(next)), (window.FirstPeriod, window.LastPeriod, window.RefillsAt));
        }
    }

    [Fact]
    public void Every_window_holds_and_the_status_tells_the_one_with_the_least_free()
    {
        var campaign = Greedy(Stock(5, "1w"), Stock(3, "1d"));

        Assert.Equal(3, Drain(campaign, Day(0)));
        Assert.Equal((3, 3), (campaign.Stock().Budget, campaign.Stock().Used));
        Assert.Equal([("1w", 2m), ("1d", 0m)], campaign.Stock().Windows.Select(window => (window.Every, window.Free)));
        Assert.Equal(2, Drain(campaign, Day(1)));
        Assert.Equal((5, 5), (campaign.Stock(Day(1)).Budget, campaign.Stock(Day(1)).Used));
        Assert.Equal([0, 3], new[] { Day(6), Day(7) }.Select(day => Drain(campaign, day)));
    }

    [Theory]
    [InlineData(false, 3)]
    [InlineData(true, 3002)]
    public void After_an_idle_gap_a_window_has_its_amount_or_all_that_was_carried(bool carry, int budget)
    {
        var campaign = Greedy(Stock(3, "1d") with { Carry = carry });
        campaign.Record(Noon, campaign.Decide(Noon).Id, Sold(1));

        Assert.Equal((budget, 0), (campaign.Stock(Day(1000)).Budget, campaign.Stock(Day(1000)).Used));
    }

    [Fact]
    public void A_late_outcome_and_its_correction_belong_to_the_window_of_their_decision()
    {
        var campaign = Greedy(Stock(3, "1d"));
        string id = campaign.Decide(Day(1).AddMinutes(-1)).Id;

        Assert.Equal((0, 3), (campaign.Stock(Day(1)).Held, campaign.Stock(Day(1)).Free));
        campaign.Record(Day(1), id, Sold(1));
        campaign.Record(Day(1), id, Sold(5));

        Assert.Equal(0, campaign.Stock(Day(1)).Used);
        Assert.StartsWith("stock has passed its budget for 1d from period 1 by 2.", campaign.Status(Day(1)).Warnings[0].Message);
        Assert.Equal(NoneReason.NoBudget, campaign.Decide(Day(1), period: 24).Reason);
    }

    [Fact]
    public void What_is_carried_follows_holds_and_corrections_and_cannot_be_spent_twice()
    {
        var campaign = Greedy(Stock(3, "1d") with { Carry = true });
        string id = campaign.Decide(Day(1).AddMinutes(-1)).Id;

        Assert.Equal(5, campaign.Stock(Day(1)).Budget);
        campaign.Record(Day(1), id, Sold(0));
        Assert.Equal(6, Drain(campaign, Day(1)));
        Assert.Equal(NoneReason.NoBudget, campaign.Decide(Day(1), period: 24).Reason);

        campaign.Record(Day(1), id, Sold(1));
        Assert.Equal((1, 2), (campaign.Stock(Day(1)).Excess, campaign.Stock(Day(2)).Budget));
    }

    [Fact]
    public void A_campaign_that_is_created_inside_a_window_is_not_behind_its_pace() =>
        Assert.Equal(0, new Campaign(Refilling(Stock(3000, "1mo")), Day(45)).Stock(Day(45)).OnPace);

    [Fact]
    public void A_new_amount_counts_from_the_current_window()
    {
        var campaign = Greedy(Stock(3, "1d") with { Carry = true });
        campaign.Amend(Day(2), campaign.Spec with { Budgets = [("stock", 10)] });

        Assert.Equal([16, 26], new[] { Day(2), Day(3) }.Select(day => campaign.Stock(day).Budget));
    }

    [Fact]
    public void A_window_that_is_added_knows_its_use_so_far_however_long_the_campaign_has_run()
    {
        var campaign = (Refilling(Stock(1e6m, null)) with { Periods = 9000 }).Scripted(1, 0, 0);
        var end = Noon.AddHours(1999);
        for (var now = Noon; now <= end; now = now.AddHours(1))
        {
            campaign.Record(now, campaign.Decide(now).Id, Sold(1));
        }

        BudgetWindow[] windows = [Stock(1000, "1mo"), Stock(10, "1d") with { Carry = true }];
        campaign.Amend(end, campaign.Spec with { Windows = windows, Periods = CampaignSpec.NoEnd });

        // January and February have 59 days between them.
        Assert.Equal(
            [(1000m, 2000m - (59 * 24)), (10m, 8m)], campaign.Stock(end).Windows.Select(each => (each.Budget, each.Used)));
        Assert.Equal(2, Drain(campaign, end));
    }

    [Fact]
    public void A_change_to_some_terms_must_say_which_window_it_means()
    {
        var spec = Refilling(Stock(5, "1w"), Stock(3, "1d"));
        var request = JsonSerializer.Deserialize<AmendRequest>("""{"windows":[{"resource":"stock","amount":4,"every":"1d"}]}""");

        Assert.Equal([Stock(5, "1w"), Stock(4, "1d")], request.AppliedTo(spec).Windows);
        Refused(Refusal.Invalid, "budgets.stock", () => new AmendRequest { Budgets = [("stock", 4)] }.AppliedTo(spec));
    }

    [Theory]
    [InlineData("", true)]
    [InlineData(""", "carry": false""", false)]
    public void A_change_to_one_window_keeps_its_carry_unless_it_says(string carry, bool kept)
    {
        string body = $$"""{"windows": [{"resource": "stock", "amount": 4, "every": "1d"{{carry}} }]}""";
        string sent = JsonSerializer.Serialize(JsonSerializer.Deserialize<AmendRequest>(body));
        var resent = JsonSerializer.Deserialize<AmendRequest>(sent);

        Assert.Equal(kept, resent.AppliedTo(Refilling(Stock(3, "1d") with { Carry = true })).Windows[0].Carry);
    }

    [Fact]
    public void Nothing_is_carried_from_before_the_campaign_was_created()
    {
        var campaign = new Campaign(Refilling(Stock(10, "1d") with { Carry = true }), Day(29));

        Assert.Equal([10, 20], new[] { Day(29), Day(30) }.Select(day => campaign.Stock(day).Budget));
    }

    [Theory]
    [InlineData(DecideMode.PerPeriod, false)]
    [InlineData(DecideMode.PerRequest, false)]
    [InlineData(DecideMode.PerRequest, true)]
    public void To_serve_all_at_a_loss_is_to_serve_the_least_loss(DecideMode decide, bool withFeatures)
    {
        var (shop, random, better) = (Shop(decide, stock: 1e6m, periods: 300), new Random(1), 0);
        var spec = shop with
        {
            Serve = ServeRule.All,
            Arms = [.. shop.Arms.Select(arm => arm with { MaxReward = 1, MinReward = -1 })],
            Features = withFeatures ? [new("task", FeatureKind.Category)] : [],
        };
        var campaign = new Campaign(spec, Noon);
        for (int step = 0; step < 300; step++)
        {
            var decision = campaign.Decide(Noon);
            int reward = random.NextDouble() < (decision.Arm == "dear" ? 0.4 : 0.1) ? 1 : -1;
            campaign.Record(Noon, decision.Id, Sold(1, demand: 1) with { Reward = reward });
            better += decision.Arm == "dear" ? 1 : 0;
        }

        Assert.InRange(better, 240, 300);
    }

    [Fact]
    public void A_snapshot_does_not_grow_with_the_windows_gone_by()
    {
        var spec = Refilling(Stock(50, "1w") with { Carry = true }, Stock(9, "1d")) with
        {
            Decide = DecideMode.PerPeriod,
            PeriodLength = PeriodLength.Parse("1d"),
        };
        var (campaign, sizes) = (spec.Scripted(1, 0, 0), new List<int>());
        for (int day = 2; day < 2800; day++)
        {
            campaign.Record(Day(day), campaign.Decide(Day(day)).Id, Sold(day % 7, demand: 100));
            sizes.AddRange(day % 50 == 0 ? [CampaignSnapshot.Save(campaign).Length] : []);
        }

        Assert.InRange(sizes[32..].Max(), 0, 1.05 * sizes[..32].Max());
        Assert.Equal(100 * 2798, campaign.Status(Day(2800)).DemandSeen);
        Assert.Equal((401 * 50) - ((400 * 21) - 1), campaign.Stock(Day(2800)).Windows[0].Budget);
    }

    [Theory]
    [InlineData("""  "budgets": {"a": {"amount": 1, "every": "1d"}}  """, "no periodLength")]
    [InlineData("""  "budgets": {"a": {"amount": 1, "every": "90m"}}, "periodLength": "1h"  """, "not a whole number of periods")]
    [InlineData("""  "budgets": {"a": {"amount": 1, "every": "1mo"}}, "periodLength": "1w"  """, "not a whole number of periods")]
    [InlineData("""  "budgets": {"a": {"amount": 1, "every": "1mo"}}, "periodLength": "1h"  """, "needs a start")]
    [InlineData("""  "budgets": {"a": {"amount": 1, "every": 0}}  """, "budgets.a.every is '0'")]
    [InlineData("""  "budgets": {"a": {"amount": 1, "every": "monthly"}}  """, "budgets.a.every is 'monthly'")]
    [InlineData("""  "budgets": {"a": {"every": 2}}  """, "'amount' is missing in budgets.a")]
    [InlineData("""  "budgets": {"a": {"amount": 1, "carry": true}}, "periods": 5  """, "no next window")]
    [InlineData("""  "budgets": {"a": [{"amount": 1, "every": 2}, {"amount": 2, "every": 2}]}  """, "two amounts for every 2")]
    [InlineData("""  "budgets": {"a": []}  """, "empty list")]
    [InlineData("""  "budgets": {"a": {"amount": 1, "every": 2}, "b": 5}  """, "budgets.b does not")]
    [InlineData("""  "budgets": {}  """, "'periods' is missing")]
    public void A_bad_window_is_refused_with_its_cause(string keys, string cause)
    {
        string text = $$$"""{"name": "x", "arms": [{"name": "a", "max": {"reward": 1}}], {{{keys}}} }""";

        Assert.Contains(cause, Assert.Throws<SatchelException>(() => JsonText.Parse(text, SpecJson.Read)).Message);
    }

    [Fact]
    public void Terms_and_status_survive_their_json()
    {
        var spec = Refilling(Stock(5, "1mo") with { Carry = true }, Stock(3, "24")) with { Serve = ServeRule.All };
        string status = JsonSerializer.Serialize(new Campaign(spec, Noon).Status(Noon));

        Assert.Equal(spec, JsonSerializer.Deserialize<CampaignSpec>(JsonSerializer.Serialize(spec)));
        Assert.Equal(status, JsonSerializer.Serialize(JsonSerializer.Deserialize<CampaignStatus>(status)));
        Assert.DoesNotContain("\"periods\"", status);
    }

    [Fact]
    public void What_cannot_work_with_windows_says_so()
    {
        var spec = Refilling(Stock(5, "1d"));
        var timeless = new Campaign(spec with { Start = null }, Noon);
        timeless.Decide(Noon);

        Refused(Refusal.Invalid, "policy", () => _ = new Campaign(spec with { Policy = new("oa-ucb") }, Noon));
        Refused(Refusal.Invalid, "total", () => timeless.Advise(Noon, 100));
        Assert.Contains(timeless.Status(Noon).Warnings, warning => warning.Code == "never-refills");
    }

    [Fact]
    public void To_serve_all_no_policy_may_save_and_the_status_warns_when_the_budget_is_short()
    {
        var campaign = (Refilling(Stock(30, "1d")) with { Serve = ServeRule.All }).Scripted(0, 0, 1);

        Assert.Equal(30, Drain(campaign, Noon));
        Assert.Equal(NoneReason.NoBudget, campaign.Decide(Noon).Reason);
        Assert.Contains(campaign.Status(Noon).Warnings, warning => warning.Code == "cannot-serve-all");
    }

    private static BudgetWindow Stock(decimal amount, string every) => new("stock", amount, every);

    private static DateTimeOffset Day(int days) => Noon.AddDays(days);

    private static CampaignSpec Refilling(params BudgetWindow[] windows) =>
        Shop(DecideMode.PerRequest).Hourly() with { Windows = windows, Periods = CampaignSpec.NoEnd };

    private static Campaign Greedy(params BudgetWindow[] windows) => Refilling(windows).Scripted(1, 0, 0);

    /// <summary>Sells one unit after another until the answer is none, and counts them.</summary>
    private static int Drain(Campaign campaign, DateTimeOffset now)
    {
        int sold = 0;
        for (; campaign.Decide(now) is { Reason: null } decision; sold++)
        {
            campaign.Record(now, decision.Id, Sold(1));
        }

        return sold;
    }
}
