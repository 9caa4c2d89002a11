using static Satchel.Tests.Campaigns.Play;

namespace Satchel.Tests.Learning;

/// <summary>Every failure is known and few answers are rated, which must neither bias an estimate nor hide an outage.</summary>
public class FailedCallTests
{
    private static readonly CampaignSpec Calls =
        new("calls", 10, [("usd", 1e6m)], [new("good", 1, [("usd", 1)]), new("poor", 1, [("usd", 1)])])
        {
            Decide = DecideMode.PerRequest,
            Serve = ServeRule.All,
        };

    [Theory]
    [InlineData(0.08, 1, 0.05, 0)]
    [InlineData(0.08, 1, 0.05, 1000)]
    [InlineData(0.08, 8, 0.05, 0)]
    [InlineData(0.3, 1, 0.05, 0)]
    [InlineData(0.08, 1, 1, 0)]
    public void An_arm_is_believed_to_earn_what_it_does(double fails, int burst, double rated, int lag)
    {
        var (campaign, random) = (Calls.Scripted(1), new Random(1));
        Queue<(int Due, PartRequest Rating)> ratings = [];
        bool failed = false;
        for (int i = 0; i < 10_000; i++)
        {
            string id = campaign.Decide(Noon).Id;
            failed = i % burst == 0 ? random.NextDouble() < fails : failed;
            campaign.RecordPart(Noon, new(id) { Used = [], Failed = failed });
            if (!failed && random.NextDouble() < rated)
            {
                ratings.Enqueue((i + lag, new(id) { Reward = random.NextDouble() < 0.95 ? 1 : 0 }));
            }

            while (ratings.TryPeek(out var next) && next.Due <= i)
            {
                campaign.RecordPart(Noon, ratings.Dequeue().Rating);
            }
        }

        Assert.Equal(0.95 * (1 - fails), campaign.Status(Noon).Arms[0].Reward.Mean, 0.04);
    }

    [Theory, InlineData(0.05), InlineData(0)]
    public void An_outage_is_left_within_tens_of_calls_and_the_arm_comes_back_after_it(double rated)
    {
        var (campaign, random, lost, regained) = (new Campaign(Calls, Noon), new Random(2), 0, 0);
        for (int i = 0; i < 4500; i++)
        {
            var decision = campaign.Decide(Noon);
            bool isGood = decision.Arm == "good", isDown = isGood && i is >= 2000 and < 2300;
            bool failed = isDown || (isGood && random.NextDouble() < 0.08);
            int? reward = failed || random.NextDouble() >= rated ? null : random.NextDouble() < (isGood ? 0.95 : 0.5) ? 1 : 0;
            campaign.RecordPart(Noon, new(decision.Id) { Used = [], Failed = failed, Reward = reward });
            lost += isDown ? 1 : 0;
            regained += isGood && i >= 3500 ? 1 : 0;
        }

        Assert.InRange(lost, 11, 80);
        Assert.InRange(regained, 300, 1000);
    }

    [Fact]
    public void A_failure_counts_once_keeps_the_running_total_and_is_not_given_with_a_reward()
    {
        var campaign = Calls.Scripted(1);
        string id = campaign.Decide(Noon).Id;
        campaign.RecordPart(Noon, new(id) { Used = [("usd", 0.5m)], More = true });

        Assert.True(campaign.RecordPart(Noon, new(id) { Used = [], Failed = true }).Applied);
        Assert.False(campaign.RecordPart(Noon, new(id) { Used = [], Failed = true }).Applied);
        var error = Assert.Throws<SatchelException>(() => campaign.RecordPart(Noon, new(id) { Failed = true, Reward = 0 }));

        var budget = campaign.Status(Noon).Budgets[0];
        Assert.Equal((0.5m, 0, "failed"), (budget.Used, budget.Held, error.Field));
    }

    [Fact]
    public void A_fresh_request_is_repeated_only_while_its_whole_allowance_is_held()
    {
        var campaign = Calls.Scripted(1);
        DecisionRequest reported = new() { Id = "reported", Fresh = true }, expired = reported with { Id = "expired" };
        Assert.Same(campaign.Decide(Noon, reported), campaign.Decide(Noon, reported));
        campaign.Decide(Noon, expired);
        campaign.RecordPart(Noon, new("reported") { Used = [("usd", 0.5m)], More = true });

        Assert.Equal(Refusal.Conflict, Assert.Throws<SatchelException>(() => campaign.Decide(Noon, reported)).Refusal);
        Assert.Equal(Refusal.Conflict, Assert.Throws<SatchelException>(() => campaign.Decide(Noon.AddDays(1), expired)).Refusal);
    }
}
