using Satchel.Storage.Sqlite;

namespace Satchel.Storage.Tests.Suite;

public sealed class UpkeepTests
{
    [Theory, MemberData(nameof(Engines), MemberType = typeof(Samples))]
    public async Task Deleting_leaves_no_row_and_no_trace_in_another_servers_memory(Engine engine)
    {
        await using var site = new Site(engine);
        site.Options = site.Options with { BytesBetweenSnapshots = 0 };
        var (store, stale, idle) = (await site.OpenAsync(Ads), await site.OpenAsync(), await site.OpenAsync());
        await stale.PlayAsync(5);
        await idle.StatusAsync("ads");
        site.Sql("""
            INSERT INTO decisions WITH RECURSIVE n (i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 6000)
            SELECT id, 'x' || i, 1, 1 FROM n, campaigns
            """);

        await store.DeleteAsync("ads");

        Assert.All(
            (string[])["campaigns", "events", "decisions", "snapshots"],
            table => Assert.Equal(0L, site.Sql($"SELECT count(*) FROM {table}")));
        await stale.DecideAsync("ads").RefusedAsync(Refusal.NotFound);
        await stale.DeleteAsync("ads").RefusedAsync(Refusal.NotFound);

        // The new log grows as long as the old one was.
        await store.ApplyAsync(Ads);
        await store.PlayAsync(5, prefix: "s");
        await idle.RecordAsync("ads", "r0", Spent(1)).RefusedAsync(Refusal.NotFound);
    }

    [Theory, MemberData(nameof(Engines), MemberType = typeof(Samples))]
    public async Task A_campaign_that_is_deleted_and_made_again_under_load_never_seems_damaged(Engine engine)
    {
        await using var site = new Site(engine);
        var (admin, busy) = (await site.OpenAsync(Ads), await site.OpenAsync(site.Options with { MostCached = 1 }));
        await admin.ApplyAsync(Ads with { Name = "other" });
        var churn = Task.Run(async () =>
        {
            for (int turn = 0; turn < 15; turn++)
            {
                await admin.DeleteAsync("ads");
                await admin.ApplyAsync(Ads with { Seed = turn });
            }
        });

        int decided = 0;
        for (; !churn.IsCompleted; decided++)
        {
            Task[] calls = [busy.DecideAsync("other"), busy.DecideAsync("ads"), busy.EventsAsync("ads").LinesAsync()];
            await calls[0];
            foreach (var call in calls[1..])
            {
                // One that is made again several times within a call gets "try again".
                var failure = await Record.ExceptionAsync(() => call);
                Assert.True(
                    failure is null or SatchelException or StoreException { Fault: StoreFault.Unavailable }, $"{failure}");
            }
        }

        await churn;
        Assert.Equal(decided, (await admin.StatusAsync("other")).Decisions);
    }

    [Theory, MemberData(nameof(Engines), MemberType = typeof(Samples))]
    public async Task A_damaged_campaign_is_named_in_the_list_and_can_be_deleted(Engine engine)
    {
        await using var site = new Site(engine);
        await (await site.OpenAsync(Ads)).ApplyAsync(Ads with { Name = "whole" });
        site.Sql("UPDATE events SET lines = '' WHERE campaign = 1");
        var store = await site.OpenAsync();

        var listed = await store.ListAsync();
        Assert.Equal([("ads", 0), ("whole", 100)], listed.Select(status => (status.Name, status.Periods)));
        Assert.Equal("damaged", Assert.Single(listed[0].Warnings).Code);

        await store.DeleteAsync("ads");
        Assert.Equal("whole", Assert.Single(await store.ListAsync()).Name);
    }

    [Fact]
    public async Task A_list_evicts_nothing_that_is_in_use()
    {
        await using var site = new Site(Engine.Sqlite);
        var maker = await site.OpenAsync(Ads);
        await Task.WhenAll(Enumerable.Range(0, 30).Select(number => maker.ApplyAsync(Ads with { Name = $"c{number}" })));
        var store = await site.OpenAsync(site.Options with { MostCached = 2 });
        var inUse = await store.ReadAsync("ads", (cached, _) => cached);

        Assert.Equal(31, (await store.ListAsync()).Count);

        Assert.Same(inUse, await store.ReadAsync("ads", (cached, _) => cached));
    }

