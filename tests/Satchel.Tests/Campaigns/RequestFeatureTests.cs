using Satchel.Learning;
using Satchel.Policies;
using static Satchel.Tests.Campaigns.Play;

namespace Satchel.Tests.Campaigns;

/// <summary>The rules of features, whichever policy reads them.</summary>
public sealed class RequestFeatureTests
{
    private static readonly Feature Task = new("task", FeatureKind.Category), Length = new("length", FeatureKind.Number);
    private static readonly CampaignSpec Routing = Shop(DecideMode.PerRequest) with { Features = [Task, Length] };

    [Fact]
    public void A_decision_keeps_its_features_and_drops_the_missing_ones()
    {
        var log = new List<string>();
        var campaign = new Campaign(Routing, Noon, new() { OnEvent = happened => log.Add(happened.ToJson()) });
        Ask(campaign, "a", ("task", "süß 😀"), ("length", (double?)null));
        Ask(campaign, "b", ("task", " "), ("length", -0.0));

        var replayed = Campaign.Replay(log.Select(CampaignEvent.Parse));

        Assert.Equal("task=süß 😀", Ask(replayed, "a").Features.ToString());
        Assert.Equal("length=0", Ask(replayed, "b").Features.ToString());
    }

    [Fact]
    public void A_value_that_is_unknown_or_of_the_wrong_kind_is_refused_and_is_no_demand()
    {
        var campaign = new Campaign(Routing, Noon);

        var unknown = Refused(Refusal.Invalid, "features.tsak", () => Ask(campaign, "a", ("tsak", "sql")));
        Refused(Refusal.Invalid, "features.task", () => Ask(campaign, "a", ("task", 7)));
        Refused(Refusal.Invalid, "features.length", () => Ask(campaign, "a", ("length", "812")));
        Refused(Refusal.Invalid, "features.length", () => Ask(campaign, "a", ("length", double.NaN)));
        Refused(Refusal.Invalid, "features.length", () => Ask(campaign, "a", ("length", -1e31)));
        Refused(Refusal.Invalid, "features.task", () => Ask(campaign, "a", ("task", new string('x', 257))));
        Refused(Refusal.Invalid, "features.task", () => Ask(campaign, "a", ("task", "two\nlines")));
        Refused(Refusal.Invalid, "features.task", () => Ask(campaign, "a", ("task", "half \ud83d")));
        Refused(Refusal.Invalid, "features.task", () => Ask(campaign, "a", ("task", "a"), ("task", "b")));
        var undeclared = Refused(Refusal.Invalid, "features.task", () => Ask(new(Shop(), Noon), null, ("task", "sql")));

        Assert.Contains("Did you mean 'task'?", unknown.Message);
        Assert.Contains("decides per request", undeclared.Message);
        Assert.Equal(0, campaign.Status(Noon).DemandSeen);
    }

    [Fact]
    public void A_repeat_gets_the_same_decision_unless_it_has_other_features()
    {
        var campaign = new Campaign(Routing, Noon);
        var first = Ask(campaign, "a", ("task", "sql"), ("length", 8));

        Assert.Same(first, Ask(campaign, "a", ("length", 8), ("task", "sql")));
        Assert.Same(first, campaign.Decide(Noon, null, "a"));
        Refused(Refusal.Conflict, "features", () => Ask(campaign, "a", ("task", "sql")));
    }

    [Fact]
    public void Features_need_requests_a_policy_that_reads_them_and_names_of_their_own()
    {
        Refused(Refusal.Invalid, "features", () => _ = new Campaign(Routing with { Decide = DecideMode.Split }, Noon));
        Refused(Refusal.Invalid, "policy", () => _ = new Campaign(Routing with { Policy = new("ucb1") }, Noon));
        Refused(Refusal.Invalid, "features.Stock", () => _ = new Campaign(With("Stock"), Noon));
        Refused(Refusal.Invalid, "features.Reward", () => With("Reward"));
        Refused(Refusal.Invalid, "features.a=b", () => With("a=b"));
        Refused(Refusal.Invalid, "features.A", () => With("a", "A"));
        Refused(Refusal.Invalid, "features", () => With([.. Enumerable.Range(0, 65).Select(i => $"f{i}")]));

        static CampaignSpec With(params string[] names) =>
            Routing with { Features = [.. names.Select(name => new Feature(name, FeatureKind.Number))] };
    }

