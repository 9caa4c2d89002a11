using static Satchel.Tests.Campaigns.Play;
using static Satchel.Tests.Features.Crowd;

namespace Satchel.Tests.Features;

public sealed class FeaturePolicyTests
{
    /// <summary>The usual crowd's best mean reward, and that of the best mix that ignores features.</summary>
    private const double Best = 0.55, Blind = 0.39375;

    [Fact]
    public void Each_group_gets_the_arm_that_pays_for_it_and_the_status_says_so()
    {
        var campaign = Start(Spec(6000), 6000);
        var crowd = new Crowd(1);
        var early = crowd.Serve(campaign, 4000);
        var report = campaign.Status(Noon).Features!;
        Served[] served = [.. early, .. crowd.Serve(campaign, 2000)];

        Assert.InRange(served.Average(each => each.Worth), 0.96 * Best, 1.01 * Best);
        Assert.InRange(campaign.Status(Noon).Budgets[0].Used, 4400, 4500);
        Assert.Equal((Best / Blind) - 1, report.Gain!.Value, 0.1);
        Assert.Equal(["group", "size"], report.Effects.Select(effect => effect.Name));
        Assert.InRange(report.Effects[0].Importance, 0.9, 1);
        Assert.InRange(report.Effects[0].Groups.Single(group => group.Label == "g0").Shares["dear"], 0.8, 1);
        Assert.All(report.Effects, effect => Assert.Equal(1, effect.Groups.Sum(group => group.Requests), 1e-9));
    }

    [Fact]
    public void Useless_features_cost_little_and_are_not_credited()
    {
        var runs = Enumerable.Range(0, 4).Select(seed =>
        {
            var campaign = Start(Spec(5000, pace: 0.5) with { Seed = seed }, 5000);
            var served = new Crowd(seed) { Rate = (_, arm) => arm == 0 ? 0.3 : 0.6 }.Serve(campaign, 5000);
            return (Worth: served.Average(each => each.Worth), Gain: campaign.Status(Noon).Features!.Gain!.Value);
        }).ToArray();

        Assert.InRange(runs.Average(run => run.Worth), 0.985 * 0.45, 0.451);
        Assert.InRange(runs.Average(run => run.Gain), 0, 0.02);
    }

    [Fact]
    public void A_cost_that_comes_with_the_sale_is_learnt_for_groups_that_never_had_it()
    {
        // Group 0 buys most whatever it is offered. Only group 1, which buys least, is moved by a coupon.
        var crowd =
            new Crowd(10) { Rate = (visitor, arm) => visitor.Group switch { 0 => 0.3, 1 => 0.03 + (0.1 * arm), _ => 0.05 } };
        var campaign = Start(Spec(12_000, pace: 0.1), 12_000);
        double moved = 0;
        for (int i = 0; i < 12_000; i++)
        {
            var visitor = crowd.Next();
            var decision = campaign.Decide(Noon, new DecisionRequest { Features = crowd.Describe(visitor) });
            if (Array.IndexOf(Arms, decision.Arm) is >= 0 and var arm)
            {
                int sold = crowd.Wins(visitor, arm) ? 1 : 0;
                campaign.Record(Noon, decision.Id, new() { Reward = sold, Used = [("cost", sold * arm)] });
                moved += visitor.Group == 1 && arm > 0 ? 1.0 / 3000 : 0;
            }
        }

        var costs = campaign.State.Learner.Features!.Model.Regressions[1];
        Assert.Equal(1, costs.Concord.Correlation, 0.3);
        Assert.InRange(moved, 0.85, 1.1);
    }

    [Fact]
    public void An_arm_that_is_poor_on_average_is_found_by_the_one_group_that_it_suits()
    {
        for (int seed = 0; seed < 5; seed++)
        {
            static bool IsRare(Visitor visitor) => visitor.Index % 10 == 3;
            var crowd = new Crowd(seed)
            {
                Rate = (visitor, arm) => arm < 2 ? 0.5 : IsRare(visitor) ? 0.95 : 0.03,
                Describe = visitor => [("group", IsRare(visitor) ? "rare" : $"g{visitor.Group}")],
            };

            var served = crowd.Serve(Start(Spec(6000, pace: 2) with { Seed = seed }, 6000), 6000);

            Assert.InRange(ShareOf(served[3000..].Where(each => IsRare(each.Visitor)), "dear"), 0.9, 1);
        }
    }

