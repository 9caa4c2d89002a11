using Microsoft.Playwright;

namespace Satchel.Server.Tests.Dashboard;

/// <summary>The tests that share one Chromium, and so run one at a time.</summary>
[CollectionDefinition]
public sealed class InBrowser : ICollectionFixture<Browser>;

/// <summary>Finds things on a page as a person would, and waits long enough for a busy machine.</summary>
internal static class Looking
{
    public const string ShopPage = "/campaigns/shop";

    static Looking() => Assertions.SetDefaultExpectTimeout(60_000);

    public static Task<Tab> Open(this Browser browser, Service service, string path = ShopPage, int width = Browser.Wide) =>
        browser.Open(new Uri(service.Url, path).AbsoluteUri, width);

    public static ILocator Field(this Tab tab, string label) => tab.Page.GetByLabel(label, new() { Exact = true });

    public static Task Press(this Tab tab, string name) => tab.Page
        .GetByRole(AriaRole.Button, new() { Name = name, Exact = true })
        .Or(tab.Page.GetByRole(AriaRole.Link, new() { Name = name, Exact = true }))
        .Or(tab.Page.Locator("summary").And(tab.Field(name)))
        .First.ClickAsync();

    public static Task Shows(this Tab tab, string text, string place = "main") =>
        Assertions.Expect(tab.Page.Locator(place)).ToContainTextAsync(text);

    public static Task Lacks(this Tab tab, string selector) => Assertions.Expect(tab.Page.Locator(selector)).ToHaveCountAsync(0);

    public static Task Announces(this Tab tab, string text) => tab.Shows(text, "#toast");

    public static Task HasFocus(this ILocator element) => Assertions.Expect(element).ToBeFocusedAsync();
}
