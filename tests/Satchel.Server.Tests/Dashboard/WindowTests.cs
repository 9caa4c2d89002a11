using Satchel.Server.Dashboard;
using Satchel.Server.Dashboard.Views;

namespace Satchel.Server.Tests.Dashboard;

/// <summary>Campaigns with no end, budgets that refill, and outcomes that come in parts.</summary>
[Collection<InBrowser>]
public sealed class WindowTests(Browser browser)
{
    [Fact]
    public async Task A_range_is_sharp_and_agrees_with_the_ledger_window_by_window()
    {
        await using var service = await Service.StartAsync();
        await Gallery.RunOnAsync(service);

        var view = await service.Server.Store.ReadAsync(
            "endless", (cached, now) => CampaignView.Of(cached, now, last: 168), TestContext.Current.CancellationToken);

        var (steps, days) = (view.Course.Steps, view.Windows[0][1].Past);
        Assert.Equal(Enumerable.Range(833, 168).Select(period => (double)period), steps[^168..].Select(step => step.End));
        Assert.Equal((double)view.Status.Reward, steps.Sum(step => step.Reward));
        Assert.Equal(42, days.Length);
        Assert.All(days[^6..], day => Assert.Equal(
            steps.Where(step => step.End > day.Start && step.End <= day.End).Sum(step => step.Used[0]), day.Used));
    }

    [Fact]
    public async Task A_range_is_chosen_a_chart_is_read_by_keyboard_and_one_window_is_changed()
    {
        await using var service = await Service.StartAsync();
        await Gallery.RunOnAsync(service);
        await using var tab = await browser.Open(service, Paths.Campaign("endless"));
        await tab.Shows("30 days", "#ranges [aria-current=true]");
        await tab.Shows("than low alone would have under the same budgets", "#baseline");

        await tab.Press("Week");
        await tab.Shows("Week", "#ranges [aria-current=true]");
        await tab.Press("Change the budget of stock");
        await tab.Field("Budget of stock each day").FillAsync("450");
        await tab.Press("Save");
        await tab.Announces("The budget of stock is now 6,000 each month and 450 each day.");
        await tab.Shows("of 450 coats used today");

        var days = tab.Page.Locator("figure:has-text('Use of stock each day') [data-readout]");
        await days.PressAsync("End");
        await tab.Shows("Budget450", "#readout");
        await days.PressAsync("ArrowLeft");
        await tab.Shows("Budget300", "#readout");
        await days.PressAsync("Escape");
        await tab.Lacks("#readout p");
        await tab.Page.Locator("figure:has-text('Reward over time') .plot").HoverAsync();
        await tab.Shows("Earned", "#readout");
        Assert.Empty(tab.Errors);
    }

    [Fact]
    public async Task A_cost_is_recorded_alone_and_a_loss_after_it()
    {
        string arm = "  - { name: call, max: { reward: 40, stock: 2 }, min: { reward: -3 } }";
        await using var service = await Service.WithAsync(Shop.Campaign("per-request", more: arm));
        await service.DecideAsync("""{ "id": "a", "exclude": ["low", "high"] }""");
        await using var tab = await browser.Open(service, Paths.Decision("shop", "a"));

        await tab.Field("stock used").FillAsync("1.5");
        await tab.Press("Save the outcome");
        await tab.Shows("use reported");
        var unrated = await service.StatusAsync();
        Assert.Equal("", await tab.Field("Reward").InputValueAsync());
        await tab.Field("Reward").FillAsync("-2");
        await tab.Press("Save the outcome");
        await tab.Lacks("text=use reported");

        var rated = await service.StatusAsync();
        Assert.Equal((1, 1.5m), (unrated.Number("unrated"), unrated.Number("budgets.stock.used")));
        Assert.Equal((-2, 1.5m), (rated.Number("reward"), rated.Number("budgets.stock.used")));
    }
}
