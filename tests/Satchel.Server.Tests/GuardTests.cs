using System.Text.Json;
using Satchel.Server.Guards;

namespace Satchel.Server.Tests;

public sealed class GuardTests
{
    private const string Admin = "the-admin-key-of-this-test", Client = "the-client-key-of-this-test";

    [Fact]
    public async Task Every_route_asks_for_the_key_that_its_description_names_and_no_key_is_logged()
    {
        await using var service = await Service.StartAsync(new Keys(Admin, Client));
        string?[] wrong = [null, "", Admin[..^1], Admin + "x", Admin + Admin, Admin.ToUpperInvariant()];
        foreach (var (method, template, operation) in Description.Operations)
        {
            string security = operation.TryGetProperty("security", out var own) ? own.GetRawText() : "adminKey";
            bool open = security == "[]", forClients = security.Contains("clientKey", StringComparison.Ordinal);
            async Task<int?> RefusalAsync(string? key)
            {
                service.Headers.Clear();
                service.Headers[key is null ? "X-Nothing" : "Authorization"] = $"bearer {key}";
                var answer = await service.SendAsync(method, template.Replace("{name}", "shop").Replace("{id}", "1"), "");
                return answer.Status is 401 or 403 ? answer.Status : null;
            }

            foreach (string? key in wrong)
            {
                Assert.Equal(open ? null : 401, await RefusalAsync(key));
            }

            Assert.Equal(open || forClients ? null : 403, await RefusalAsync(Client));
            Assert.Null(await RefusalAsync(Admin));
        }

        Assert.Contains(service.Log, line => line.Contains("401", StringComparison.Ordinal));
        Assert.DoesNotContain(service.Log, line => line.Contains("key-of-this", StringComparison.OrdinalIgnoreCase));
    }

    [Fact]
    public void The_client_key_only_decides_records_and_asks_whether_it_can() => Assert.Equal(
        ["decide", "decideMany", "getDecision", "recordPart", "record", "recordParts", "recordMany", "getReadiness"],
        Description.Operations
            .Where(each => each.Operation.GetRawText().Contains("clientKey", StringComparison.Ordinal))
            .Select(each => each.Operation.GetProperty("operationId").GetString()));

    [Fact]
    public async Task With_a_client_key_alone_nobody_is_the_admin()
    {
        await using var service = await Service.StartAsync(new Keys(admin: "", Client));

        var answer = await service.ApplyAsync(Shop.Campaign());

        answer.Refused(401, null, "Authorization: Bearer");
        Assert.Equal("Bearer", answer.Headers.WwwAuthenticate.ToString());
    }

    [Theory]
    [InlineData("Host", "shop.example")]
    [InlineData("Host", "127.0.0.1.shop.example")]
    [InlineData("Host", "localhost.shop.example:80")]
    [InlineData("Origin", "https://shop.example")]
    [InlineData("Origin", "http://127.0.0.1:1")]
    [InlineData("Origin", "null")]
    public async Task With_no_key_a_web_page_cannot_drive_the_server(string header, string value)
    {
        await using var service = await Service.WithAsync(Shop.Campaign());
        service.Headers[header] = value;

        (await service.DecideAsync()).Refused(403, header, "foreign");
        (await service.StatusAsync()).Refused(403, header, "foreign");

        service.Headers.Clear();
        Assert.Equal(0, (await service.StatusAsync()).Number("decisions"));
    }

    [Theory]
    [InlineData("localhost:8080")]
    [InlineData("[::1]:8080")]
    [InlineData("127.0.0.1")]
    public async Task With_no_key_its_own_pages_and_local_names_pass(string host)
    {
        await using var service = await Service.WithAsync(Shop.Campaign());
        (service.Headers["Host"], service.Headers["Origin"]) = (host, $"http://{host}");

        (await service.DecideAsync()).Succeeded();
    }

    [Theory]
    [InlineData("http://0.0.0.0:8080", "not loopback")]
    [InlineData("http://*:8080", "not loopback")]
    [InlineData("http://+:8080", "not loopback")]
    [InlineData("http://[::]:8080", "not loopback")]
    [InlineData("http://127.0.0.1:8080;http://192.0.2.1:8080", "not loopback")]
    [InlineData("http://localhost.shop.example:8080", "an IP address")]
    [InlineData("127.0.0.1:8080", "a URL")]
    [InlineData("http://127.0.0.1:8080/satchel", "no path")]
    [InlineData("https://127.0.0.1:8443", "--certificate")]
    [InlineData(";", "a URL")]
    public void With_no_key_only_loopback_is_listened_on(string urls, string cause) =>
        Assert.Contains(
            cause, Assert.Throws<SatchelException>(() => new ServerSettings(urls, Keys.None)).Message, StringComparison.Ordinal);

    [Fact]
    public void Unwise_keys_are_refused_or_warned_of()
    {
        Assert.Throws<SatchelException>(() => new Keys(Admin, Admin));
        Assert.Throws<SatchelException>(() => new Keys("clé", null));
        Assert.Equal(Role.Admin, new Keys($"{Admin}\r\n", null).RoleOf(Admin));
        Assert.Equal(2, new ServerSettings("http://*:8080", new Keys("short", null)).Warnings().Count());
        Assert.Empty(new ServerSettings(Address.Default, new Keys(Admin, Client)).Warnings());
    }

    [Theory]
    [InlineData("demand: { history: FILE }", "demand.history")]
    [InlineData("demand: { history: { file: FILE } }", "demand.history.file")]
    [InlineData("prior: FILE", "prior")]
    [InlineData("prior: { file: FILE }", "prior.file")]
    public async Task A_campaign_never_makes_the_server_read_a_file(string key, string field)
    {
        await using var service = await Service.StartAsync();
        string file = Path.ChangeExtension(service.StorePath, "csv");
        await File.WriteAllTextAsync(file, "arm,reward,stock\nlow,1,1\n", TestContext.Current.CancellationToken);

        string campaign =
            Shop.Campaign().Replace("demand: { expected: 100 }", key.Replace("FILE", JsonSerializer.Serialize(file)));

        (await service.ApplyAsync(campaign)).Refused(422, field, "cannot name a file");
    }
}