    [Fact]
    public void An_amendment_may_add_features_but_neither_remove_nor_change_one()
    {
        var campaign = new Campaign(Routing with { Features = [] }, Noon);
        campaign.Record(Noon, campaign.Decide(Noon).Id, Sold(1));

        Assert.True(campaign.Amend(Noon, Routing with { Features = [Length] }));
        Assert.True(campaign.Amend(Noon, Routing));
        Assert.False(campaign.Amend(Noon, Routing));
        Refused(Refusal.Conflict, "features", () => campaign.Amend(Noon, Routing with { Features = [Task] }));
        Refused(Refusal.Conflict, "features.task", () =>
            campaign.Amend(Noon, Routing with { Features = [new("task", FeatureKind.Number), Length] }));

        Assert.Equal([Length, Task], campaign.Spec.Features);
        Assert.Equal(1, campaign.Status(Noon).Arms.Sum(arm => arm.Served));
    }

    [Fact]
    public void A_policy_of_your_own_is_asked_about_each_request_and_learns_with_its_features()
    {
        var policy = new ByTask();
        var campaign = new Campaign(Routing, Noon, new() { Policy = () => policy });
        for (int request = 0; request < 200; request++)
        {
            var decision = Ask(campaign, null, ("task", request % 2 == 0 ? "sql" : "chat"), ("length", request));
            campaign.Record(Noon, decision.Id, Sold(1));

            Assert.Equal(request % 2 == 0 ? 1 : decision.Arm == "cheap" ? 0.75 : 0.25, decision.Probability);
            Assert.True(request % 2 == 1 || decision.Arm == "dear");
        }

        var narrowed = campaign.Decide(Noon, new DecisionRequest { Exclude = ["cheap"], Features = [("task", "chat")] });

        Assert.Equal(("dear", 1), (narrowed.Arm, narrowed.Probability));
        Assert.Equal(Enumerable.Range(0, 200).Select(length => (double?)length), policy.Lengths);
    }

    [Fact]
    public void A_long_prior_keeps_an_even_sample_of_its_features_and_all_of_its_totals()
    {
        var rows = Enumerable.Range(0, 120_000)
            .Select(row => new ArmOutcome("cheap", 1, row % 3) { Features = [("length", row), ("task", $"t{row % 2}")] });

        var stored = Prior.Condensed(Routing with { Prior = [.. rows] });

        ArmOutcome[] sample = [.. stored.Prior.Where(row => row.Features.Count > 0)];
        Assert.Equal((50_000, Prior.RowsPerArm), (sample.Length, stored.Prior.Count - sample.Length));
        Assert.Equal((120_000, 120_000), (stored.Prior.Sum(row => row.Served), stored.Prior.Sum(row => row.Reward)));
        Assert.InRange(sample.Average(row => row.Features["length"].Number.Value), 59_500, 60_500);
        Assert.InRange(sample.Count(row => row.Features["task"].Category == "t0"), 24_600, 25_400);
        Assert.Equal(stored, Prior.Condensed(stored));
    }

    [Fact]
    public void Only_features_and_forgetting_need_store_format_2()
    {
        var log = new List<CampaignEvent>();
        var campaign = new Campaign(Routing with { Features = [] }, Noon, new() { OnEvent = log.Add });
        campaign.Record(Noon, campaign.Decide(Noon).Id, Sold(1));
        Assert.All(log, happened => Assert.Equal(1, happened.Format));

        campaign.Amend(Noon, Routing);
        Ask(campaign, "a", ("task", "sql"));
        campaign.Forget(Noon, "dear");

        Assert.Equal(
            ["amended-2", "decided", "forgot"],
            log.Where(happened => happened.Format == 2 && happened is not Planned).Select(Json.EventJson.TypeOf));
    }

    private static Decision Ask(Campaign campaign, string id, params FeatureValues features) =>
        campaign.Decide(Noon, new DecisionRequest { Id = id, Features = features });

    private sealed class ByTask : IPolicy
    {
        public List<double?> Lengths { get; } = [];

        public void Choose(Situation situation, Choice choice) =>
            (choice.Mix[0], choice.Mix[1]) = situation.Features["task"].Category == "sql" ? (0, 1) : (3, 1);

        public void Learn(Situation situation, Lesson lesson) => Lengths.Add(lesson.Features["length"].Number);
    }
}
