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

    [Theory]
    [InlineData("1m", 0)]
    [InlineData("1h", 0)]
    [InlineData("1h", 10)]
    [InlineData("1h", 59)]
    [InlineData("1d", 600)]
    public void A_trial_in_a_quick_loop_is_served_in_full(string periodLength, int minute)
    {
        var length = PeriodLength.Parse(periodLength);
        int periods = (int)(TimeSpan.FromDays(2) / length.Duration);
        var spec = Shop(DecideMode.PerRequest, stock: 20_000, periods).Hourly() with { PeriodLength = length, Demand = new() };
        var created = Noon.AddMinutes(minute);
        var campaign = new Campaign(spec, created);

        Assert.Equal(200, UsedAfter(campaign, 200, request => created.AddMilliseconds(20 * request)));
        Assert.InRange(campaign.Status(created.AddSeconds(30)).TotalDemand.Mean, 200, 12_000);
    }

    [Fact]
    public void Traffic_that_lasts_is_believed_within_minutes_and_after_a_restart()
    {
        // A request a second for a day, and stock for a tenth of them.
        var campaign = new Campaign(Shop(DecideMode.PerRequest, stock: 8640, periods: 24).Hourly() with { Demand = new() }, Noon);

        Assert.InRange(UsedAfter(campaign, 900, request => Noon.AddSeconds(request)), 90, 0.05m * 8640);
        var total = campaign.Status(Noon.AddMinutes(15)).TotalDemand;
        Assert.InRange(total.Mean, 0.8 * 86_400, 86_400);
        var restored = CampaignSnapshot.Restore(CampaignSnapshot.Save(campaign), new())!;
        Assert.Equal(total, restored.Status(Noon.AddMinutes(15)).TotalDemand);
    }

    [Fact]
    public void A_flood_in_the_first_second_leaves_most_of_the_budget()
    {
        var campaign = new Campaign(Blind.Hourly() with { Periods = 24 }, Noon);

        Assert.InRange(UsedAfter(campaign, Requests, _ => Noon), 0, 300);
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
