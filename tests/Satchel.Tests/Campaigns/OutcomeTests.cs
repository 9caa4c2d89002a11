using static Satchel.Tests.Campaigns.Play;

namespace Satchel.Tests.Campaigns;

public class OutcomeTests
{
    private readonly Campaign _campaign = Shop().Scripted(1);

    public OutcomeTests() => _campaign.Decide(Noon);

    [Theory]
    [InlineData(null)]
    [InlineData(3.0)]
    public void A_correction_leaves_the_campaign_as_if_the_mistake_had_never_been_made(double? halfLife)
    {
        Campaign Played(bool mistaken)
        {
            var campaign = (Shop() with { HalfLife = halfLife }).Scripted(1);
            for (int period = 1; period <= 5; period++)
            {
                var outcome = mistaken && period == 2
                    ? new Outcome { Demand = 1e15, Reward = 1e15m, Used = [("stock", 1e15m)] }
                    : Sold(period, 97.3);
                campaign.Decide(Noon, period);
                if (period == 2 && mistaken)
                {
                    Enumerable.Range(3, 3).ToList().ForEach(later => campaign.Decide(Noon, later));
                }

                campaign.Record(Noon, $"{period}", outcome);
            }

            campaign.Amend(Noon, Shop() with { Arms = [new("cheap", 0.1m, [("stock", 0.01m)]), Shop().Arms[1]], HalfLife = 50 });
            campaign.Record(Noon, "2", Sold(2, 97.3));
            campaign.Amend(Noon, Shop());
            return campaign;
        }

        var (clean, corrected) = (Played(false).Status(Noon), Played(true).Status(Noon));

        Assert.Equal((clean.Reward, clean.Budgets[0].Used), (corrected.Reward, corrected.Budgets[0].Used));
        Assert.Equal(clean.TotalDemand, corrected.TotalDemand);
        Assert.Equal(clean.Arms[0].Reward.Mean, corrected.Arms[0].Reward.Mean, 1e-9);
        Assert.Equal(clean.Arms[0].Used["stock"].High, corrected.Arms[0].Used["stock"].High, 1e-9);
        Assert.Equal(clean.Arms[0].Served, corrected.Arms[0].Served, 1e-9);
    }

    [Fact]
    public void The_same_outcome_or_one_that_was_replaced_changes_nothing()
    {
        var respelt = new Outcome { Demand = 100, Served = 100, Reward = 50.00m, Used = [("stock", 5.0m)] };

        bool[] applied = [.. new[] { Sold(5, 100), respelt, Sold(6, 100), Sold(5, 100), Sold(6, 100) }.Select(Apply)];

        Assert.Equal([true, false, true, false, false], applied);
        Assert.Equal((6, 1), (_campaign.Stock().Used, _campaign.Status(Noon).Outcomes));
    }

    [Fact]
    public void The_highest_revision_wins_and_can_go_back()
    {
        Outcome[] sent =
        [
            Sold(5, 100), Sold(6, 100), Sold(5, 100) with { Revision = 2 }, Sold(7, 100) with { Revision = 1 },
            Sold(8, 100) with { Revision = 2 }, Sold(9, 100),
        ];

        Assert.Equal([true, true, true, false, false, false], sent.Select(Apply).ToArray());
        Assert.Equal(5, _campaign.Stock().Used);
    }

    [Fact]
    public void An_outcome_above_its_allowance_and_max_is_recorded_in_full_flagged_and_clipped_for_learning()
    {
        var receipt = _campaign.Record(Noon, "1", Sold(500, demand: 100));

        var status = _campaign.Status(Noon);
        Assert.Equal([OutcomeFlag.AboveAllowance, OutcomeFlag.AboveMax], receipt.Flags);
        Assert.Equal((500, 5000, 1), (status.Budgets[0].Used, status.Reward, status.Flagged));
        Assert.InRange(status.Arms[0].Used["stock"].Mean, 0.95, 1);
    }

    [Fact]
    public void A_period_that_was_cut_short_teaches_the_rate_of_what_was_served()
    {
        _campaign.Record(Noon, "1", Sold(20, demand: 1000) with { Served = 100 });

        Assert.Equal(0.2, _campaign.Status(Noon).Arms[0].Used["stock"].Mean, 0.01);
        Assert.Equal(1000, _campaign.Status(Noon).DemandSeen);
    }

    [Fact]
    public void An_outcome_without_demand_is_booked_and_flagged()
    {
        Assert.Equal([OutcomeFlag.NoDemand], _campaign.Record(Noon, "1", Sold(5)).Flags);
        Assert.Equal((5, 0), (_campaign.Stock().Used, _campaign.Status(Noon).Arms[0].Served));
    }

    [Fact]
    public void A_bad_outcome_is_refused_and_changes_nothing()
    {
        byte[] before = CampaignSnapshot.Save(_campaign);

        Refused(Refusal.NotFound, "id", () => _campaign.Record(Noon, "2", Sold(1, 10)));
        Refused(Refusal.Invalid, "reward", () => Apply(new() { Demand = 10 }));
        Refused(Refusal.Invalid, "served", () => Apply(Sold(1, 10) with { Served = 11 }));
        Refused(Refusal.Invalid, "demand", () => Apply(Sold(1, double.NaN)));
        Refused(Refusal.Invalid, "reward", () => Apply(new() { Reward = -1 }));
        var misspelt = Refused(Refusal.Invalid, "used.stok", () => Apply(Sold(1, 10) with { Used = [("stok", 1)] }));

        Assert.Contains("Did you mean 'stock'?", misspelt.Message);
        Assert.Equal(before, CampaignSnapshot.Save(_campaign));
    }

    [Fact]
    public void A_split_outcome_for_an_unknown_arm_is_refused()
    {
        var split = Shop(DecideMode.Split).Scripted(0.5, 0.5);

        Refused(Refusal.Invalid, "arms.free", () =>
            split.Record(Noon, split.Decide(Noon).Id, new() { Demand = 1, Arms = [new("free", 1, 0)] }));
    }

    private bool Apply(Outcome outcome) => _campaign.Record(Noon, "1", outcome).Applied;

    [Fact]
    public void A_split_outcome_is_above_its_allowance_when_its_arms_together_are()
    {
        var campaign = Shop(DecideMode.Split, stock: 10, periods: 1).Scripted(0.5, 0.5);
        ArmOutcome[] arms = [new("cheap", 50, 60, [("stock", 6)]), new("dear", 50, 100, [("stock", 5)])];

        var receipt = campaign.Record(Noon, campaign.Decide(Noon).Id, new() { Demand = 100, Arms = arms });

        Assert.Equal([OutcomeFlag.AboveAllowance], receipt.Flags);
    }
}
