using Satchel.Policies;
using static Satchel.Tests.Policies.BaselineRig;

namespace Satchel.Tests.Policies;

/// <summary>What a live campaign asks of every baseline: snapshots, corrections, amendments and a prior.</summary>
public class BaselineStateTests
{
    public static TheoryData<string> Baselines => ["pdb", "ad-ucb", "sw-ucb", "ucb1"];

    [Theory]
    [MemberData(nameof(Baselines))]
    public void A_snapshot_changes_nothing_that_follows(string name)
    {
        BaselineRig straight = new(Policy(name)), restored = new(Policy(name));
        straight.PlayArms(1000);
        restored.PlayArms(1000);

        restored.Campaign = CampaignSnapshot.Restore(CampaignSnapshot.Save(restored.Campaign), Unguarded);

        Assert.Equal(straight.PlayArms(500), restored.PlayArms(500));
        Assert.Equal(CampaignSnapshot.Save(straight.Campaign), CampaignSnapshot.Save(restored.Campaign));
    }

    [Theory]
    [InlineData(null)]
    [InlineData(5)]
    public void A_correction_takes_the_place_of_its_sample_and_leaves_the_window_with_it(int? window)
    {
        var totals = new PeriodTotals(window);
        var campaign = new Campaign(Spec(new("ucb1")), Now, Unguarded with { Policy = () => new FirstArm(totals) });
        void Report(int period, decimal reward) =>
            campaign.Record(Now, campaign.Decide(Now, period).Id, new() { Demand = 4, Reward = reward });
        (double, double) Known() => totals.Of(campaign.State.Learner.Situation, new(campaign.State.Terms), arm: 0, entry: 0);

        Report(1, 40);
        Report(2, 10);
        Report(1, 20);
        Assert.Equal((2, 0.75), Known());

        Array.ForEach([3, 4, 5, 6], period => Report(period, 10));
        Report(1, 30);
        Assert.Equal(window is null ? (6, 2) : (5, 1.25), Known());
    }

    [Fact]
    public void An_arm_that_serves_part_of_a_period_is_credited_with_all_of_it()
    {
        var totals = new PeriodTotals();
        var campaign = new Campaign(Spec(new("ucb1")), Now, Unguarded with { Policy = () => new FirstArm(totals) });

        campaign.Record(Now, campaign.Decide(Now).Id, new() { Demand = 2, Served = 0.5, Reward = 5 });

        Assert.Equal((1, 0.5), totals.Of(campaign.State.Learner.Situation, new(campaign.State.Terms), arm: 0, entry: 0));
    }

    [Theory]
    [MemberData(nameof(Baselines))]
    public void An_amendment_can_add_an_arm_and_a_resource_and_pause_an_arm(string name)
    {
        var rig = new BaselineRig(Policy(name));
        rig.PlayArms(500);
        var spec = rig.Campaign.Spec;

        Arm[] arms = [NewArm(0) with { Paused = true }, NewArm(1), NewArm(2), NewArm(3)];
        rig.Campaign.Amend(Now, spec with { Budgets = [.. spec.Budgets, ("c", 0)], Arms = arms });
        int[] played = rig.PlayArms(1000);

        // The new arm earns most and uses little.
        Assert.DoesNotContain(0, played);
        Assert.Equal(3, played.CountBy(arm => arm).MaxBy(count => count.Value).Key);
    }

    [Theory]
    [MemberData(nameof(Baselines))]
    [InlineData("oa-ucb")]
    public void An_arm_that_can_earn_nothing_does_not_keep_the_traffic(string name)
    {
        var spec = Spec(new(name)) with { Arms = [new("0", 0), NewArm(1)], Budgets = [("a", 1e6m), ("b", 1e6m)] };

        int[] played = new BaselineRig(spec).PlayArms(Periods);

        Assert.InRange(played.Count(arm => arm == 0), 0, Periods / 4);
    }

    [Theory]
    [MemberData(nameof(Baselines))]
    public void A_new_policy_starts_from_what_the_campaign_has_learnt(string name)
    {
        ArmOutcome[] Rows(string arm, decimal reward) => [.. Enumerable.Repeat(new ArmOutcome(arm, 1, reward), 200)];
        var spec = Spec(new("oa-ucb")) with { Prior = [.. Rows("0", 1), .. Rows("1", 9), .. Rows("2", 2)] };
        var campaign = new Campaign(spec, Now);

        campaign.Amend(Now, spec with { Policy = new(name) });

        Assert.Equal("1", campaign.Decide(Now).Arm);
    }

    [Theory]
    [MemberData(nameof(Baselines))]
    public void A_step_allocates_nothing(string name)
    {
        var rig = new BaselineRig(name == "sw-ucb" ? new PolicySpec(name, ("rewardWindow", 20), ("useWindow", 20)) : new(name));
        rig.PlayArms(200);
        var (policy, situation) = (rig.Campaign.State.Learner.Policy, rig.Campaign.State.Learner.Situation);
        Decision[] decisions = [.. Enumerable.Range(1000, 100).Select(number => new Decision("1", 1) { Sequence = number })];
        double[] totals = [1, 1, 1];
        var choice = new Choice(situation.Arms, situation.Resources);

        long before = GC.GetAllocatedBytesForCurrentThread();
        foreach (var decision in decisions)
        {
            policy.Choose(situation, choice);
            policy.Learn(situation, new Lesson(LessonKind.New, decision, 0, 1, 1, totals) { PeriodDemand = 1 });
        }

        Assert.Equal(0, GC.GetAllocatedBytesForCurrentThread() - before);
    }

    private static PolicySpec Policy(string name) =>
        name == "sw-ucb" ? new(name, ("rewardWindow", 700), ("useWindow", 900)) : new(name);

    private sealed class FirstArm(PeriodTotals totals) : IPolicy
    {
        public void Choose(Situation situation, Choice choice) => choice.Mix[0] = 1;

        public void Learn(Situation situation, Lesson lesson) => totals.Learn(situation, lesson);
    }
}
