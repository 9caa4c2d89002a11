using MathNet.Numerics.Distributions;
using Satchel.Forecasting;
using static Satchel.Tests.Campaigns.Play;

namespace Satchel.Tests.Campaigns;

/// <summary>The shop's history is 100 a period, so its forecast for 100 periods is 10,000.</summary>
public sealed class AdviceTests
{
    [Fact]
    public void Where_they_agree_the_weighing_is_that_of_two_normal_beliefs()
    {
        // Deviations of 2% each, and means 2% apart: halfway, and narrower by about the root of 2.
        var advice = Forecast.Normal(10_200, 204);
        var (mean, low, high) = new Weighing(advice, past: 0, Forecast.Normal(10_000, 200), ahead: 0).Remaining();

        Assert.InRange(mean, 10_080, 10_115);
        Assert.InRange((high - low) / (2 * Normal.InvCDF(0, 1, 0.9)), 130, 155);
    }

    [Theory]
    [InlineData(8_000)]
    [InlineData(12_000)]
    public void Vague_advice_that_is_a_fifth_off_hardly_moves_a_forecast_that_demand_bears_out(double total)
    {
        var campaign = Advised(total, 0.25);
        Run(campaign, 30, demand: 100);

        Assert.InRange(campaign.Status(Noon).TotalDemand.Mean, 9_700, 10_300);
        Assert.DoesNotContain(campaign.Status(Noon).Warnings, warning => warning.Code == "advice-unlikely");
    }

    [Theory]
    [InlineData(7_500, 0.03)]
    [InlineData(13_000, 0.03)]
    public void Advice_that_knows_of_a_change_is_followed_at_first_and_given_up_if_none_comes(double total, double range)
    {
        var campaign = Advised(total, range);
        Assert.InRange(campaign.Status(Noon).TotalDemand.Mean / total, 0.9, 1.1);

        Run(campaign, 97, demand: 100);
        Assert.InRange(campaign.Status(Noon).TotalDemand.Mean, 9_800, 10_500);
    }

    [Theory]
    [InlineData(3_000)]
    [InlineData(40_000)]
    public void Advice_that_is_far_from_a_steady_history_is_set_aside_with_a_warning(double total)
    {
        var campaign = Advised(total, 0.2);
        for (int look = 0; look < 2; look++)
        {
            var status = campaign.Status(Noon);
            Assert.InRange(status.TotalDemand.Mean, 9_000, 11_000);
            Assert.Contains(status.Warnings, warning => warning.Code == "advice-unlikely" && warning.Message.Contains("10,000"));
            Run(campaign, 10, demand: 100);
        }
    }

    [Fact]
    public void Far_advice_counts_once_demand_bears_it_out()
    {
        var campaign = Advised(40_000, 0.2);
        Run(campaign, 6, demand: 400);

        var status = campaign.Status(Noon);
        Assert.InRange(status.TotalDemand.Mean, 32_000, 48_000);
        Assert.DoesNotContain(status.Warnings, warning => warning.Code == "advice-unlikely");
    }

    [Fact]
    public void Far_advice_is_followed_where_the_forecast_is_unsure()
    {
        var (mean, _, _) = new Weighing(new(30_000, 24_000, 36_000), past: 0, new(10_000, 6_500, 14_500), ahead: 1).Remaining();

        Assert.InRange(mean, 20_000, 30_000);
    }

    [Fact]
    public void With_no_demand_known_the_advice_stands_as_given()
    {
        var campaign = new Campaign(Shop() with { Demand = new() }, Noon);
        campaign.Advise(Noon, new AdviceRequest { Total = 90_000, Low = 70_000, High = 110_000 });

        Assert.Equal(new Forecast(90_000, 70_000, 110_000), campaign.Status(Noon).TotalDemand);
    }

    [Fact]
    public void A_range_of_what_remains_is_kept_as_totals_in_the_log_and_in_a_snapshot()
    {
        var log = new List<CampaignEvent>();
        var campaign = new Campaign(Shop(), Noon, new() { OnEvent = log.Add });
        Run(campaign, 10, demand: 100);
        campaign.Advise(Noon, new AdviceRequest { Remaining = 20_000, Low = 15_000, High = 30_000 });
        Assert.Equal((2, "advised-2"), (log[^1].Format, Json.EventJson.TypeOf(log[^1])));
        Run(campaign, 30, demand: 100);

        Campaign[] copies =
        [
            Campaign.Replay(log.Select(happened => CampaignEvent.Parse(happened.ToJson()))),
            CampaignSnapshot.Restore(CampaignSnapshot.Save(campaign), new())!,
        ];
        Assert.All(copies.Select(copy => copy.Status(Noon)), status => Assert.Equal(
            (21_000, 16_000, 31_000, campaign.Status(Noon).TotalDemand),
            (status.Advice, status.AdviceLow, status.AdviceHigh, status.TotalDemand)));
    }

    [Theory]
    [InlineData(100, 50.0, null, "high")]
    [InlineData(100, null, 150.0, "low")]
    [InlineData(100, 150.0, 50.0, "high")]
    [InlineData(100, 100.0, 100.0, "high")]
    [InlineData(40, 50.0, 150.0, "total")]
    public void A_range_that_is_not_one_is_refused(double total, double? low, double? high, string field)
    {
        var campaign = new Campaign(Shop(), Noon);

        Refused(Refusal.Invalid, field, () => campaign.Advise(Noon, new AdviceRequest { Total = total, Low = low, High = high }));
        Assert.Null(campaign.Status(Noon).Advice);
    }

    [Fact]
    public void Any_range_gives_a_finite_and_ordered_outlook()
    {
        double[] sizes = [0, 1e-300, 1e-9, 1, 9_999, 10_000, 1e15];
        var ranges = from low in sizes
                     from total in sizes
                     from high in sizes
                     where low <= total && total <= high && low < high
                     select new AdviceRequest { Total = total, Low = low, High = high };
        foreach (double demand in new[] { 0, 100, 1e12 })
        {
            var campaign = new Campaign(Shop(), Noon);
            Run(campaign, 3, demand);
            Assert.All(ranges, advice =>
            {
                campaign.Advise(Noon, advice);
                var (mean, low, high) = campaign.Status(Noon).TotalDemand;
                Assert.True(low >= 0 && low <= mean && mean <= high && double.IsFinite(high), $"{mean}, {low}, {high}");
            });
        }
    }

    [Theory]
    [InlineData(10_100, false)]
    [InlineData(15_000, true)]
    [InlineData(6_000, true)]
    public void Advice_with_no_range_is_obeyed_with_a_warning_once_demand_makes_it_unlikely(double total, bool warns)
    {
        var campaign = new Campaign(Shop(), Noon);
        campaign.Advise(Noon, total);
        bool Warns() => campaign.Status(Noon).Warnings.Any(warning => warning.Code == "advice-unlikely");
        Assert.False(Warns());

        Run(campaign, 40, demand: 100);

        Assert.Equal((warns, total), (Warns(), campaign.Status(Noon).TotalDemand.Mean));
    }

    private static Campaign Advised(double total, double range)
    {
        var campaign = new Campaign(Shop(), Noon);
        campaign.Advise(Noon, new AdviceRequest { Total = total, Low = (1 - range) * total, High = (1 + range) * total });
        return campaign;
    }

    private static void Run(Campaign campaign, int periods, double demand)
    {
        for (int i = 0; i < periods; i++)
        {
            campaign.Record(Noon, campaign.Decide(Noon).Id, Sold(0, demand));
        }
    }
}
