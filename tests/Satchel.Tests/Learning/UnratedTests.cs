using Satchel.Learning;
using Satchel.Tests.Features;
using static Satchel.Tests.Campaigns.Play;

namespace Satchel.Tests.Learning;

/// <summary>Rewards that come late or never must not move the estimates.</summary>
public class UnratedTests
{
    private static readonly CampaignSpec Calls =
        new("calls", 10, [("usd", 1e6m)], [new("often", 1, [("usd", 1)]), new("seldom", 1, [("usd", 1)])])
        {
            Decide = DecideMode.PerRequest,
        };

    [Fact]
    public void Arms_that_are_rated_at_different_rates_are_judged_on_their_ratings()
    {
        var (campaign, random) = (Calls.Scripted(0.5, 0.5), new Random(1));
        for (int i = 0; i < 8000; i++)
        {
            var decision = campaign.Decide(Noon);
            int reward = random.NextDouble() < 0.7 ? 1 : 0;
            campaign.RecordPart(Noon, new(decision.Id) { Used = [("usd", random.Next(2) * 0.4m)] });
            if (random.NextDouble() < (decision.Arm == "often" ? 0.8 : 0.05))
            {
                campaign.RecordPart(Noon, new(decision.Id) { Reward = reward });
            }
        }

        var arms = campaign.Status(Noon).Arms;
        Assert.All(arms, arm => Assert.Equal(0.7, arm.Reward.Mean, 0.05));
        Assert.All(arms, arm => Assert.Equal(0.2, arm.Used["usd"].Mean, 0.01));
        Assert.InRange((arms[1].Reward.High - arms[1].Reward.Low) / (arms[0].Reward.High - arms[0].Reward.Low), 2, 5);
    }

    [Fact]
    public void A_cost_alone_teaches_the_use_and_nothing_of_the_reward()
    {
        var campaign = Calls.Scripted(1);
        var before = campaign.Status(Noon).Arms[0].Reward;
        for (int i = 0; i < 200; i++)
        {
            campaign.RecordPart(Noon, new(campaign.Decide(Noon).Id) { Used = [("usd", 0.2m)] });
        }

        var status = campaign.Status(Noon.AddDays(30));
        Assert.Equal(before, status.Arms[0].Reward);
        Assert.Equal(0.2, status.Arms[0].Used["usd"].Mean, 0.005);
        Assert.Empty(status.Warnings);
    }

    [Fact]
    public void Where_only_successes_are_reported_the_estimate_is_right_while_rewards_are_awaited()
    {
        var feedback = new FeedbackSpec { MissingReward = MissingReward.Zero, RewardTimeout = TimeSpan.FromSeconds(2000) };
        var (campaign, random) = ((Calls with { Feedback = feedback }).Scripted(1), new Random(2));
        for (int second = 0; second < 4000; second++)
        {
            var now = Noon.AddSeconds(second);
            string id = campaign.Decide(now).Id;
            campaign.RecordPart(now, new(id) { Used = [("usd", 0.2m)] });
            if (random.NextDouble() < 0.3)
            {
                campaign.RecordPart(now, new(id) { Reward = 1 });
            }
        }

        // Counting the successes of the last 2,000 without their failures would give 0.46, and their zeros alone 0.15.
        Assert.Equal(0.3, campaign.Status(Noon).Arms[0].Reward.Mean, 0.03);
        var status = campaign.Status(Noon.AddHours(2));
        Assert.Equal((double)status.Reward / 4000, status.Arms[0].Reward.Mean, 0.002);
    }

    [Fact]
    public void Awaited_rewards_take_no_room_unless_a_missing_one_is_zero()
    {
        var campaign = Calls.Scripted(1);
        int SizeAfter(int requests)
        {
            for (int i = 0; i < requests; i++)
            {
                campaign.RecordPart(Noon, new(campaign.Decide(Noon).Id) { Used = [("usd", 0.2m)] });
            }

            return CampaignSnapshot.Save(campaign).Length;
        }

        Assert.InRange(-SizeAfter(2000) + SizeAfter(6000), -4000, 4000);
    }

    [Fact]
    public void When_too_many_rewards_are_awaited_the_oldest_lapse_early()
    {
        var taught = new List<string>();
        var rewards = new AwaitedRewards((each, _, later) => taught.AddRange(later.Value.IsWithheld ? [] : [each.Id]), 3);
        foreach (string id in new[] { "a", "b", "c", "d", "e" })
        {
            rewards.Join(new(id, 1) { MissingReward = MissingReward.Zero, RewardDue = Noon }, new Observation(new Outcome()));
        }

        Assert.Equal(["a", "b"], taught);
        Assert.Equal((false, true), (rewards.Holds("b"), rewards.Holds("c")));
    }

    [Fact]
    public void The_feature_model_learns_who_suits_which_arm_from_a_few_late_ratings()
    {
        const int Requests = 12_000;
        var (crowd, random) = (new Crowd(3), new Random(3));
        var campaign = Crowd.Start(Crowd.Spec(Requests), Requests);
        var (ratings, worth) = (new Queue<(int Due, PartRequest Part)>(), new List<double>());
        for (int i = 0; i < Requests; i++)
        {
            var visitor = crowd.Next();
            var decision = campaign.Decide(Noon, new DecisionRequest { Features = crowd.Describe(visitor) });
            int arm = Array.IndexOf(Crowd.Arms, decision.Arm);
            worth.Add(arm < 0 ? 0 : crowd.Rate(visitor, arm));
            campaign.RecordPart(Noon, new(decision.Id) { Used = [("cost", Math.Max(0, arm))] });

            // The dear arm is rated least, so it would look worst if unrated requests counted as failures.
            if (arm >= 0 && random.NextDouble() < (arm == 2 ? 0.1 : 0.4))
            {
                ratings.Enqueue((i + 200, new(decision.Id) { Reward = crowd.Wins(visitor, arm) ? 1 : 0 }));
            }

            while (ratings.TryPeek(out var first) && first.Due <= i)
            {
                campaign.RecordPart(Noon, ratings.Dequeue().Part);
            }
        }

        // The best that can be had is 0.55, and 0.39 without features.
        Assert.InRange(worth.Skip(Requests / 2).Average(), 0.51, 0.56);
    }
}
