namespace Satchel.Storage.Tests.Postgres;

public sealed class OutageTests
{
    [Fact]
    public async Task A_store_says_when_the_database_is_away_and_recovers_by_itself()
    {
        using var cluster = PostgresCluster.Create();
        await using var site = new Site(cluster);

        // Acknowledged commits survive a crash even where the database's default says that they need not.
        cluster.Sql("ALTER ROLE satchel SET synchronous_commit = off");
        cluster.Set("wal_writer_delay", "10s");
        var store = await site.OpenAsync(Ads);
        await store.PlayAsync(5);

        cluster.Crash();
        await store.DecideAsync("ads").FailsAsync(StoreFault.Unavailable, $"127.0.0.1:{cluster.Port}");
        await store.CheckHealthAsync().FailsAsync(StoreFault.Unavailable);
        cluster.Start();
        Assert.Equal(5, (await RetryAsync(() => store.StatusAsync("ads"))).Outcomes);

        cluster.Freeze();
        await store.DecideAsync("ads").FailsAsync(StoreFault.Unavailable, "does not answer");
        await store.CheckHealthAsync().FailsAsync(StoreFault.Unavailable, "does not answer");
        cluster.Thaw();
        Assert.Equal(5, (await RetryAsync(() => store.StatusAsync("ads"))).Decisions);
        await store.CheckHealthAsync();
    }

    [Fact]
    public async Task Connections_that_died_while_idle_go_unnoticed()
    {
        await using var site = new Site(Engine.Postgres);
        var store = await site.OpenAsync(Ads);
        site.Sql("""
            SELECT count(pg_terminate_backend(pid, 10000)) FROM pg_stat_activity
            WHERE datname = current_database() AND usename = 'satchel'
            """);

        await store.PlayAsync(1);
    }

    [Fact]
    public async Task A_promoted_standby_that_lacks_the_newest_events_replaces_the_cached_state()
    {
        using var primary = PostgresCluster.Create();
        await using var site = new Site(primary);
        using var standby = await primary.AddStandbyAsync(synchronous: false);
        site.Address = PostgresCluster.Url(site.Database, standby, primary);
        var (stale, other) = (await site.OpenAsync(Ads), await site.OpenAsync());
        await primary.UntilAsync("SELECT flush_lsn >= pg_current_wal_lsn() FROM pg_stat_replication");
        standby.Crash();
        await stale.DecideAsync("ads", id: "lost");

        primary.Crash();
        standby.Start();
        standby.Promote();
        await RetryAsync(() => other.DecideAsync("ads", id: "kept"));

        // Both histories have the same number of events.
        await RetryAsync(() => stale.RecordAsync("ads", "lost", Spent(1))).RefusedAsync(Refusal.NotFound);
        Assert.True((await stale.RecordAsync("ads", "kept", Spent(1))).Applied);
    }

    [Fact]
    public async Task Neither_a_write_nor_its_repeat_is_acknowledged_until_the_standby_has_it()
    {
        using var primary = PostgresCluster.Create();
        await using var site = new Site(primary);
        using var standby = await primary.AddStandbyAsync(synchronous: true);
        var store = await site.OpenAsync(Ads);
        standby.Freeze();

        // A cancelled wait leaves the decision committed and visible on the primary alone.
        var first = store.DecideAsync("ads", id: "a");
        await primary.UntilAsync("SELECT bool_or(pg_cancel_backend(pid)) FROM pg_stat_activity WHERE wait_event = 'SyncRep'");
        await first.FailsAsync(StoreFault.Unavailable);
        Assert.NotNull(await RetryAsync(() => store.FindDecisionAsync("ads", "a")));
        await store.DecideAsync("ads", id: "a").FailsAsync(StoreFault.Unavailable);

        // Later calls are turned away before they reach a commit, and so without an error of the database.
        var refused = await store.DecideAsync("ads").FailsAsync(StoreFault.Unavailable, "does not answer");
        Assert.False(refused.InnerException is Npgsql.NpgsqlException);
        await store.CheckPresenceAsync(default).FailsAsync(StoreFault.Unavailable, "does not answer");

        standby.Thaw();
        await RetryAsync(() => store.DecideAsync("ads", id: "a"));
        Assert.Equal(1, (await store.StatusAsync("ads")).Decisions);

        standby.Crash();
        await primary.UntilAsync("SELECT count(*) = 0 FROM pg_stat_replication");
        await store.CheckHealthAsync().FailsAsync(StoreFault.Unavailable, "standby is away");
        await store.DecideAsync("ads").FailsAsync(StoreFault.Unavailable, "standby is away");

        // Another WAL sender is no standby, though the role cannot see its state.
        primary.Set("synchronous_standby_names", "east");
        standby.Start();
        await primary.UntilAsync("SELECT count(*) = 1 FROM pg_stat_replication");
        await store.CheckPresenceAsync(default).FailsAsync(StoreFault.Unavailable, "standby is away");
        await store.DecideAsync("ads").FailsAsync(StoreFault.Unavailable, "standby is away");
    }
}
