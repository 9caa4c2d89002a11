using Microsoft.Playwright;

namespace Satchel.Server.Tests.Dashboard;

[Collection<InBrowser>]
public sealed class UpdateTests(Browser browser)
{
    [Fact]
    public async Task The_empty_page_says_how_to_make_a_campaign_and_shows_it_when_it_comes()
    {
        await using var service = await Service.StartAsync();
        await using var tab = await browser.Open(service, "/");
        await tab.Shows($"satchel apply my-campaign/campaign.yaml --server {service.Server.Urls[0]}");

        await service.ApplyAsync(Shop.Campaign());

        await tab.Shows("Period 1 of 10");
        Assert.Empty(tab.Errors);
    }

    [Fact]
    public async Task An_update_keeps_typing_focus_and_place_while_the_page_grows_above_them()
    {
        await using var service = await Service.WithAsync(Shop.Campaign());
        await using var tab = await browser.Open(service, width: Browser.Phone);
        await tab.Press("Change the budget of stock");
        await tab.Field("Budget of stock").FillAsync("77");
        await tab.Press("Give advice");
        var field = tab.Page.Locator("input[name=demand]");
        await field.EvaluateAsync("field => field.scrollIntoView({ block: 'center' })");
        await field.PressSequentiallyAsync("15");
        await field.PressAsync("ArrowLeft");
        float top = (await field.BoundingBoxAsync()).Y;

        await service.DecideAsync();
        await service.RecordAsync("1", """{ "demand": 10, "reward": 20, "used": { "stock": 2000 } }""");
        await tab.Shows("passed its budget");

        Assert.Equal(top, (await field.BoundingBoxAsync()).Y, tolerance: 2);
        await tab.Page.Keyboard.TypeAsync("0");
        Assert.Equal(("105", "77"), (await field.InputValueAsync(), await tab.Field("Budget of stock").InputValueAsync()));
        await Assertions.Expect(tab.Field("Budget of stock")).ToBeVisibleAsync();
        Assert.Empty(tab.Errors);
    }

    [Fact]
    public async Task Rows_wait_while_they_are_pointed_at()
    {
        await using var service = await Service.WithAsync(Shop.Campaign("per-request"));
        await service.DecideAsync("""{ "id": "first" }""");
        await using var tab = await browser.Open(service);
        await tab.Field("Record first").HoverAsync();

        await service.DecideAsync("""{ "id": "second" }""");
        await tab.Shows("2 awaiting an outcome");
        await tab.Lacks("[aria-label='Record second']");
        await tab.Page.Mouse.MoveAsync(0, 0);

        await tab.Shows("second", "#decisions");
    }

    [Fact]
    public async Task The_page_says_when_it_is_out_of_date_recovers_and_can_be_stopped()
    {
        await using var service = await Service.WithAsync(Shop.Campaign());
        await using var tab = await browser.Open(service);

        await tab.Page.RouteAsync("**/*", route => route.AbortAsync());
        await tab.Press("Pause low");
        await tab.Shows("The server did not answer");
        await tab.Shows("Out of date", "#pulse");
        await tab.Page.UnrouteAllAsync();
        await tab.Shows("Live", "#pulse");

        await tab.Press("Stop updates");
        await service.DecideAsync();
        await tab.Page.WaitForTimeoutAsync(2500);
        await tab.Shows("0 awaiting an outcome");
        await tab.Press("Start updates");
        await tab.Shows("1 awaiting an outcome");
    }
}
