using Satchel.Server.Dashboard;
using Satchel.Server.Dashboard.Parts;
using Satchel.Server.Dashboard.Views;
using Satchel.Tests.Campaigns;

namespace Satchel.Server.Tests.Dashboard;

public sealed class ViewTests
{
    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Fact]
    public async Task Whatever_callers_do_the_pages_are_drawn_and_time_runs_one_way()
    {
        await using var service = await Service.StartAsync();
        var store = service.Server.Store;
        for (int seed = 0; seed < 60; seed++)
        {
            var caller = new RandomCaller(seed, staysWithinAllowances: false);
            var spec = caller.NewSpec() with { Name = $"random-{seed}" };
            service.Clock.Now = caller.Now;
            await store.ApplyAsync(spec, Cancellation);
            foreach (int steps in new[] { 0, 3, 20, 100 })
            {
                await store.RunAsync(
                    spec.Name, (campaign, _) => new int[steps].Select(_ => caller.Step(campaign)).ToList(), [], Cancellation);
                var view = await ViewAsync(service, spec.Name);
                double[] along = [.. view.Course.Edges, .. view.Course.Ahead.Select(point => point.At)];

                Assert.Equal(along.Order(), along);
                Assert.All(view.Course.Pace, share => Assert.InRange(share, 0, 1 + 1e-9));
                var decisions = view.Recent.Take(1).Select(each => Paths.Decision(spec.Name, each.Record.Decision.Id));
                foreach (string path in decisions.Append(Paths.Campaign(spec.Name)))
                {
                    Assert.DoesNotMatch("NaN|Infinity|∞", (await service.GetAsync(path)).Succeeded().Body);
                }
            }
        }

        Assert.DoesNotMatch("NaN|cannot be read", (await service.GetAsync("/?only=on")).Succeeded().Body);
    }

    [Fact]
    public async Task The_sentence_names_the_mix_and_what_one_more_unit_of_the_binding_budget_earns()
    {
        // Every sale of low earns 10 for one unit of stock, and there is stock for a tenth of the sales.
        await using var service = await Service.WithAsync("""
            name: shop
            periods: 100
            decide: split
            budgets: { stock: 5000, ample: 1e9 }
            demand: { history: [1000, 1000, 1000, 1000] }
            arms: [{ name: low, max: { reward: 10, stock: 1, ample: 1 } }]
            prior: [{ arm: low, served: 1e7, reward: 5e7, stock: 5e6, ample: 5e6 }]
            """);
        Assert.StartsWith("No arm has been chosen yet", Explanation.Of(await ViewAsync(service)), StringComparison.Ordinal);

        await service.DecideAsync();
        await service.RecordAsync("1", """{ "demand": 1000, "served": 100, "reward": 500, "used": { "stock": 50 } }""");

        Assert.Matches(
            @"^Satchel is giving (9|10|11)% of demand to low, leaving (89|90|91)% unserved; stock limits the reward, "
            + @"and one more unit of it would earn about 10\.$",
            Explanation.Of(await ViewAsync(service)));
    }

    [Fact]
    public async Task A_price_that_rests_on_an_untried_arm_is_not_known()
    {
        await using var service = await Service.WithAsync("""
            name: shop
            periods: 7
            budgets: { stock: 70 }
            demand: { history: [200, 200, 200, 200] }
            arms:
              - { name: low, max: { reward: 29, stock: 1 }, min: { reward: -8 } }
              - { name: high, max: { reward: 49, stock: 1 }, min: { reward: -8 } }
            """);
        await service.DecideAsync();
        await service.RecordAsync("1", """{ "demand": 200, "served": 100, "reward": 110, "used": { "stock": 5 } }""");

        var view = await ViewAsync(service);
        var untried = Assert.Single(view.Status.Arms, arm => arm.Guessed);
        Assert.Equal(0, untried.Served);
        Assert.EndsWith(
            $"; what more budget would earn is not known yet, because {untried.Name} has no known reward.",
            Explanation.Of(view),
            StringComparison.Ordinal);
    }

    [Fact]
    public async Task No_arm_earns_most_while_none_is_rated()
    {
        await using var service = await Service.WithAsync("""
            name: shop
            periods: 7
            decide: per-request
            budgets: { usd: 1000 }
            demand: { expected: 100 }
            arms: [{ name: mini, max: { reward: 1, usd: 1 } }]
            """);
        var store = service.Server.Store;
        await store.DecideAsync("shop", new DecisionRequest { Id = "one" }, Cancellation);
        await store.RecordPartAsync("shop", new("one") { Used = [("usd", 0.5m)] }, Cancellation);

        var status = (await ViewAsync(service)).Status;
        Assert.Equal(
            "No reward is known for it, so its estimate is a first guess.", new Reports.ArmReasons(status).Of(status.Arms[0]));
    }

    [Fact]
    public async Task An_outcome_that_never_comes_and_never_expires_is_overdue_after_three_periods()
    {
        await using var service = await Service.WithAsync(Shop.Campaign());
        await service.DecideAsync();
        await service.DecideAsync("""{ "period": 4 }""");
        Assert.Empty((await ViewAsync(service)).Summary.Notices);

        await service.DecideAsync("""{ "period": 5 }""");

        Assert.Equal("1 overdue", Assert.Single((await ViewAsync(service)).Summary.Notices).Label);
    }

    [Fact]
    public async Task Requests_that_expire_as_zero_need_no_attention()
    {
        await using var service = await Service.WithAsync(Shop.Campaign("per-request"));
        await service.DecideAsync();
        service.Clock.Now += TimeSpan.FromHours(1);

        var view = await ViewAsync(service);

        Assert.Equal((1, 0), (view.Status.Expired, view.Summary.Notices.Count));
    }

    [Fact]
    public async Task A_campaign_with_nothing_to_go_by_shows_no_forecast()
    {
        await using var service = await Service.WithAsync(Shop.Campaign().Replace("demand: { expected: 100 }", ""));

        string page = (await service.GetAsync(Looking.ShopPage)).Body;

        Assert.Contains("no forecast yet", page, StringComparison.Ordinal);
        Assert.DoesNotContain("Satchel expects", page, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_damaged_campaign_is_named_in_the_list_and_hides_no_other()
    {
        await using var service = await Service.WithAsync(Shop.Campaign());
        await service.RestartAsync(() => Assert.Equal(1, service.Sql("UPDATE events SET checksum = checksum + 1")));
        await service.Server.Store.ApplyAsync(new("sound", 5, [], [new("a", 1)]), Cancellation);

        string page = (await service.GetAsync("/")).Succeeded().Body;

        Assert.Matches("(?s)>shop<.*cannot be read.*>sound<.*Period 1 of 5", page);
    }

    private static Task<CampaignView> ViewAsync(Service service, string name = "shop") =>
        service.Server.Store.ReadAsync(name, (cached, now) => CampaignView.Of(cached, now, last: null), Cancellation);
}
