using System.Net;
using Satchel.Cli.Tests.Production;
using Satchel.Testing;

namespace Satchel.Cli.Tests.Live;

/// <summary>Three real servers on a real PostgreSQL, with faults while clients race for ten budgets.</summary>
public sealed class ClusterTests : IDisposable
{
    private const int Seed = 7;

    /// <summary>Enough that decisions and outcomes are under way when each fault strikes.</summary>
    private const int StockForEach = 200;

    private const string HolderIsStalled = """
        SELECT count(*) > 0 FROM pg_locks JOIN pg_stat_activity USING (pid)
        WHERE locktype = 'advisory' AND granted AND wait_event_type = 'Client' AND state_change < now() - interval '200 ms'
        """;

    private readonly Sandbox _sandbox = new();
    private readonly PostgresCluster _primary = PostgresCluster.Create();
    private readonly ServeProcess?[] _servers = new ServeProcess?[3];
    private readonly Random _random = new(Seed);
    private readonly Race _race;

    public ClusterTests() => _race = new Race(_sandbox, Seed, campaigns: 10);

    public void Dispose()
    {
        _race.Dispose();
        Array.ForEach(_servers, server => server?.Dispose());
        _primary.Dispose();
        _sandbox.Dispose();
    }

    [Fact]
    public async Task Nothing_is_lost_when_servers_die_and_freeze_and_the_database_crashes()
    {
        await StartAsync(PostgresCluster.Url(_primary.NewDatabase(), _primary));
        Func<Task>[] faults = [KillAsync, KillAsync, FreezeAsync, CrashAsync, CrashAsync];
        _random.Shuffle(faults);
        foreach (var fault in faults)
        {
            await RaceThroughAsync(fault);
        }

        await FinishAsync();
    }

    [Fact]
    public async Task Nothing_is_lost_when_a_synchronous_standby_is_promoted()
    {
        string database = _primary.NewDatabase();
        using var standby = await _primary.AddStandbyAsync(synchronous: true);
        await StartAsync(PostgresCluster.Url(database, _primary, standby));
        await RaceThroughAsync(KillAsync);
        await RaceThroughAsync(async () =>
        {
            // The standby goes first, so that the primary dies with a commit that the standby never gets.
            standby.Freeze();
            _race.StartMigration();
            await _primary.UntilAsync("SELECT count(*) > 0 FROM pg_stat_activity WHERE wait_event = 'SyncRep'");
            standby.KillFrozen();
            await SeeOutageAsync(_primary.Crash);
            standby.Start();
            standby.Promote();
        });
        await RaceThroughAsync(KillAsync);
        await FinishAsync();
        Assert.Equal(2, standby.Sql("SELECT version FROM format", database));
    }

    [Fact(Explicit = true), Trait("Needs", "production")]
    public async Task Nothing_is_lost_behind_a_pooler_in_transaction_mode()
    {
        using var pooler = await Pooler.StartAsync(_sandbox, _primary);
        await StartAsync(pooler.Url(_primary.NewDatabase()));
        await _race.UntilAsync(() => _race.RefusedBudget > 100);
        Assert.Equal(0, _race.Unavailable);

        _race.StartMigration();
        foreach (var fault in (Func<Task>[])[KillAsync, FreezeAsync, CrashAsync])
        {
            await RaceThroughAsync(fault);
        }

        await FinishAsync();
    }

    /// <summary>The servers start together on an empty database.</summary>
    private async Task StartAsync(string store)
    {
        _sandbox.Variables["SATCHEL_STORE"] = store;
        await Task.WhenAll(Enumerable.Range(0, _servers.Length).Select(StartServerAsync));
        await _race.GrantAsync(StockForEach);
        _race.StartClients();
    }

    private async Task StartServerAsync(int index)
    {
        var server = await ServeProcess.StartAsync(_sandbox);
        lock (_servers)
        {
            _servers[index] = server;
            _race.Servers = [.. _servers.OfType<ServeProcess>().Select(each => each.Url)];
        }
    }

    /// <summary>Raises the budget, lets the fault strike, and waits until the budget has run out again.</summary>
    private async Task RaceThroughAsync(Func<Task> fault)
    {
        await _race.GrantAsync(StockForEach);
        await _race.DecideAsync(_random.Next(20, 100));
        await fault();
        int refused = _race.RefusedBudget;
        await _race.UntilAsync(() => _race.RefusedBudget > refused + 100);
    }

    private async Task KillAsync()
    {
        int index = _random.Next(_servers.Length);
        _servers[index]!.Dispose();
        _servers[index] = null;
        await StartServerAsync(index);
    }

    /// <summary>Catches a server with some locks, and keeps it frozen until the others have gone on.</summary>
    private async Task FreezeAsync()
    {
        var server = _servers[_random.Next(_servers.Length)]!;
        for (bool caught = false; !caught; await _race.DecideAsync(20))
        {
            server.Signal("STOP");
            await Task.Delay(400, TestContext.Current.CancellationToken);
            caught = _primary.Sql(HolderIsStalled) is true;
            await _race.DecideAsync(caught ? 40 : 0);
            server.Signal("CONT");
        }
    }

    private async Task CrashAsync()
    {
        await SeeOutageAsync(_primary.Crash);
        _primary.Start();
    }

    private async Task SeeOutageAsync(Action cause)
    {
        int before = _race.Unavailable;
        cause();
        await _race.UntilAsync(() => _race.Unavailable > before + 32);
        Assert.All(await HealthAsync(), health => Assert.Equal(HttpStatusCode.ServiceUnavailable, health));
    }

    private async Task<HttpStatusCode[]> HealthAsync()
    {
        using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false });
        return await Task.WhenAll(_servers.Select(async server => (await http.GetAsync($"{server!.Url}/healthz")).StatusCode));
    }

    private async Task FinishAsync()
    {
        await _race.FinishAsync();
        Assert.All(await HealthAsync(), health => Assert.Equal(HttpStatusCode.OK, health));
        foreach (var server in _servers)
        {
            server!.Signal("TERM");
            Assert.DoesNotContain(PostgresCluster.Password, (await server.WaitAsync()).Error, StringComparison.Ordinal);
        }
    }
}