    [Fact]
    public async Task Health_shows_a_full_disk_until_there_is_room()
    {
        await using var site = new Site(Engine.Sqlite);
        var log = (SqliteLog)await site.OpenLogAsync();
        var store = new CampaignStore(log, site.Options);
        await store.ApplyAsync(Ads);

        log.Writer.Execute("PRAGMA max_page_count = 1");
        await store.PlayAsync(1000).FailsAsync(StoreFault.Full);
        await store.CheckPresenceAsync(default).FailsAsync(StoreFault.Full);

        log.Writer.Execute("PRAGMA max_page_count = 1000000");
        await store.CheckPresenceAsync(default);
        Assert.Equal(0L, site.Sql("SELECT count(*) FROM snapshots"));
    }

    [Fact]
    public async Task Health_shows_a_full_database_until_there_is_room()
    {
        await using var site = new Site(Engine.Postgres);
        var store = await site.OpenAsync(Ads);
        site.Sql("""
            CREATE FUNCTION no_room() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN RAISE disk_full; END';
            CREATE TRIGGER no_room BEFORE INSERT ON events EXECUTE FUNCTION no_room();
            CREATE TRIGGER no_room BEFORE INSERT ON snapshots EXECUTE FUNCTION no_room()
            """);
        await store.DecideAsync("ads").FailsAsync(StoreFault.Full);
        await store.CheckPresenceAsync(default).FailsAsync(StoreFault.Full);

        site.Sql("DROP FUNCTION no_room CASCADE");
        await store.CheckPresenceAsync(default);
        Assert.Equal(0L, site.Sql("SELECT count(*) FROM snapshots"));
    }

    [Theory]
    [InlineData(Engine.Postgres, "REVOKE INSERT ON events FROM satchel", "GRANT INSERT ON events TO satchel")]
    [InlineData(Engine.Postgres, "REVOKE UPDATE ON decisions FROM satchel", "GRANT UPDATE ON decisions TO satchel")]
    [InlineData(Engine.Postgres, "REVOKE UPDATE ON campaigns FROM satchel", "GRANT UPDATE ON campaigns TO satchel")]
    [InlineData(Engine.Postgres, "ALTER SCHEMA satchel RENAME TO gone", "ALTER SCHEMA gone RENAME TO satchel")]
    [InlineData(
        Engine.Postgres, "ALTER TABLE events ADD CONSTRAINT c CHECK (false) NOT VALID", "ALTER TABLE events DROP CONSTRAINT c")]
    [InlineData(Engine.Sqlite, "ALTER TABLE events RENAME TO gone", "ALTER TABLE gone RENAME TO events")]
    public async Task Health_fails_for_as_long_as_no_decision_can_be_stored(Engine engine, string harm, string repair)
    {
        await using var site = new Site(engine);
        var store = await site.OpenAsync(Ads);
        site.Sql(harm);

        var fault = (await Assert.ThrowsAsync<StoreException>(() => store.PlayAsync(1))).Fault;
        await store.CheckPresenceAsync(default).FailsAsync(fault);
        await store.CheckHealthAsync().FailsAsync(fault);

        site.Sql(repair);
        await store.CheckPresenceAsync(default);
        Assert.Equal(0L, site.Sql("SELECT count(*) FROM events WHERE campaign < 0"));
        await store.PlayAsync(1);
    }

    [Fact]
    public async Task A_missing_right_shows_in_health_before_any_write_has_failed()
    {
        await using var site = new Site(Engine.Postgres);
        var store = await site.OpenAsync(Ads);
        site.Sql("REVOKE INSERT ON events FROM satchel");

        await store.CheckPresenceAsync(default).FailsAsync(StoreFault.Unavailable, "permission denied");
    }
}
