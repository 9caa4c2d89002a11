using System.Net;
using Microsoft.AspNetCore.Routing;
using Satchel.Server.Guards;

namespace Satchel.Server.Tests.Dashboard;

public sealed class DoorTests : IDisposable
{
    private const string AdminKey = "admin-key-0123456789", ClientKey = "client-key-0123456789";
    private const string Pause = "/campaigns/shop/arm", PauseLow = "arm=low&do=pause", OwnPage = "Sec-Fetch-Site: same-origin";

    private readonly HttpClient _http =
        new(new SocketsHttpHandler { UseProxy = false, UseCookies = false, AllowAutoRedirect = false });

    public void Dispose() => _http.Dispose();

    [Fact]
    public async Task No_page_or_form_opens_without_the_admin_key()
    {
        await using var service = await StartAsync(new Keys(AdminKey, ClientKey));
        var routes = service.Server.Endpoints
            .Where(each => each.RoutePattern.RawText.Split('/')[1] is "" or "campaigns")
            .Select(each => (
                each.Metadata.GetMetadata<HttpMethodMetadata>().HttpMethods[0],
                each.RoutePattern.RawText.Replace("{name}", "shop")))
            .ToList();

        Assert.Contains(("POST", Pause), routes);
        foreach (var (method, path) in routes)
        {
            string body = method == "POST" ? PauseLow : null;
            Assert.Equal(401, (await SendAsync(service, path, body, OwnPage)).Status);
            Assert.Equal(403, (await SendAsync(service, path, body, OwnPage, $"Authorization: Bearer {ClientKey}")).Status);
        }

        Assert.False((await service.StatusAsync())["arms.0.paused"].GetBoolean());
    }

    [Fact]
    public async Task A_session_opens_the_dashboard_alone_on_any_server_with_its_key_until_it_expires()
    {
        await using var service = await StartAsync(new Keys(AdminKey, ClientKey));
        await using var twin = await Service.StartAsync(new Keys(AdminKey, null));
        await using var rekeyed = await Service.StartAsync(new Keys("another-key-0123456789", null));
        await using var keyless = await Service.StartAsync(new Keys(null, ClientKey));
        const string Host = "Host: satchel.example";
        var signedIn = await SendAsync(service, "/sign-in", $"key={AdminKey}", Host, "Origin: https://satchel.example");
        string set = Assert.Single(signedIn.Headers.GetValues("Set-Cookie")), cookie = $"Cookie: {set.Split(';')[0]}";

        Assert.Contains("secure", set, StringComparison.Ordinal);
        Assert.Equal(200, (await SendAsync(service, "/", null, Host, cookie)).Status);
        Assert.Equal(200, (await SendAsync(twin, "/", null, Host, cookie)).Status);
        Assert.Equal(401, (await SendAsync(rekeyed, "/", null, Host, cookie)).Status);
        Assert.Contains("has no admin key", (await SendAsync(keyless, "/", null, Host, cookie)).Body, StringComparison.Ordinal);
        Assert.Equal(401, (await SendAsync(service, Shop.Path, null, Host, cookie)).Status);
        Assert.Equal(401, (await SendAsync(service, "/", null, Host, cookie.Replace("=1", "=2"))).Status);
        service.Clock.Now += TimeSpan.FromHours(12);
        Assert.Equal(401, (await SendAsync(service, "/", null, Host, cookie)).Status);
    }

    [Theory]
    [InlineData("Sec-Fetch-Site: cross-site")]
    [InlineData("Sec-Fetch-Site: same-site")]
    [InlineData("Origin: http://127.0.0.1:1")]
    [InlineData("Origin: null")]
    [InlineData("Accept: text/html")]
    public async Task A_form_from_another_page_changes_nothing_even_for_the_admin(string header)
    {
        foreach (var keys in new[] { Keys.None, new Keys(AdminKey, null) })
        {
            await using var service = await StartAsync(keys);
            string admin = $"Authorization: Bearer {AdminKey}";

            Assert.Equal(403, (await SendAsync(service, Pause, PauseLow, admin, header)).Status);
            Assert.False((await service.StatusAsync())["arms.0.paused"].GetBoolean());
            Assert.Equal(303, (await SendAsync(service, Pause, PauseLow, admin, $"Origin: {service.Server.Urls[0]}")).Status);
            Assert.True((await service.StatusAsync())["arms.0.paused"].GetBoolean());
        }
    }

    [Theory]
    [InlineData("/campaigns/shop?page=2", "/campaigns/shop?page=2")]
    [InlineData("//elsewhere.example", "/")]
    [InlineData("/campaigns/\r\nx: y", "/")]
    public async Task Signing_in_leads_only_to_a_page_of_the_dashboard(string next, string expected)
    {
        await using var service = await Service.StartAsync(new Keys(AdminKey, null));

        var answer = await SendAsync(service, "/sign-in", $"key={AdminKey}&next={WebUtility.UrlEncode(next)}", OwnPage);

        Assert.Equal(expected, answer.Headers.Location.OriginalString);
    }

    [Theory]
    [InlineData("/", null, 200, "Campaigns")]
    [InlineData("/campaigns/shop?page=99999999999&budget=x", null, 200, "Budgets")]
    [InlineData("/campaigns/shpo", null, 404, "shop")]
    [InlineData("/campaigns/shpo/log", null, 404, "shop")]
    [InlineData("/campaigns/shop/decision?id=%3Cb%3E", null, 404, "no decision &#39;&lt;b&gt;&#39;")]
    [InlineData("/campaigns/shop/budget", "resource=stock&budget=-1", 422, "cannot be negative")]
    [InlineData("/campaigns/shop/budget", "resource=stock&budget=", 422, "is empty")]
    [InlineData("/campaigns/shop/advice", "kind=total&demand=NaN", 422, "finite")]
    [InlineData("/campaigns/shop/arm", "", 422, "is unknown")]
    public async Task Pages_and_refusals_are_html_under_a_strict_policy(string path, string? body, int status, string part)
    {
        await using var service = await StartAsync(Keys.None);

        var answer = await SendAsync(service, path, body, OwnPage);

        Assert.Equal((status, "text/html"), (answer.Status, answer.MediaType));
        Assert.Contains(part, answer.Body, StringComparison.Ordinal);
        string policy = answer.Headers.GetValues("Content-Security-Policy").Single();
        Assert.Matches("^default-src 'none'(; [a-z-]+ '(self|none|script)')+$", policy);
        Assert.True(answer.Headers.CacheControl.NoStore);
    }

    private static async Task<Service> StartAsync(Keys keys)
    {
        var service = await Service.StartAsync(keys);
        service.Headers["Authorization"] = $"Bearer {AdminKey}";
        (await service.ApplyAsync(Shop.Campaign())).Succeeded();
        return service;
    }

    private async Task<Answer> SendAsync(Service service, string path, string? form, params string[] headers)
    {
        using var request = new HttpRequestMessage(form is null ? HttpMethod.Get : HttpMethod.Post, new Uri(service.Url, path));
        request.Content = form is null ? null : new StringContent(form, null, "application/x-www-form-urlencoded");
        foreach (string[] header in headers.Select(line => line.Split(": ")))
        {
            request.Headers.TryAddWithoutValidation(header[0], header[1]);
        }

        using var response = await _http.SendAsync(request, TestContext.Current.CancellationToken);
        string text = await response.Content.ReadAsStringAsync(TestContext.Current.CancellationToken);
        return new((int)response.StatusCode, response.Content.Headers.ContentType?.MediaType, text, response.Headers);
    }
}
