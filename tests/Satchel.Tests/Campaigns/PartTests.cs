using static Satchel.Tests.Campaigns.Play;

namespace Satchel.Tests.Campaigns;

public class PartTests
{
    private static readonly CampaignSpec Calls =
        new("calls", 10, [("usd", 3), ("tokens", 9000)], [new("model", 1, [("usd", 1), ("tokens", 100)])])
        {
            Decide = DecideMode.PerRequest,
        };

    private static readonly PartRequest Rating = new("a") { Reward = 1 };

    private Campaign _campaign;

    public PartTests() => Start(Calls);

    private CampaignStatus Status => _campaign.Status(Noon);

    private (decimal Used, decimal Held, decimal Reward) Books => (Status.Budgets[0].Used, Status.Budgets[0].Held, Status.Reward);

    [Fact]
    public void A_cost_settles_the_hold_and_a_later_rating_keeps_it()
    {
        Send(Cost(0.25m));
        Assert.Equal(((0.25m, 0m, 0m), 0, 1L), (Books, Status.Open, Status.Unrated));

        Assert.Empty(_campaign.RecordPart(Noon.AddDays(3), Rating).Flags);
        Assert.Equal(((0.25m, 0m, 1m), 1L, 0L), (Books, Status.Outcomes, Status.Unrated));
    }

    [Fact]
    public void A_rating_that_comes_first_leaves_the_hold()
    {
        Send(Rating);

        Assert.Equal((0, 1, 1), Books);
        Assert.True(_campaign.GetDecision(Noon, "a") is { IsOpen: true, Outcome.Reward: 1 });
    }

    [Fact]
    public void Every_order_and_repeat_of_parts_leaves_what_one_whole_outcome_would()
    {
        PartRequest[] parts = [Running(0.1m), Running(0.4m), Cost(0.5m), Rating, new("a") { Used = [("tokens", 70)] }];
        _campaign.Record(Noon, "a", new() { Reward = 1, Used = [("usd", 0.5m), ("tokens", 70)] });
        string whole = System.Text.Json.JsonSerializer.Serialize(Status);
        for (int seed = 0; seed < 300; seed++)
        {
            PartRequest[] sent = [.. parts, .. parts];
            new Random(seed).Shuffle(sent);
            Start(Calls);
            Array.ForEach(sent, part => Send(part));

            Assert.Equal(whole, System.Text.Json.JsonSerializer.Serialize(Status));
        }
    }

    [Fact]
    public void Running_totals_keep_five_calls_within_a_budget_for_three()
    {
        Send(Running(0.1m));
        List<string> served = ["a"];
        foreach (string id in new[] { "b", "c", "d", "e" }.Where(id => _campaign.Decide(Noon, id: id).Reason is null))
        {
            served.Add(id);
            Send(new(id) { Used = [("usd", 0.1m)], More = true });
        }

        Assert.Equal((0.3m, 2.7m, 0), Books);
        served.ForEach(id => Send(new(id) { Used = [("usd", 1)] }));
        Assert.Equal((3, 0, 0), Books);
    }

    [Fact]
    public void Any_part_without_more_ends_a_running_total()
    {
        Send(Running(0.4m));
        Send(Rating with { More = true });
        Assert.Equal((0.4m, 0.6m, 1), Books);

        Send(Rating);
        Assert.Equal((0.4m, 0, 1), Books);
    }

    [Theory]
    [InlineData(MissingOutcome.Zero, 0.4)]
    [InlineData(MissingOutcome.Spent, 1)]
    public void A_running_total_that_expires_stands_and_the_rest_is_as_missing_says(MissingOutcome missing, decimal used)
    {
        Start(Calls with { Feedback = new() { Missing = missing } });
        Send(Running(0.4m));

        _campaign.Status(Noon.AddHours(1));
        Assert.Equal((used, 0, 0), Books);
        Send(Rating);
        Assert.Equal((used, 0, 1), Books);
        Assert.Equal([OutcomeFlag.Late], Send(Cost(0.7m)).Flags);
        Assert.Equal(((0.7m, 0m, 1m), 0L), (Books, Status.Expired));
    }

