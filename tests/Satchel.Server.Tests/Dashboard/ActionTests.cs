using Microsoft.Playwright;
using Satchel.Server.Guards;

namespace Satchel.Server.Tests.Dashboard;

[Collection<InBrowser>]
public sealed class ActionTests(Browser browser)
{
    private const string AdminKey = "admin +key/0123456789=", ClientKey = "client-key-0123456789";

    [Fact]
    public async Task A_budget_is_changed_by_keyboard_and_a_bad_number_is_explained_in_place()
    {
        await using var service = await Service.WithAsync(Shop.Campaign());
        await using var tab = await browser.Open(service);
        var keyboard = tab.Page.Keyboard;

        await tab.Field("Change the budget of stock").PressAsync("Enter");
        await keyboard.PressAsync("Tab");
        await keyboard.TypeAsync("1,500\n");
        await tab.Shows("The budget is '1,500', but it must be a number. Write a point for decimals", "#budgets .fault");
        Assert.Equal(1000, (await service.StatusAsync()).Number("budgets.stock.budget"));
        await keyboard.PressAsync("Control+A");
        await keyboard.TypeAsync("1500.25\n");

        await tab.Announces("The budget of stock is now 1,500.25.");
        await tab.Shows("0 of 1,500 used");
        await tab.Field("Change the budget of stock").HasFocus();
        Assert.Equal(1500.25m, (await service.StatusAsync()).Number("budgets.stock.budget"));
    }

    [Fact]
    public async Task An_arm_is_paused_and_resumed_on_a_phone()
    {
        await using var service = await Service.WithAsync(Shop.Campaign("per-request"));
        await using var tab = await browser.Open(service, width: Browser.Phone);

        await tab.Press("Pause high");
        await tab.Announces("high is paused");
        await tab.Field("Resume high").HasFocus();
        Assert.Equal("low", (await service.DecideAsync()).Text("arm"));
        await tab.Press("Pause low");
        await tab.Shows("Every arm is paused", ".notices");
        await tab.Press("Resume high");

        await tab.Announces("high is back in use");
        Assert.Equal("high", (await service.DecideAsync()).Text("arm"));
        Assert.Empty(tab.Errors);
    }

    [Fact]
    public async Task An_arm_is_forgotten_and_then_marked_as_changed()
    {
        await using var service = await WithOutcomeAsync("""{ "demand": 10, "reward": 20 }""");
        await using var tab = await browser.Open(service, width: Browser.Phone);

        await tab.Press("Forget an arm");
        await tab.Page.Locator("#arms select").SelectOptionAsync("high");
        await tab.Screenshot("dashboard-forget");
        await tab.Press("Forget what was learnt");

        await tab.Announces("Satchel now learns high anew");
        await tab.Shows("changed in period 2", "#arms tr[data-key=high]");
        await tab.Shows("high changed in period 2", ".notices");
        await tab.Lacks("#arms tr[data-key=low] .warn");
        await tab.Field("Forget an arm").HasFocus();
    }

    [Fact]
    public async Task Advice_may_be_a_range_alone_and_is_then_weighed()
    {
        await using var service = await WithOutcomeAsync("""{ "demand": 10, "reward": 20 }""");
        await using var tab = await browser.Open(service);

        await tab.Press("Give advice");
        await tab.Field("Low end").FillAsync("4000");
        await tab.Field("High end").FillAsync("6000");
        await tab.Press("Save");

        await tab.Shows("Weighing your advice of 4,000 to 6,000");
        var status = await service.StatusAsync();
        Assert.Equal((5000, 4000), (status.Number("demand.advice"), status.Number("demand.adviceLow")));
    }

    [Fact]
    public async Task Advice_is_given_as_a_total_or_as_what_remains_and_cleared()
    {
        await using var service = await WithOutcomeAsync("""{ "demand": 10, "reward": 20 }""");
        await using var tab = await browser.Open(service);

        await tab.Press("Give advice");
        await tab.Page.Locator("input[name=demand]").FillAsync("5000");
        await tab.Press("Save");
        await tab.Shows("By your advice, Satchel plans for 5,000 in all.");
        await tab.Announces("5,000");
        await tab.Press("Change the advice");
        await tab.Page.Locator("#demand select").SelectOptionAsync("remaining");
        await tab.Press("Save");
        await tab.Announces("5,010");
        Assert.Equal(5010, (await service.StatusAsync()).Number("demand.advice"));
        await tab.Press("Clear the advice");

        await tab.Announces("The advice is cleared");
        await tab.Field("Give advice").HasFocus();
        Assert.False((await service.StatusAsync())["demand"].TryGetProperty("advice", out _));
    }

