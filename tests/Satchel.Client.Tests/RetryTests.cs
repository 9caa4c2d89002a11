using System.Diagnostics;
using System.Net;

namespace Satchel.Client.Tests;

/// <summary>What the client does between the caller and a real server, when the network or the server fails.</summary>
public sealed class RetryTests : IAsyncLifetime
{
    private readonly Site _site = new();

    public async ValueTask InitializeAsync() => await _site.Store.ApplyAsync(Ads);

    public ValueTask DisposeAsync() => _site.DisposeAsync();

    [Fact]
    public async Task A_decision_whose_answer_is_lost_is_made_once()
    {
        var client = await ThroughAsync(new Wire(Wire.LosesTheAnswer, Wire.LosesTheAnswer));

        var decision = await client.DecideAsync("ads");

        var status = await client.StatusAsync("ads");
        Assert.Equal((1, decision.Allowance["money"]), (status.Decisions, status.Budgets[0].Held));
    }

    [Fact]
    public async Task An_outcome_whose_answer_is_lost_counts_once()
    {
        var client = await ThroughAsync(new Wire(Wire.LosesTheAnswer));

        await client.RecordAsync("ads", new((await _site.Store.DecideAsync("ads")).Id, Spent(1)));

        Assert.Equal(1, (await client.StatusAsync("ads")).Budgets[0].Used);
    }

    [Fact]
    public async Task A_campaign_by_periods_is_offered_an_id_only_once_and_needs_no_admin_key()
    {
        await _site.Store.ApplyAsync(Ads with { Name = "hourly", Decide = DecideMode.PerPeriod });
        var wire = new Wire();
        var client = await _site.ConnectAsync(new() { Key = Site.ClientKey, Handler = wire });

        Assert.Equal(["1", "1"], [(await client.DecideAsync("hourly")).Id, (await client.DecideAsync("hourly")).Id]);

        Assert.Equal(3, wire.Requests);
        await client.StatusAsync("hourly").RefusedAsync(Refusal.Invalid, "key");
    }

    [Fact]
    public async Task Forgetting_is_sent_again_only_if_it_cannot_have_run()
    {
        var wire = new Wire(Wire.Answers(HttpStatusCode.TooManyRequests), Wire.LosesTheAnswer);
        var client = await ThroughAsync(wire);

        await client.ForgetAsync("ads", new("low")).FailsAsync(StoreFault.Unavailable, "lost");

        Assert.Equal(2, wire.Requests);
    }

    [Fact]
    public async Task Nor_does_the_runtime_send_it_again_when_a_connection_drops()
    {
        using var server = new CannedServer(answer: null);
        using var client = new SatchelClient(server.Url);

        await client.ForgetAsync("ads", new("low")).FailsAsync(StoreFault.Unavailable);

        Assert.Equal(1, server.Requests);
    }

    [Theory]
    [InlineData("", "did not answer within")]
    [InlineData("HTTP/1.1 200 OK\r\nContent-Type: text/csv\r\nContent-Length: 99\r\n\r\nperiod,arm", "broke off")]
    public async Task An_export_that_falls_silent_ends_at_the_deadline(string sent, string cause)
    {
        using var server = new CannedServer(sent);
        using var client = new SatchelClient(server.Url, new() { Deadline = TimeSpan.FromSeconds(2), Retries = 0 });

        await client.ExportLinesAsync("ads", new()).FailsAsync(StoreFault.Unavailable, cause);
    }

    [Fact]
    public async Task Health_needs_a_key_that_fits_and_falls_back_on_an_earlier_server()
    {
        await (await _site.ConnectAsync(new() { Key = "wrong" })).CheckHealthAsync().RefusedAsync(Refusal.Invalid, "key");

        var earlier = new Wire(Wire.Answers(HttpStatusCode.NotFound));
        await (await ThroughAsync(earlier)).CheckHealthAsync();
        Assert.Equal(2, earlier.Requests);
    }

    [Fact]
    public async Task It_waits_as_long_as_the_server_asks()
    {
        var client = await ThroughAsync(new Wire(Wire.Answers(HttpStatusCode.ServiceUnavailable, retryAfter: 2)));
        var waited = Stopwatch.StartNew();

        await client.DecideAsync("ads");

        Assert.True(waited.Elapsed > TimeSpan.FromSeconds(1.9), $"It waited {waited.Elapsed}.");
    }

    [Fact]
    public async Task A_wait_that_would_pass_the_deadline_gives_the_servers_refusal()
    {
        var client = await ThroughAsync(new Wire(Wire.Answers(HttpStatusCode.TooManyRequests, retryAfter: 3600)));

        Assert.Equal("Not now.", (await client.DecideAsync("ads").RefusedAsync(Refusal.TooMany, null)).Message);
    }

    [Fact]
    public async Task A_silent_server_is_tried_again_until_the_deadline()
    {
        var wire = new Wire([.. Enumerable.Repeat<Wire.Mishap>(Wire.StaysSilent, 10)]);
        var client = await _site.ConnectAsync(new() { Handler = wire, Deadline = TimeSpan.FromSeconds(3) });

        await client.DecideAsync("ads").FailsAsync(StoreFault.Unavailable, "within 3 s");

        Assert.InRange(wire.Requests, 2, 3);
    }

    [Fact]
    public async Task The_deadline_holds_with_no_retries_too()
    {
        var wire = new Wire(Wire.StaysSilent);
        var client = await _site.ConnectAsync(new() { Handler = wire, Retries = 0, Deadline = TimeSpan.FromSeconds(0.1) });

        await client.DecideAsync("ads").FailsAsync(StoreFault.Unavailable, "within 0.1 s");
    }

    [Fact]
    public async Task A_call_outlasts_a_restart_of_the_server()
    {
        var client = await _site.ConnectAsync(new() { Key = Site.ClientKey });
        await _site.StopAsync();

        var deciding = client.DecideAsync("ads");
        await Task.Delay(300);
        await _site.ServeAsync();

        Assert.Equal(1, (await deciding).Period);
    }

    [Theory]
    [InlineData(HttpStatusCode.InternalServerError, null, StoreFault.Other, 1)]
    [InlineData(HttpStatusCode.OK, "<html>", StoreFault.Foreign, 1)]
    [InlineData(HttpStatusCode.OK, "{}", StoreFault.Foreign, 1)]
    [InlineData(HttpStatusCode.BadGateway, "<html>", StoreFault.Unavailable, 2)]
    public async Task Other_answers_are_failures_and_only_some_are_worth_a_retry(
        HttpStatusCode status, string? body, StoreFault fault, int requests)
    {
        var wire = new Wire(Wire.Answers(status, body), Wire.Answers(status, body));
        var client = await _site.ConnectAsync(new() { Handler = wire, Retries = 1 });

        await client.DecideAsync("ads").FailsAsync(fault);

        Assert.Equal(requests, wire.Requests);
    }

    [Theory]
    [InlineData("127.0.0.1:8080", null)]
    [InlineData("http://user:s3cr3t@127.0.0.1", null)]
    [InlineData("http://127.0.0.1", "s3cr3t\nHost: other")]
    public void A_bad_address_or_key_is_refused_without_quoting_it(string url, string? key)
    {
        var refused = Assert.Throws<SatchelException>(() => new SatchelClient(url, new() { Key = key }));

        Assert.DoesNotContain("s3cr3t", refused.Message, StringComparison.Ordinal);
    }

    private Task<SatchelClient> ThroughAsync(Wire wire) => _site.ConnectAsync(new() { Key = Site.AdminKey, Handler = wire });
}