    [Fact]
    public void A_whole_outcome_that_leaves_out_a_use_is_flagged_and_a_part_mends_it()
    {
        Send(Cost(0.25m));

        var receipt = _campaign.Record(Noon, "a", new() { Reward = 1 });
        Assert.Equal([OutcomeFlag.DroppedUse], receipt.Flags);
        Assert.Equal(["flagged"], Status.Warnings.Select(warning => warning.Code));

        Assert.Empty(Send(Cost(0.25m)).Flags);
        Assert.Equal((0.25m, 0, 1), Books);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Going_back_to_a_replaced_use_warns_until_it_has_a_revision(bool inParts)
    {
        Receipt Report(decimal usd, long? revision = null) => inParts
            ? Send(Cost(usd) with { Revision = revision })
            : _campaign.Record(Noon, "a", new() { Reward = 1, Used = [("usd", usd)], Revision = revision });
        Report(1);
        Report(0);

        var third = Report(1);
        Assert.Equal((false, 0), (third.Applied, Books.Used));
        Assert.Contains("revision", Assert.Single(third.Warnings).Message, StringComparison.Ordinal);
        Assert.Contains("revision", Assert.Single(Status.Warnings).Message, StringComparison.Ordinal);
        long events = _campaign.State.Sequence;
        Assert.Equal((false, events), (Report(1).Applied, _campaign.State.Sequence));

        Assert.True(Report(1, revision: 1).Applied);
        Assert.Equal((1, 0), (Books.Used, Status.Warnings.Count));
    }

    [Fact]
    public void A_revision_orders_only_the_totals_that_it_names()
    {
        Send(Rating with { Revision = 5 });

        Assert.False(Send(Rating with { Reward = 0, Revision = 4 }).Applied);
        Assert.True(Send(Cost(0.25m)).Applied);
        Assert.False(_campaign.Record(Noon, "a", new() { Reward = 0, Revision = 5 }).Applied);
        Assert.Equal(((0.25m, 0m, 1m), 5), (Books, _campaign.GetDecision(Noon, "a").Outcome.Revision));
    }

    [Fact]
    public void A_wrong_part_names_its_fault_and_changes_nothing()
    {
        Refused(Refusal.Invalid, null, () => Send(new("a") { More = true }));
        Refused(Refusal.Invalid, "used.eur", () => Send(new("a") { Reward = 1, Used = [("eur", 1)] }));
        Refused(Refusal.Invalid, "reward", () => Send(Rating with { Reward = -1 }));
        Refused(Refusal.Invalid, "arms", () => Send(new("a") { Arms = [new("model") { Reward = 1 }] }));
        Refused(Refusal.NotFound, "id", () => Send(new("b") { Reward = 1 }));

        Assert.Equal((0, 1, 0), Books);
    }

    [Fact]
    public void A_split_period_takes_its_uses_first_and_each_reward_when_it_comes()
    {
        var (parts, whole) = (Shop(DecideMode.Split).Scripted(0.5, 0.5), Shop(DecideMode.Split).Scripted(0.5, 0.5));
        parts.Decide(Noon);
        whole.Decide(Noon);
        ArmOutcome[] arms = [new("cheap", 50, 80, [("stock", 8)]), new("dear", 50, 60, [("stock", 3)])];
        whole.Record(Noon, "1", new() { Demand = 100, Arms = arms });

        ArmPart[] uses = [.. arms.Select(arm => new ArmPart(arm.Arm) { Served = arm.Served, Used = arm.Used })];
        Assert.Empty(parts.RecordPart(Noon, new("1") { Demand = 100, Arms = uses }).Flags);
        Assert.Equal((11, 0, 2), (parts.Stock().Used, parts.Stock().Held, parts.Status(Noon).Period));
        Array.ForEach(arms, arm => parts.RecordPart(Noon, new("1") { Arms = [new(arm.Arm) { Reward = arm.Reward }] }));

        Assert.Equal(whole.Status(Noon).Arms.Select(arm => arm.Reward), parts.Status(Noon).Arms.Select(arm => arm.Reward));
    }

    [Theory]
    [InlineData(null, true)]
    [InlineData(MissingOutcome.Zero, true)]
    [InlineData(MissingOutcome.Spent, false)]
    public void Calls_that_are_never_reported_and_count_as_free_bring_a_warning(MissingOutcome? missing, bool warns)
    {
        Start(Calls with { Feedback = new() { Missing = missing } });
        for (int hour = 1; hour <= 30; hour++)
        {
            _campaign.Decide(Noon.AddHours(hour));
        }

        Assert.Equal(warns, Status.Warnings.Any(warning => warning.Code == "expired-free"));
    }

    [Fact]
    public void A_requests_own_max_is_its_allowance_and_decides_what_fits()
    {
        Decision Ask(decimal usd, string id = null) =>
            _campaign.Decide(Noon, new DecisionRequest { Id = id, Max = MaxOf("model", [("usd", usd)]) });

        Assert.Equal([("usd", 1.5m), ("tokens", 100)], Ask(1.5m, "long").Allowance);
        Assert.Equal(NoneReason.NoBudget, _campaign.Decide(Noon).Reason);
        Assert.Equal(NoneReason.NoBudget, Ask(0.6m).Reason);
        Assert.Equal("model", Ask(0.5m).Arm);
        Assert.Equal((0, 3, 0), Books);
        Refused(Refusal.Conflict, "max", () => Ask(2, "long"));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Small_requests_are_served_from_a_budget_that_the_arms_max_would_not_fit(bool hasFeatures)
    {
        var spec = Calls with { Budgets = [("usd", 0.9m), ("tokens", 1e9m)], Demand = new() { Expected = 100 } };
        var campaign = new Campaign(spec with { Features = hasFeatures ? [new("task", FeatureKind.Category)] : [] }, Noon);
        int served = 0;
        for (int i = 0; i < 100; i++)
        {
            var decision = campaign.Decide(Noon, new DecisionRequest { Max = MaxOf("model", [("usd", 0.002m)]) });
            if (decision.Reason is null)
            {
                served++;
                campaign.Record(Noon, decision.Id, new() { Reward = 1, Used = [("usd", 0.001m)] });
            }
        }

        Assert.InRange(served, 95, 100);
    }

    [Fact]
    public void A_wrong_max_names_its_fault()
    {
        static void Ask(Campaign campaign, string arm, Amounts most) =>
            campaign.Decide(Noon, new DecisionRequest { Max = MaxOf(arm, most) });

        Refused(Refusal.Invalid, "max.modle", () => Ask(_campaign, "modle", []));
        Refused(Refusal.Invalid, "max.model.eur", () => Ask(_campaign, "model", [("eur", 1)]));
        Refused(Refusal.Invalid, "max", () => Ask(Shop().Scripted(1), "cheap", []));
    }

    [Theory]
    [InlineData(1, false)]
    [InlineData(2, false)]
    [InlineData(3, false)]
    [InlineData(1, true)]
    public void Costs_far_below_the_max_leave_no_later_request_refused(int seed, bool hasFeatures)
    {
        var spec = new CampaignSpec("calls", 1, [("usd", 25)], [new("model", 1, [("usd", 4)])])
        {
            Decide = DecideMode.PerRequest,
            Demand = new() { Expected = 400 },
            Feedback = new() { Hold = HoldRule.Expected },
            Features = hasFeatures ? [new("task", FeatureKind.Category)] : [],
            Seed = seed,
        };
        var (campaign, random, served) = (new Campaign(spec, Noon), new Random(seed), 0);
        void Settle(Decision decision) =>
            campaign.Record(Noon, decision.Id, new() { Reward = 1, Used = [("usd", random.Next(40, 61) / 1000m)] });

        Enumerable.Range(0, 20).Select(_ => campaign.Decide(Noon)).Where(each => each.Reason is null).ToList().ForEach(Settle);
        var later = Enumerable.Range(0, 380).Select(_ => campaign.Decide(Noon));
        foreach (var decision in later.Where(each => each.Reason is null))
        {
            Settle(decision);
            served++;
        }

        Assert.Equal(380, served);
    }

    private static Dictionary<string, Amounts> MaxOf(string arm, Amounts most) => new() { [arm] = most };

    private static PartRequest Cost(decimal usd) => new("a") { Used = [("usd", usd)] };

    private static PartRequest Running(decimal usd) => Cost(usd) with { More = true };

    private void Start(CampaignSpec spec)
    {
        _campaign = spec.Scripted(1);
        _campaign.Decide(Noon, id: "a");
    }

    private Receipt Send(PartRequest part) => _campaign.RecordPart(Noon, part);
}
