using Satchel.Server.Dashboard.Views;

namespace Satchel.Server.Tests.Dashboard;

/// <summary>The demand charts add up to the total in the text.</summary>
public sealed class DemandTests
{
    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Theory]
    [InlineData(null, null, null)]
    [InlineData(300.0, null, null)]
    [InlineData(50.0, null, null)]
    [InlineData(150.0, 145.0, 155.0)]
    public async Task Under_any_advice_the_periods_add_up_to_the_total(double? total, double? low, double? high)
    {
        await using var service = await Service.WithAsync(Shop.Campaign());
        (await service.DecideAsync()).Succeeded();
        (await service.RecordAsync("1", """{ "demand": 10, "reward": 20 }""")).Succeeded();
        if (total is not null)
        {
            var advice = new AdviceRequest { Total = total, Low = low, High = high };
            await service.Server.Store.AdviseAsync("shop", advice, Cancellation);
        }

        AddsUp(await ViewAsync(service));
    }

    [Fact]
    public async Task A_first_period_that_outruns_the_guess_lifts_the_charts_with_the_total()
    {
        await using var service = await Service.WithAsync(Shop.Campaign("per-request"));
        await service.DecideAsync("""{ "period": 1 }""");
        for (int request = 0; request < 40; request++)
        {
            await service.DecideAsync();
        }

        var view = await ViewAsync(service);

        Assert.True(view.Status.TotalDemand.Mean > 400);
        Assert.Equal(view.Status.TotalDemand.Mean, view.Demand.Soon.Sum(each => each.Demand.Mean), 1.0);
    }

    [Fact]
    public async Task With_no_end_the_line_runs_from_the_demand_seen_to_the_total_of_the_window()
    {
        await using var service = await LateAsync("budgets: { stock: { amount: 70, every: 1w } }");
        var view = await ViewAsync(service);

        Assert.Equal(view.Status.TotalDemand.Mean, 210 + view.Demand.Ahead[^1].Demand.Mean, 1e-6);
        Assert.DoesNotMatch("demand is not known|It counts on", (await service.GetAsync(Looking.ShopPage)).Body);
    }

    [Fact]
    public async Task Periods_that_nobody_reported_are_named_as_part_of_the_total()
    {
        await using var service = await LateAsync("periods: 28\nbudgets: { stock: 200 }");

        string page = (await service.GetAsync(Looking.ShopPage)).Body;

        Assert.Contains("includes about 2,000 for past periods", page, StringComparison.Ordinal);
        Assert.Contains("It counts on sale", page, StringComparison.Ordinal);
    }

    private static void AddsUp(CampaignView view)
    {
        var (demand, total) = (view.Demand, view.Status.TotalDemand);
        double sum = 0;
        foreach (var (each, upTo) in demand.Soon.Zip(demand.Ahead, (one, all) => (one.Demand, all.Demand)))
        {
            sum += each.Mean;
            Assert.Equal(sum, upTo.Mean, 0.01 * sum);
            Assert.InRange(each.Mean, each.Low, each.High);
            Assert.InRange(upTo.Mean, upTo.Low, upTo.High);
        }

        Assert.Equal(total.Mean, view.Status.DemandSeen + sum, 0.01 * total.Mean);
        Assert.Equal(total, demand.Ahead[^1].Demand.Plus(view.Status.DemandSeen));
    }

    /// <summary>A campaign that began ten days before its first decision.</summary>
    private static async Task<Service> LateAsync(string terms)
    {
        var service = await Service.StartAsync();
        (await service.ApplyAsync(FormattableString.Invariant($$"""
            name: shop
            periodLength: 1d
            start: {{service.Clock.Now.AddDays(-10):yyyy-MM-dd}}
            {{terms}}
            demand:
              history: [200, 200, 200, 200]
              events: [{ name: sale, from: 25, to: 26, times: 3 }]
            arms: [{ name: low, max: { reward: 10, stock: 1 } }]
            """))).Succeeded();
        (await service.DecideAsync()).Succeeded();
        (await service.RecordAsync("11", """{ "demand": 210, "reward": 20 }""")).Succeeded();
        return service;
    }

    private static Task<CampaignView> ViewAsync(Service service) =>
        service.Server.Store.ReadAsync("shop", (cached, now) => CampaignView.Of(cached, now, last: null), Cancellation);
}
