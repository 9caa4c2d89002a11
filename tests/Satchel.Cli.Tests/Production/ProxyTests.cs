using System.Net;
using System.Text.RegularExpressions;
using Satchel.Cli.Tests.Live;
using Satchel.Testing;

namespace Satchel.Cli.Tests.Production;

/// <summary>The guide's nginx configuration as it is printed, apart from its addresses, in front of two servers.</summary>
[Trait("Needs", "production")]
public sealed class ProxyTests : IDisposable
{
    private const string Key = "the-admin-key-of-this-test";

    private readonly Sandbox _sandbox = new() { Variables = { ["SATCHEL_ADMIN_KEY"] = Key, ["SATCHEL_KEY"] = Key } };
    private readonly HttpClient _browser = new(new SocketsHttpHandler { UseProxy = false });

    public void Dispose()
    {
        _browser.Dispose();
        _sandbox.Dispose();
    }

    [Fact(Explicit = true)]
    public async Task The_api_and_the_dashboard_work_under_a_prefix_and_each_campaign_stays_on_one_server()
    {
        ServeProcess[] servers = await Task.WhenAll(ServeProcess.StartAsync(_sandbox), ServeProcess.StartAsync(_sandbox));
        using ServeProcess first = servers[0], second = servers[1];
        int port = PostgresCluster.FreePort();
        using var nginx = StartNginx(port, servers);
        await Listener.WaitAsync(port);
        string site = $"http://127.0.0.1:{port}";

        string[] names = [.. Enumerable.Range(0, 24).Select(number => $"shop-{number}")];
        foreach (string name in names)
        {
            _sandbox.WriteShop("per-request", name: name);
            await _sandbox.RunLinesAsync($"apply shop.yaml --server {site}/satchel");
        }

        // As the guide's curl does, with no body and no length.
        string[] urls = [.. names.Concat(names).Select(name => $"{site}/satchel/v1/campaigns/{name}/decisions")];
        using var curl = _sandbox.StartProgram("curl", ["-fsSXPOST", "--noproxy", "*", "--oauth2-bearer", Key, .. urls]);
        Assert.Equal(48, Regex.Count((await curl.WaitAsync()).Succeeded().Out, "\"allowance\""));

        string[][] decided = await Task.WhenAll(servers.Select(DecidedOnAsync));
        Assert.Equal(names.Order(), decided.SelectMany(each => each).Order());
        Assert.All(decided, Assert.NotEmpty);
        await BrowseAsync(site);
    }

    private static string[] Addresses(string page) =>
    [
        .. Regex.Matches(page, """(?:href|src|action)=["'](/[^"']*)""")
            .Select(each => WebUtility.HtmlDecode(each.Groups[1].Value)),
    ];

    private ToolProcess StartNginx(int port, ServeProcess[] servers)
    {
        string printed = Snippets.Of("proxy.md", "nginx", "nginx")
            .Replace("listen 80;", $"listen 127.0.0.1:{port};")
            .Replace("10.0.0.1:8080", new Uri(servers[0].Url).Authority)
            .Replace("10.0.0.2:8080", new Uri(servers[1].Url).Authority);
        Assert.DoesNotContain("10.0.0.", printed, StringComparison.Ordinal);
        var folders = ((string[])["client_body", "proxy", "fastcgi", "uwsgi", "scgi"]).Select(use => $"{use}_temp_path {use};");
        _sandbox.Write("nginx.conf", $$"""
            daemon off; master_process off; pid nginx.pid;
            events {}
            http { access_log off; {{string.Concat(folders)}} {{printed}} }
            """);
        return _sandbox.StartProgram("/usr/sbin/nginx", "-p", _sandbox.Folder, "-e", "stderr", "-c", "nginx.conf");
    }

    private async Task<string[]> DecidedOnAsync(ServeProcess server)
    {
        using var request = new HttpRequestMessage(HttpMethod.Get, $"{server.Url}/metrics");
        request.Headers.Authorization = new("Bearer", Key);
        string metrics = await (await _browser.SendAsync(request)).Content.ReadAsStringAsync();
        return [.. Regex.Matches(metrics, "decisions_total{campaign=\"(.*?)\"").Select(each => each.Groups[1].Value).Distinct()];
    }

    private async Task BrowseAsync(string site)
    {
        string signIn = await (await _browser.GetAsync($"{site}/satchel/campaigns/shop-1")).Content.ReadAsStringAsync();
        Assert.Contains("/satchel/sign-in", Addresses(signIn));

        _browser.DefaultRequestHeaders.Add("Origin", site);
        using var form = new FormUrlEncodedContent([new("key", Key), new("next", "/campaigns/shop-1")]);
        using var signedIn = await _browser.PostAsync($"{site}/satchel/sign-in", form);
        Assert.Equal("/satchel/campaigns/shop-1", signedIn.EnsureSuccessStatusCode().RequestMessage!.RequestUri!.AbsolutePath);

        string pages = await signedIn.Content.ReadAsStringAsync() + await _browser.GetStringAsync($"{site}/satchel/");
        foreach (string address in Addresses(pages).Distinct())
        {
            // A form's address takes no GET, or needs its fields.
            using var answer = await _browser.GetAsync(site + address);
            bool isForm = pages.Contains($"action=\"{address}", StringComparison.Ordinal)
                || pages.Contains($"action='{address}", StringComparison.Ordinal);
            Assert.StartsWith("/satchel/", address, StringComparison.Ordinal);
            Assert.True(answer.IsSuccessStatusCode || isForm, $"{address}: {answer.StatusCode}");
        }
    }
}
