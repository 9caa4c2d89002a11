using System.Net.Sockets;
using System.Text;
using Microsoft.Data.Sqlite;
using Satchel.Storage;

namespace Satchel.Server.Tests;

public sealed class LimitTests
{
    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_body_may_be_as_large_as_the_limit_and_no_larger(bool chunked)
    {
        await using var service = await Service.WithAsync(Shop.Campaign());
        if (chunked)
        {
            service.Headers["Transfer-Encoding"] = "chunked";
        }

        (await service.DecideAsync("{}".PadRight(ServerLimits.Body + 1))).Refused(413, null, "larger than 1 MB");
        (await service.DecideAsync("{}".PadRight(ServerLimits.Body))).Succeeded();
    }

    [Fact]
    public async Task Large_bodies_are_refused_before_they_are_read_and_give_their_room_back()
    {
        await using var service = await Service.StartAsync();
        Assert.Contains("413", await OfferCampaignAsync(service, ServerLimits.CampaignBody + 1, null), StringComparison.Ordinal);

        using (var first = new TcpClient())
        {
            Assert.Contains("100", await OfferCampaignAsync(service, ServerLimits.CampaignBody, first), StringComparison.Ordinal);
            Assert.Contains("429", await OfferCampaignAsync(service, ServerLimits.CampaignBody, null), StringComparison.Ordinal);
            (await service.ApplyAsync(Shop.Campaign())).Succeeded();
        }

        for (int tries = 0; (await OfferCampaignAsync(service, ServerLimits.CampaignBody, null)).Contains("429"); tries++)
        {
            Assert.True(tries < 600, "A caller that left still holds its room.");
            await Task.Delay(50, Cancellation);
        }
    }

    [Fact]
    public async Task A_caller_with_no_key_cannot_take_the_room_for_large_bodies()
    {
        await using var service = await Service.StartAsync(new Guards.Keys("the-admin-key-of-this-test", null));
        service.Headers["Sec-Fetch-Site"] = "same-origin";

        var answer = await service.SendAsync("POST", Server.Dashboard.Paths.SignIn, new string('k', ServerLimits.SmallBody + 1));

        answer.Refused(413, null, "larger than 16 kB");
    }

    [Fact]
    public async Task Deep_nesting_and_long_lists_are_refused()
    {
        await using var service = await Service.WithAsync(Shop.Campaign());
        string deep = new string('[', 50_000) + new string(']', 50_000);
        string many = $"[{string.Join(',', Enumerable.Repeat("{}", ServerLimits.BatchOutcomes + 1))}]";

        (await service.DecideAsync($$"""{"exclude":{{deep}}}""")).Refused(422, null, "nested more than 16");
        (await service.ApplyAsync($$"""{"arms":{{deep}}}""")).Refused(422, null, "nested more than 16");
        (await service.ApplyAsync($"arms: {deep}")).Refused(422, null, "nested more than 16");
        (await service.SendAsync("POST", $"{Shop.Path}/outcomes", many)).Refused(422, null, "the limit is 10000");
    }

    [Fact]
    public async Task Open_decisions_and_campaigns_stop_at_their_limits()
    {
        await using var service = await Service.WithAsync(
            Shop.Campaign("per-request"), new() { MostOpenDecisions = 1, MostCampaigns = 1 });
        string id = (await service.DecideAsync()).Text("id");

        var refused = await service.DecideAsync();
        refused.Refused(429, null, "1 decisions are open");
        Assert.NotNull(refused.Headers.RetryAfter);
        (await service.SendAsync("PUT", "/v1/campaigns/mall", Shop.Campaign().Replace("shop", "mall"))).Refused(
            429, "name", "the limit");

        await service.RecordAsync(id, """{ "reward": 0 }""");
        (await service.DecideAsync()).Succeeded();
    }

    [Fact]
    public async Task Work_past_the_queues_limit_is_refused_while_the_rest_still_waits()
    {
        var options = new StoreOptions { MostWaiting = 2, LockTimeout = TimeSpan.FromMinutes(1) };
        await using var service = await Service.WithAsync(Shop.Campaign("per-request"), options);
        Task<Answer>[] calls;
        using (Lock(service))
        {
            calls = [.. Enumerable.Range(0, 12).Select(_ => service.DecideAsync())];
            (await await Task.WhenAny(calls)).Refused(429, null, "waiting");
        }

        int served = (await Task.WhenAll(calls)).Count(answer => answer.Status == 200);
        Assert.Equal(served, (await service.StatusAsync()).Number("decisions"));
    }

    [Fact]
    public async Task While_the_store_is_locked_the_answer_is_503_and_the_server_recovers_by_itself()
    {
        await using var service = await Service.WithAsync(
            Shop.Campaign(), new() { LockTimeout = TimeSpan.FromMilliseconds(100) });
        using (Lock(service))
        {
            var answer = await service.DecideAsync();
            answer.Refused(503, null, "locked");
            Assert.Equal(TimeSpan.FromSeconds(1), answer.Headers.RetryAfter!.Delta);
        }

        Assert.Equal("1", (await service.DecideAsync()).Text("id"));
    }

    [Fact]
    public async Task While_the_store_is_away_health_and_metrics_say_so()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "An open file cannot be moved there.");
        await using var service = await Service.WithAsync(Shop.Campaign());

        File.Move(service.StorePath, $"{service.StorePath}.away");
        Assert.Equal(503, (await service.DecideAsync()).Status);
        (await service.GetAsync("/healthz")).Refused(503, null, "unavailable");
        Assert.Contains("satchel_store_up 0", (await service.GetAsync("/metrics")).Lines);

        File.Move($"{service.StorePath}.away", service.StorePath);
        Assert.Equal("ok", (await service.GetAsync("/healthz")).Text("status"));
    }

    /// <summary>Holds the store's lock, as a stuck process would.</summary>
    private static SqliteConnection Lock(Service service)
    {
        var connection = new SqliteConnection($"Data Source={service.StorePath};Pooling=False");
        connection.Open();
        connection.BeginTransaction(deferred: false);
        return connection;
    }

    /// <summary>Announces a body without sending it, and returns the first line of the server's reply.</summary>
    private static async Task<string> OfferCampaignAsync(Service service, int length, TcpClient? kept)
    {
        using var own = new TcpClient();
        var client = kept ?? own;
        await client.ConnectAsync(service.Url.Host, service.Url.Port, Cancellation);
        string head = $"PUT {Shop.Path} HTTP/1.1\r\nHost: localhost\r\nExpect: 100-continue\r\nContent-Length: {length}\r\n\r\n";
        await client.GetStream().WriteAsync(Encoding.ASCII.GetBytes(head), Cancellation);
        return (await new StreamReader(client.GetStream()).ReadLineAsync(Cancellation))!;
    }
}