    [Fact]
    public async Task A_flagged_outcome_is_corrected_and_a_correction_can_be_taken_back()
    {
        await using var service = await WithOutcomeAsync("""{ "demand": 10, "reward": 20, "used": { "stock": 2000 } }""");
        await using var tab = await browser.Open(service, "/");
        await tab.Shows("1 flagged");
        await tab.Press("shop");
        await tab.Shows("stock has passed its budget by 1,000", ".notices");

        await tab.Press("Correct 1");
        (string, string)[] tries = [("2", "is saved."), ("2000", "and flagged"), ("2", "is saved."), ("2.0", "already stands")];
        foreach (var (typed, said) in tries)
        {
            await tab.Field("stock used").FillAsync(typed);
            await tab.Page.Keyboard.PressAsync("Enter");
            await tab.Announces(said);
            Assert.Equal(typed.Split('.')[0], await tab.Field("stock used").InputValueAsync());
        }

        await tab.Press("← shop");
        await tab.Shows("2 of 1,000 used");
        await tab.Lacks("#flagged, .notices li");
        var status = await service.StatusAsync();
        Assert.Equal((2, 20, 10), (status.Number("budgets.stock.used"), status.Number("reward"), status.Number("demand.seen")));
    }

    [Fact]
    public async Task An_overdue_split_outcome_is_recorded_arm_by_arm_and_its_caller_can_still_correct_it()
    {
        await using var service = await Service.WithAsync(Shop.Campaign("split", more: "feedback: { timeout: 1h }"));
        int arms = (await service.DecideAsync())["shares"].EnumerateObject().Count(share => share.Name != "none");
        service.Clock.Now += TimeSpan.FromHours(2);
        await using var tab = await browser.Open(service);
        await tab.Shows("counted as spent", "#overdue");

        await tab.Field("Correct any decision, by its id").FillAsync("1");
        await tab.Press("Open");
        await tab.Field("Demand").FillAsync("40");
        await tab.Press("Save the outcome");
        await tab.Shows("is empty, but it needs a number", ".fault");
        foreach (var field in await tab.Page.Locator("fieldset input").AllAsync())
        {
            await field.FillAsync("1");
        }

        await tab.Press("Save the outcome");
        await tab.Announces("The outcome of 1 is saved");
        var status = await service.StatusAsync();
        Assert.Equal((arms, arms, 0), (status.Number("budgets.stock.used"), status.Number("reward"), status.Number("expired")));
        Assert.True((await service.RecordAsync("1", """{ "demand": 41, "arms": {} }"""))["applied"].GetBoolean());
    }

    [Fact]
    public async Task The_admin_key_alone_signs_in_to_act_and_download_and_is_in_no_address_cookie_or_log()
    {
        await using var service = await Service.StartAsync(new Keys(AdminKey, ClientKey));
        service.Headers["Authorization"] = $"Bearer {AdminKey}";
        await service.ApplyAsync(Shop.Campaign());
        await service.RecordAsync((await service.DecideAsync()).Text("id"), """{ "demand": 10, "reward": 20 }""");
        await using var tab = await browser.Open(service, width: Browser.Phone);

        (string, string)[] tries = [("guess", "not this server's"), (ClientKey, "is the client key"), (AdminKey, "Budgets")];
        foreach (var (key, said) in tries)
        {
            await tab.Field("Admin key").FillAsync(key);
            await tab.Press("Sign in");
            await tab.Shows(said);
        }

        Assert.Empty(await tab.LayoutFaults());
        await tab.Press("Pause low");
        await tab.Announces("low is paused");
        await tab.Screenshot("dashboard-signed-in");
        var (log, events) = (await service.GetAsync($"{Shop.Path}/log"), await service.GetAsync($"{Shop.Path}/events"));
        Assert.Equal(("shop.csv", log.Body), await DownloadAsync(tab, "Download the log (CSV)"));
        Assert.Equal(("shop.jsonl", events.Body), await DownloadAsync(tab, "Download every event (JSON lines)"));
        var cookie = Assert.Single(await tab.Page.Context.CookiesAsync());
        Assert.Equal((true, SameSiteAttribute.Strict), (cookie.HttpOnly, cookie.SameSite));
        string seen = string.Join('\n', [cookie.Value, .. tab.Requests, .. service.Log]);
        Assert.DoesNotContain("0123456789", seen, StringComparison.Ordinal);

        await tab.Press("Sign out");
        await tab.Shows("Admin key");
        Assert.Empty(await tab.Page.Context.CookiesAsync());
    }

    [Fact]
    public async Task Forms_work_without_the_script()
    {
        await using var service = await Service.WithAsync(Shop.Campaign());
        await using var tab = await browser.Open(service);
        await tab.Page.RouteAsync("**/dashboard.js*", route => route.AbortAsync());
        await tab.Page.ReloadAsync();

        await tab.Press("Pause low");

        await tab.Shows("Resume", "#arms");
    }

    private static async Task<Service> WithOutcomeAsync(string outcome)
    {
        var service = await Service.WithAsync(Shop.Campaign());
        (await service.RecordAsync((await service.DecideAsync()).Text("id"), outcome)).Succeeded();
        return service;
    }

    private static async Task<(string Name, string Text)> DownloadAsync(Tab tab, string link)
    {
        var download = await tab.Page.RunAndWaitForDownloadAsync(() => tab.Press(link));
        return (download.SuggestedFilename, await File.ReadAllTextAsync(await download.PathAsync()));
    }
}
