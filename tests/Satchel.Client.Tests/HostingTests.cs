using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Diagnostics.HealthChecks;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Options;

namespace Satchel.Client.Tests;

public sealed class HostingTests : IAsyncDisposable
{
    private readonly Site _site = new();

    public ValueTask DisposeAsync() => _site.DisposeAsync();

    [Fact]
    public async Task A_path_opens_a_store_at_the_content_root_on_the_hosts_clock()
    {
        using var host = await StartAsync(services => services.AddSatchel("satchel.db").AddSingleton<TimeProvider>(_site.Clock));

        await Campaigns(host).ApplyAsync(Ads);

        string[] events = await _site.Store.ExportLinesAsync("ads", new() { Format = ExportFormat.Jsonl });
        Assert.Equal(_site.Clock.Now, CampaignEvent.Parse(events[0]).Time);
        Assert.Equal(HealthStatus.Healthy, await HealthAsync(host));
    }

    [Fact]
    public async Task Stopping_answers_the_commands_that_are_waiting()
    {
        var host = await StartAsync(services => services.AddSatchel(_site.Path));
        await Campaigns(host).ApplyAsync(Ads);
        var waiting = Task.WhenAll([.. Enumerable.Range(0, 200).Select(_ => Campaigns(host).DecideAsync("ads"))]);

        await host.StopAsync();
        host.Dispose();

        Assert.Equal(200, (await waiting).Length);
        Assert.Equal(200, (await _site.Store.StatusAsync("ads")).Decisions);
    }

    [Fact]
    public async Task The_configuration_names_a_server_and_the_health_check_follows_it()
    {
        await _site.ServeAsync();
        using var host = await StartAsync(
            services => services.AddSatchel().AddSatchel(options => options.Retries = 0),
            new() { ["Satchel:Address"] = _site.Url, ["Satchel:Key"] = Site.AdminKey, ["Satchel:Deadline"] = "00:00:20" });

        await Campaigns(host).ApplyAsync(Ads);
        Assert.StartsWith("auto-", (await Campaigns(host).DecideAsync("ads")).Id, StringComparison.Ordinal);
        Assert.Equal(HealthStatus.Healthy, await HealthAsync(host));

        await _site.StopAsync();
        Assert.Equal(HealthStatus.Unhealthy, await HealthAsync(host));
    }

    [Fact]
    public async Task A_database_that_is_away_at_the_start_is_used_once_it_is_back()
    {
        using var cluster = PostgresCluster.Create();
        string url = PostgresCluster.Url(cluster.NewDatabase(), cluster);
        cluster.Crash();
        using var host = await StartAsync(services => services.AddSatchel(url));
        var away = await Campaigns(host).ApplyAsync(Ads).FailsAsync(StoreFault.Unavailable);
        Assert.DoesNotContain(PostgresCluster.Password, away.ToString(), StringComparison.Ordinal);

        cluster.Start();

        Assert.Equal(CampaignChange.Created, (await Campaigns(host).ApplyAsync(Ads)).Change);
    }

    [Fact]
    public async Task A_setting_that_is_missing_or_wrong_stops_the_start()
    {
        await Assert.ThrowsAsync<OptionsValidationException>(() => StartAsync(services => services.AddSatchel()));
        await StartAsync(services => services.AddSatchel("no/such/folder.db")).RefusedAsync(Refusal.Invalid, "store");

        var misspelt = await Assert.ThrowsAsync<InvalidOperationException>(
            () => StartAsync(services => services.AddSatchel(), new() { ["Satchel:Adress"] = "satchel.db" }));
        Assert.Contains("Adress", misspelt.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("localhost:47281", null, "http://")]
    [InlineData("127.0.0.1:47281/", null, "http://")]
    [InlineData("[::1]:8080", null, "http://")]
    [InlineData("Data Source=satchel.db", null, "connection string")]
    [InlineData(":memory:", null, "never in memory")]
    [InlineData("satchel.example.com", "a-key", "for a server")]
    public async Task An_address_that_was_not_meant_as_a_file_becomes_none(string address, string? key, string advice)
    {
        var refused = await Assert.ThrowsAsync<OptionsValidationException>(
            () => StartAsync(services => services.AddSatchel(options => (options.Address, options.Key) = (address, key))));

        Assert.Contains(advice, refused.Message, StringComparison.Ordinal);
        Assert.Empty(Directory.GetFiles(_site.Folder));
    }

    [Theory]
    [InlineData(429, """{ "status": 429, "detail": "Busy." }""")]
    [InlineData(500, "")]
    public async Task A_server_that_is_busy_or_failing_is_unhealthy_but_stops_no_start(int status, string body)
    {
        using var server = new CannedServer(
            $"HTTP/1.1 {status} No\r\nConnection: close\r\nContent-Length: {body.Length}\r\n\r\n{body}");

        using var host = await StartAsync(services => services.AddSatchel(server.Url));

        Assert.Equal(HealthStatus.Unhealthy, await HealthAsync(host));
    }

    private static ICampaigns Campaigns(IHost host) => host.Services.GetRequiredService<ICampaigns>();

    private static async Task<HealthStatus> HealthAsync(IHost host) =>
        (await host.Services.GetRequiredService<HealthCheckService>().CheckHealthAsync()).Entries["satchel"].Status;

    private async Task<IHost> StartAsync(Action<IServiceCollection> add, Dictionary<string, string>? settings = null)
    {
        var builder = Host.CreateEmptyApplicationBuilder(new() { ContentRootPath = _site.Folder });
        builder.Configuration.AddInMemoryCollection(settings);
        add(builder.Services);
        var host = builder.Build();
        await host.StartAsync();
        return host;
    }
}
