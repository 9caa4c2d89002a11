using Satchel.Forecasting;
using static Satchel.Tests.Campaigns.Play;

namespace Satchel.Tests.Campaigns;

public class PeriodTests
{
    [Fact]
    public void Without_a_clock_the_period_is_the_first_that_is_neither_settled_nor_expired()
    {
        var campaign = (Shop() with { Feedback = new() { Timeout = TimeSpan.FromHours(1) } }).Scripted(1);
        campaign.Record(Noon, campaign.Decide(Noon, period: 2).Id, Sold(1, demand: 100));

        Assert.Equal(["1", "1"], new[] { campaign.Decide(Noon).Id, campaign.Decide(Noon).Id });
        Assert.Equal(3, campaign.Decide(Noon.AddHours(1)).Period);
    }

    [Fact]
    public void Per_request_the_period_is_the_latest_named()
    {
        var campaign = Shop(DecideMode.PerRequest).Scripted(1);

        int[] periods = [.. new int?[] { null, 4, null, 3, null }.Select(named => campaign.Decide(Noon, named).Period)];

        Assert.Equal([1, 4, 4, 3, 4], periods);
    }

    [Fact]
    public void With_a_clock_the_answer_is_none_before_the_start_and_after_the_end()
    {
        var campaign = new Campaign(Shop(periods: 3).Hourly(), Noon.AddDays(-1));

        Assert.Equal(NoneReason.NotStarted, campaign.Decide(Noon.AddTicks(-1)).Reason);
        Assert.Equal(3, campaign.Decide(Noon.AddHours(3).AddTicks(-1)).Period);
        Assert.Equal(NoneReason.Finished, campaign.Decide(Noon.AddHours(3)).Reason);
    }

    [Theory]
    [InlineData("1h", 168, 169)]
    [InlineData("1mo", 2, 3)]
    public void A_period_that_is_both_two_periods_and_a_week_ahead_is_refused(string length, int lastAllowed, int firstRefused)
    {
        var campaign = (Shop(periods: 500).Hourly() with { PeriodLength = PeriodLength.Parse(length) }).Scripted(1);

        Assert.Equal(lastAllowed, campaign.Decide(Noon, lastAllowed).Period);
        Refused(Refusal.Invalid, "period", () => campaign.Decide(Noon, firstRefused));
    }

    [Theory]
    [InlineData("2027-03-27T00:00", "1d", 3, "2027-03-28T22:00Z")]
    [InlineData("2027-10-30T00:00", "1d", 3, "2027-10-31T23:00Z")]
    [InlineData("2027-10-31T00:00", "1h", 26, "2027-10-31T23:00Z")]
    [InlineData("2027-01-31T00:00", "1mo", 2, "2027-02-27T23:00Z")]
    [InlineData("2027-01-31T00:00", "1mo", 3, "2027-03-30T22:00Z")]
    public void Periods_follow_the_local_calendar(string start, string length, int period, string begins)
    {
        var invariant = System.Globalization.CultureInfo.InvariantCulture;
        var calendar = new Calendar(DateTime.Parse(start, invariant), PeriodLength.Parse(length), "Europe/Berlin");
        var instant = DateTimeOffset.Parse(begins, invariant);

        Assert.Equal(instant, calendar.StartOf(period));
        Assert.Equal((period - 1, period), (calendar.PeriodAt(instant.AddTicks(-1)), calendar.PeriodAt(instant)));
    }

    [Fact]
    public void A_period_that_nobody_reported_is_unknown_but_one_without_requests_is_zero()
    {
        var periods = (Shop(periods: 10) with { Forecast = "mean" }).Scripted(1);
        periods.Record(Noon, periods.Decide(Noon, 3).Id, Sold(1, demand: 100));
        var requests = (Shop(DecideMode.PerRequest, periods: 10) with { Forecast = "mean" }).Scripted(1);
        requests.Decide(Noon, 3);

        Assert.Equal((100, 1000), (periods.Status(Noon).DemandSeen, periods.Status(Noon).TotalDemand.Mean));
        Assert.Equal([0, 0, 1], new[] { requests.State.Demand[1], requests.State.Demand[2], requests.State.Demand[3] });
    }

    [Fact]
    public void A_history_with_times_keeps_its_distance_from_the_start()
    {
        ForecastContext seen = null;
        var spec = Shop().Hourly() with { Demand = new() { History = [5, 6], HistoryStart = Noon.UtcDateTime.AddHours(-5) } };

        new Campaign(spec, Noon, new() { Forecaster = context => new MeanForecaster(seen = context) }).Decide(Noon);

        Assert.Equal([5, 6, null, null, null], seen.Demand.History);
    }

    [Fact]
    public void Advice_replaces_the_forecaster_until_it_is_cleared_and_remaining_is_kept_as_a_total()
    {
        var campaign = (Shop() with { Forecast = "mean" }).Scripted(1);
        campaign.Record(Noon, campaign.Decide(Noon).Id, Sold(1, demand: 100));

        campaign.AdviseRemaining(Noon, 500);
        campaign.Record(Noon, campaign.Decide(Noon).Id, Sold(1, demand: 100));
        Assert.Equal((600, 600), (campaign.Status(Noon).Advice, campaign.Status(Noon).TotalDemand.Mean));

        campaign.Advise(Noon, null);
        Assert.Equal(10_000, campaign.Status(Noon).TotalDemand.Mean);
    }

    [Theory]
    [InlineData(DecideMode.PerPeriod)]
    [InlineData(DecideMode.PerRequest)]
    public void When_demand_passes_the_advice_the_campaign_keeps_serving(DecideMode decide)
    {
        var campaign = new Campaign(Shop(decide, stock: 1e6m), Noon);
        campaign.Advise(Noon, 2);

        for (int i = 0; i < 20; i++)
        {
            var decision = campaign.Decide(Noon);
            Assert.Null(decision.Reason);
            campaign.Record(Noon, decision.Id, Sold(1, demand: 1));
        }

        Assert.True(campaign.Status(Noon).TotalDemand.Mean > 20);
    }

    [Fact]
    public void Event_time_never_goes_back()
    {
        var times = new List<DateTimeOffset>();
        var campaign = new Campaign(Shop(DecideMode.PerRequest), Noon, new() { OnEvent = happened => times.Add(happened.Time) });

        var decision = campaign.Decide(Noon.AddDays(-1));

        Assert.All(times, time => Assert.Equal(Noon, time));
        Assert.Equal(Noon.AddMinutes(30), decision.ExpiresAt);
    }

    [Fact]
    public void A_period_that_is_decided_anew_is_still_one_decision()
    {
        var log = new List<string>();
        var campaign = new Campaign(Shop(stock: 0), Noon, new() { OnEvent = happened => log.Add(happened.ToJson()) });
        campaign.Decide(Noon);

        campaign.Amend(Noon, Shop());

        Assert.Null(campaign.Decide(Noon).Reason);
        Assert.Equal(1, Campaign.Replay(log.Select(CampaignEvent.Parse)).Status(Noon).Decisions);
    }

    [Fact]
    public void A_far_period_that_is_closed_with_no_demand_leaves_the_campaign_where_it_was()
    {
        var campaign = Shop().Scripted(1);
        campaign.Record(Noon, campaign.Decide(Noon, period: 100).Id, Sold(0));

        campaign.AdviseRemaining(Noon, 500);

        Assert.Equal((500, 0), (campaign.Status(Noon).Advice, campaign.Stock().OnPace));
    }
}
