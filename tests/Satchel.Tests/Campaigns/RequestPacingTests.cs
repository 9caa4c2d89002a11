using static Satchel.Tests.Campaigns.Play;

namespace Satchel.Tests.Campaigns;

/// <summary>Per request, every unit sells, and the stock covers a quarter of the requests.</summary>
public class RequestPacingTests
{
    private const int Requests = 4000;

    private static readonly CampaignSpec Blind = Shop(DecideMode.PerRequest, stock: Requests / 4) with { Demand = new() };

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Requests_that_name_no_period_and_have_no_clock_use_up_the_known_total(bool fromHistory)
    {
        var demand = fromHistory ? new DemandSpec { History = [40, 40, 40, 40] } : new DemandSpec { Expected = Requests };
        var campaign = new Campaign(Blind with { Demand = demand }, Noon);

        Assert.InRange(UsedAfter(campaign, Requests / 2, _ => Noon), 400, 750);
        Assert.InRange(UsedAfter(campaign, Requests / 2, _ => Noon), 950, 1000);
    }

    [Fact]
    public void A_named_period_that_outruns_the_guess_leaves_the_budget_to_later_ones()
    {
        var campaign = new Campaign(Blind with { Demand = new() { Expected = Requests } }, Noon);

        // A tenth of the stock, and the two arms' trials.
        Assert.InRange(UsedAfter(campaign, Requests, _ => Noon, period: 1), 0, 100 + 16);
    }

    [Fact]
    public void A_campaign_that_is_created_late_in_its_one_period_spreads_the_budget_over_the_rest()
    {
        var spec = Blind.Hourly() with { Periods = 1, Demand = new() { Expected = 4 * Requests } };
        var created = Noon.AddMinutes(45);
        var campaign = new Campaign(spec, created);

        Assert.InRange(UsedAfter(campaign, Requests / 2, request => created.AddMinutes(15.0 * request / Requests)), 400, 700);
    }

    [Fact]
    public void A_period_that_was_counted_only_in_part_does_not_lower_the_forecast()
    {
        var spec = Blind.Hourly() with { Periods = 11, Forecast = "mean", Demand = new() { History = [100, 100] } };
        var created = Noon.AddMinutes(57);
        var campaign = new Campaign(spec, created);

        UsedAfter(campaign, 5, _ => created);

        Assert.Equal(1005, campaign.Status(Noon.AddHours(1)).TotalDemand.Mean, 1e-6);
    }

    private static decimal UsedAfter(Campaign campaign, int requests, Func<int, DateTimeOffset> timeOf, int? period = null)
    {
        for (int request = 0; request < requests; request++)
        {
            if (campaign.Decide(timeOf(request), period) is { Reason: null } decision)
            {
                campaign.Record(timeOf(request), decision.Id, Sold(1));
            }
        }

        return campaign.Stock().Used;
    }
}