    [Theory]
    [InlineData(1000)]
    [InlineData(20_000)]
    public void A_prior_of_averages_does_not_hide_who_an_arm_suits(int units)
    {
        double[] averages = [0.55, 0.4, 0.3];
        ArmOutcome Sum(double mean, int arm) => new(Arms[arm], units, (decimal)(mean * units), [("cost", arm * units)]);
        double[][] rates = [[0.8, 0.3], [0.1, 0.7], [0.3, 0.3]];
        var crowd = new Crowd(11) { Rate = (visitor, arm) => rates[arm][visitor.Group / 2] };

        var served = crowd.Serve(Start(Spec(4000, pace: 2) with { Prior = [.. averages.Select(Sum)] }, 4000), 4000);

        Assert.InRange(served.Average(each => each.Worth), 0.71, 0.76);
    }

    [Fact]
    public void The_logged_probability_is_the_chance_of_that_arm_after_exclusions()
    {
        var campaign = Start(Spec(100_000, pace: 0.1), 100_000);
        new Crowd(2) { Rate = (_, arm) => arm == 2 ? 0.9 : 0.3 }.Serve(campaign, 1000);

        var request = new DecisionRequest { Features = [("group", "g0"), ("size", 1)], Exclude = ["middle"] };
        Decision[] decisions = [.. Enumerable.Range(0, 5000).Select(_ => campaign.Decide(Noon, request))];

        // Two arms are left, so each decision tells the chance of both.
        double[] dear = [.. decisions.Select(each => each.Arm == "dear" ? each.Probability!.Value : 1 - each.Probability!.Value)];
        double deviation = Math.Sqrt(dear.Sum(chance => chance * (1 - chance)));
        Assert.All(decisions, decision => Assert.Matches("free|dear", decision.Arm));
        Assert.Equal(dear.Sum(), decisions.Count(decision => decision.Arm == "dear"), 3 * deviation);
        Assert.InRange(deviation, 5, 40);
    }

    [Fact]
    public void A_decision_keeps_the_scores_of_its_arm_and_then_of_its_best_rivals()
    {
        var campaign = Start(Spec(6000), 6000);
        var decision = new Crowd(3).Serve(campaign, 3000).Last(each => each.Visitor.Group == 0).Decision;

        Assert.Equal([2, 0, 1], decision.Scores.Select(score => score.Arm));
        Assert.Equal(0.9, decision.Scores[0].Reward, 0.05);
        Assert.Equal(2 * campaign.State.Plan!.ShadowPrices[0], decision.Scores[0].Cost, 0.1);
    }

    [Fact]
    public void A_snapshot_and_a_replay_decide_as_a_campaign_that_never_stopped()
    {
        var spec = Spec(9000) with { HalfLife = 3 };
        Crowd NewCrowd(int seed) => new(seed)
        {
            Rate = (visitor, arm) => arm == 2 && visitor.Index > 3000 ? 0 : Usual(visitor, arm),
            Describe = visitor => [("size", visitor.Size), ("group", $"g{visitor.Group}-{visitor.Index % 20}")],
        };
        List<string> log = [];
        var campaign = Start(spec, 9000, new() { OnEvent = happened => log.Add(happened.ToJson()) });
        NewCrowd(4).Serve(campaign, 3333);
        var restored = CampaignSnapshot.Restore(CampaignSnapshot.Save(campaign), new())!;
        var replayed = Campaign.Replay(log.Select(CampaignEvent.Parse));
        replayed.Status(Noon);

        (string?, double?)[] Next(Campaign from) =>
            [.. NewCrowd(5).Serve(from, 800, period: 2).Select(each => (each.Decision.Arm, each.Decision.Probability))];
        var expected = Next(campaign);

        Assert.Equal(expected, Next(restored));
        Assert.Equal(expected, Next(replayed));
    }

