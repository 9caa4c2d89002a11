namespace Satchel.Tests.Campaigns;

/// <summary>Outcomes here are certain, so what the baseline would have earned can be worked out by hand.</summary>
public sealed class BaselineGainTests
{
    private static readonly DateTimeOffset Now = DateTimeOffset.UnixEpoch;

    // A unit of dear earns 1 and uses 4; one of cheap earns 0.5 and uses 1.
    private static readonly CampaignSpec Spec = new(
        "gain", 20, [("usd", 40_000)], [new("dear", 1, [("usd", 4)]), new("cheap", 0.5m, [("usd", 1)])])
    {
        Decide = DecideMode.Split,
        Demand = new() { History = [.. Enumerable.Repeat<double?>(1000, 30)] },
        Baseline = "dear",
    };

    [Fact]
    public void The_baseline_serves_until_the_budget_is_gone()
    {
        var status = Played(new Campaign(Spec, Now), 1, 20).Status(Now);

        Assert.Equal(BaselineVerdict.Gain, status.Baseline.Verdict);
        Assert.Equal((10_000, 0.5), (Math.Round(status.Baseline.Reward.Value), Math.Round(status.Baseline.Share.Value, 6)));
        Assert.Equal((double)status.Reward - 10_000, status.Baseline.Gain.Value, 1e-3);
    }

    [Fact]
    public void Halfway_it_has_had_half_of_the_budget_or_what_the_campaign_has_used()
    {
        var status = Played(new Campaign(Spec, Now), 1, 10).Status(Now);

        Assert.Equal(Math.Max(20_000, (double)status.Budgets[0].Used) / 4, status.Baseline.Reward.Value, 10.0);
    }

    // The first window has 500 units of demand, and its 8,000 would cover 2,000. The second covers 2,000, and the last two 3,000
    // each. The 6,000 that the first one left covers 1,500 more if it is carried.
    [Theory]
    [InlineData(false, 8500)]
    [InlineData(true, 10_000)]
    public void Each_window_gives_the_amount_that_it_had_at_the_time(bool carry, double reward)
    {
        CampaignSpec With(decimal amount) => Spec with { Windows = [new("usd", amount, "5") { Carry = carry }] };
        var campaign = Played(new Campaign(With(8000), Now), 1, 10, period => period <= 5 ? 100 : 1000);

        campaign.Amend(Now, With(12_000));

        Assert.Equal(reward, Played(campaign, 11, 20).Status(Now).Baseline.Reward.Value, 1e-3);
    }

    [Fact]
    public void Forgetting_the_baseline_or_restarting_loses_nothing_of_the_past()
    {
        var campaign = Played(new Campaign(Spec, Now), 1, 10);
        var before = campaign.Status(Now).Baseline;

        campaign.Forget(Now, "dear");
        var restored = CampaignSnapshot.Restore(CampaignSnapshot.Save(campaign), new());

        Assert.Equal(before.Gain.Value, restored.Status(Now).Baseline.Gain.Value, 1e-6);
    }

    [Fact]
    public void An_arm_that_was_never_played_gives_no_number()
    {
        var spec = Spec with { Arms = [Spec.Arms[0] with { Paused = true }, Spec.Arms[1]] };

        var report = Played(new Campaign(spec, Now), 1, 20).Status(Now).Baseline;

        Assert.Equal((BaselineVerdict.TooLittleEvidence, null, null), (report.Verdict, report.Gain, report.Reward));
    }

    [Fact]
    public void Requests_that_are_not_rated_are_no_loss_and_a_loss_counts_below_zero()
    {
        Arm only = new("only", 1) { MinReward = -1 };
        var campaign = new Campaign(new("rated", 1, [], [only]) { Decide = DecideMode.PerRequest, Baseline = "only" }, Now);
        for (int request = 0; request < 4000; request++)
        {
            decimal? reward = request % 4 > 0 ? null : request % 16 == 0 ? -1 : 1;
            campaign.RecordPart(Now, new(campaign.Decide(Now).Id) { Used = [], Reward = reward });
        }

        var report = campaign.Status(Now).Baseline;

        Assert.Equal(BaselineVerdict.Unclear, report.Verdict);
        Assert.Equal(500, report.Reward.Value, 5.0);
    }

    [Fact]
    public void A_baseline_must_be_an_arm_and_a_unit_must_be_of_something()
    {
        string Refusal(CampaignSpec spec) => Assert.Throws<SatchelException>(() => new Campaign(spec, Now)).Field;

        Assert.Equal("baseline", Refusal(Spec with { Baseline = "none" }));
        Assert.Equal("units.eur", Refusal(Spec with { Units = new Dictionary<string, string> { ["eur"] = "€" } }));
    }

    private static Campaign Played(Campaign campaign, int first, int last, Func<int, double> demandOf = null)
    {
        for (int period = first; period <= last; period++)
        {
            var (decision, demand) = (campaign.Decide(Now, period), demandOf?.Invoke(period) ?? 1000);
            decimal left = decision.Allowance["usd"];
            ArmOutcome Serve(Arm arm)
            {
                decimal wanted = (decimal)(demand * decision.Shares.GetValueOrDefault(arm.Name));
                decimal units = Math.Floor(Math.Min(wanted, left / arm.MaxUse["usd"]));
                left -= units * arm.MaxUse["usd"];
                return new(arm.Name, (double)units, units * arm.MaxReward, [("usd", units * arm.MaxUse["usd"])]);
            }

            ArmOutcome[] arms = [.. Spec.Arms.Where(arm => decision.Uses(arm.Name)).Select(Serve)];
            campaign.Record(Now, decision.Id, new Outcome { Demand = demand, Arms = arms.Length > 0 ? arms : null });
        }

        return campaign;
    }
}
