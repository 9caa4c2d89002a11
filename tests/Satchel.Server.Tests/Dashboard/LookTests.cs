using Satchel.Server.Dashboard;
using Satchel.Server.Guards;

namespace Satchel.Server.Tests.Dashboard;

[Collection<InBrowser>]
public sealed class LookTests(Browser browser)
{
    [Fact]
    public async Task Every_page_fits_wide_and_narrow_loads_nothing_from_elsewhere_and_keeps_names_as_text()
    {
        await using var service = await Gallery.StartAsync();
        (string Name, string Path)[] pages =
        [
            ("list", "/"),
            ("decision", Paths.Decision("troubled", "33")),
            ("split-decision", Paths.Decision("huge", "12")),
            ("request", Paths.Decision("routing", "r2998")),
            .. Gallery.Names.Select(name => (name == Gallery.Markup ? "markup" : name, Paths.Campaign(name))),
        ];
        await using var tab = await browser.Open(service, "/");
        foreach (var (name, path) in pages)
        {
            await tab.Page.GotoAsync(service.Server.Urls[0] + path);
            await LookAsync(tab, name);
            await tab.Lacks("main img");
        }

        await tab.Press("Satchel");
        await tab.Press(Gallery.Markup);
        await tab.Press($"Pause {Gallery.Markup}");
        await tab.Announces($"{Gallery.Markup} is paused");
        Assert.Empty(tab.Errors);
        Assert.All(tab.Requests, url => Assert.StartsWith(service.Url.AbsoluteUri, url, StringComparison.Ordinal));
    }

    [Fact]
    public async Task The_feature_that_matters_leads_and_a_decision_gives_its_request_and_its_reason()
    {
        await using var service = await Service.StartAsync();
        await Gallery.RouteAsync(service);
        await using var tab = await browser.Open(service, Paths.Campaign("routing"));

        await tab.Shows("more than the best mix that ignores them", "#features");
        await tab.Shows("task importance", "#features .feature:first-child h3");
        await tab.Shows("% large", "#features .feature:first-child dt:has-text('sql') + dd");
        await tab.Press("r2997");

        await tab.Shows("Of the arms on offer, large was expected to earn the most after its cost.", "#why");
        await tab.Shows("tasksql", "#request");
        await tab.Shows("<img>not given", "#request");
    }

    [Fact]
    public async Task The_pages_with_no_campaign_fit_too()
    {
        await using var open = await Service.StartAsync();
        await using var locked = await Service.StartAsync(new Keys("admin-key-0123456789", null));
        (string, Service, string)[] pages = [("empty", open, "/"), ("missing", open, Looking.ShopPage), ("sign-in", locked, "/")];
        foreach (var (name, service, path) in pages)
        {
            await using var tab = await browser.Open(service, path);
            await LookAsync(tab, name);
        }
    }

    [Fact]
    public async Task One_of_many_campaigns_arms_or_budgets_is_found()
    {
        await using var service = await Service.StartAsync();
        Amounts budgets = [.. Enumerable.Range(0, 5).Select(resource => ($"r{resource}", 10m))];
        Arm[] arms = [.. Enumerable.Range(0, 40).Select(arm => new Arm($"arm-{arm}", 1, budgets))];
        await Task.WhenAll(Enumerable.Range(10, 30).Select(number => service.Server.Store.ApplyAsync(
            new($"c{number}", 5, budgets, number == 38 ? [arms[0] with { Paused = true }] : arms))));
        await service.Server.Store.DecideAsync("c39", cancellation: TestContext.Current.CancellationToken);
        await using var tab = await browser.Open(service, "/");

        await tab.Field("Only those that need attention").CheckAsync();
        await tab.Press("Show");
        await tab.Lacks("tbody tr:not([data-key=c38])");
        await tab.Shows("all arms paused");
        await tab.Press("Satchel");
        await tab.Press("Next");
        await tab.Shows("26 to 30 of 30");
        await tab.Press("c39");
        await tab.Press("Chart r3");
        await tab.Shows("Use of r3");
        await tab.Field("Find an arm").FillAsync("M-37");
        await tab.Press("Show");
        await tab.Lacks("#arms tbody tr:not([data-key=arm-37])");
        await tab.Press("Pause arm-37");

        await tab.Announces("arm-37 is paused");
        await tab.Shows("Use of r3");
    }

    private static async Task LookAsync(Tab tab, string name)
    {
        foreach (int width in new[] { Browser.Wide, Browser.Phone })
        {
            await tab.Page.SetViewportSizeAsync(width, 800);
            Assert.Empty((await tab.LayoutFaults()).Select(fault => $"{name} at {width}: {fault}"));
            foreach (var scheme in new[] { Microsoft.Playwright.ColorScheme.Dark, Microsoft.Playwright.ColorScheme.Light })
            {
                await tab.Page.EmulateMediaAsync(new() { ColorScheme = scheme });
                await tab.Screenshot($"dashboard-{name}-{width}-{scheme.Word()}");
            }
        }
    }
}