    [Fact]
    public void An_id_as_a_category_costs_neither_memory_nor_reward()
    {
        var spec = Spec(30_000) with { Features = [new("group", FeatureKind.Category), new("user", FeatureKind.Category)] };
        var campaign = Start(spec, 30_000);
        var crowd = new Crowd(6) { Describe = visitor => [("group", $"g{visitor.Group}"), ("user", $"user-{visitor.Index}")] };
        crowd.Serve(campaign, 3000);
        int early = CampaignSnapshot.Save(campaign).Length;

        var served = crowd.Serve(campaign, 27_000);

        Assert.InRange(CampaignSnapshot.Save(campaign).Length, 0, 1.2 * early);
        Assert.InRange(served.Average(each => each.Worth), 0.98 * Best, 1);
    }

    [Fact]
    public void Features_and_arms_that_are_added_keep_what_was_learnt()
    {
        var spec = Spec(20_000, pace: 2);
        var campaign = Start(spec with { Features = [], Arms = [.. spec.Arms.Take(2)] }, 20_000);
        var crowd = new Crowd(7) { Rate = (visitor, arm) => arm == 1 ? 0.6 : arm == 2 && visitor.Group == 0 ? 0.95 : 0.2 };
        crowd.Serve(campaign, 1000);

        campaign.Amend(Noon, spec with { Arms = [.. spec.Arms.Take(2)] });
        var first = campaign.Decide(Noon).Scores.Single(score => score.Arm == 1);
        campaign.Amend(Noon, spec);
        var late = crowd.Serve(campaign, 6000)[4000..];

        Assert.InRange(first.Reward, 0.55, 0.7);
        Assert.InRange(ShareOf(late.Where(each => each.Visitor.Group == 0), "dear"), 0.9, 1);
        Assert.InRange(ShareOf(late.Where(each => each.Visitor.Group > 0), "middle"), 0.9, 1);
    }

    [Fact]
    public void A_prior_with_features_tells_the_first_requests_apart()
    {
        var crowd = new Crowd(8);
        ArmOutcome Row(Visitor visitor, int arm) =>
            new(Arms[arm], 1, crowd.Wins(visitor, arm) ? 1 : 0, [("cost", arm)]) { Features = crowd.Describe(visitor) };
        var campaign =
            Start(Spec(5000) with { Prior = [.. Enumerable.Range(0, 3000).Select(i => Row(crowd.Next(), i % 3))] }, 5000);

        var served = crowd.Serve(campaign, 100);

        Assert.InRange(served.Average(each => each.Worth - Usual(each.Visitor, Math.Max(0, 2 - each.Visitor.Group))), -0.07, 0);
    }

    [Fact]
    public void Successes_that_come_after_their_decisions_expired_are_learnt()
    {
        var campaign = Start(Spec(20_000), 20_000);
        var crowd = new Crowd(9);
        List<double> worth = [];
        for (int hour = 0; hour < 40; hour++)
        {
            var now = Noon.AddHours(hour);
            var asked = Enumerable.Range(0, 200).Select(_ => crowd.Next())
                .Select(visitor => (visitor, campaign.Decide(now, new DecisionRequest { Features = crowd.Describe(visitor) })))
                .ToArray();
            foreach (var (visitor, decision) in asked.Where(each => each.Item2.Reason is null))
            {
                int arm = Array.IndexOf(Arms, decision.Arm);
                campaign.Record(now.AddMinutes(50), decision.Id, OutcomeOf(arm, crowd.Wins(visitor, arm)));
                worth.Add(Usual(visitor, arm));
            }
        }

        Assert.InRange(worth.TakeLast(4000).Sum() / 4000, 0.9 * Best, 1);
    }

    [Fact]
    public void A_model_too_large_to_hold_is_refused()
    {
        Arm[] arms = [.. Enumerable.Range(0, 2000).Select(i => new Arm($"arm-{i}", 1, [("cost", 1)]))];
        Feature[] features = [.. Enumerable.Range(0, 64).Select(i => new Feature($"f{i}", FeatureKind.Number))];

        Refused(Refusal.Invalid, "features", () => _ = new Campaign(Spec(10) with { Arms = arms, Features = features }, Noon));
    }
}
