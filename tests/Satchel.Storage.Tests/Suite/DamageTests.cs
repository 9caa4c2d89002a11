namespace Satchel.Storage.Tests.Suite;

public sealed class DamageTests
{
    public static MatrixTheoryData<Engine, string> Damages => new(
        Enum.GetValues<Engine>(),
        [
            """UPDATE events SET lines = replace(lines, '"reward":1', '"reward":9') WHERE last > 5""",
            "UPDATE events SET lines = '' WHERE last = 1",
            "UPDATE events SET first = first + 1 WHERE last = (SELECT max(last) FROM events)",
            "DELETE FROM events WHERE last BETWEEN 4 AND 6",
            "DELETE FROM events WHERE last = 1",
            "DELETE FROM events WHERE last = (SELECT max(last) FROM events)",
            "UPDATE campaigns SET checksum = 1",
            "DROP TABLE events",
        ]);

    [Theory, MemberData(nameof(Damages))]
    public async Task Damage_is_reported_and_nothing_is_built_on_it(Engine engine, string damage)
    {
        await using var site = new Site(engine);
        await (await site.OpenAsync(Ads)).PlayAsync(5);
        site.Sql(damage);
        object? commits = site.Sql("SELECT commits FROM campaigns");
        var store = await site.OpenAsync();

        await store.DecideAsync("ads").FailsAsync(StoreFault.Damaged, "backup");
        await store.EventsAsync("ads").LinesAsync().FailsAsync(StoreFault.Damaged);
        Assert.Equal(commits, site.Sql("SELECT commits FROM campaigns"));
    }

    [Theory, MemberData(nameof(Engines), MemberType = typeof(Samples))]
    public async Task One_damaged_campaign_is_restored_alone_as_its_error_says(Engine engine)
    {
        await using var site = new Site(engine);
        await using var elsewhere = new Site(Engine.Sqlite);
        var (first, backup) = (await site.OpenAsync(Ads), await elsewhere.OpenAsync());
        await first.PlayAsync(3);
        await first.CopyToAsync(backup, ["ads"]).ToListAsync();
        await first.ApplyAsync(Ads with { Name = "newer" });
        site.Sql("UPDATE events SET lines = '' WHERE campaign = 1");
        var store = await site.OpenAsync();

        var failure = await store.DecideAsync("ads").FailsAsync(StoreFault.Damaged, "The campaign 'ads' is damaged");
        Assert.Matches("satchel delete.*satchel copy", failure.Message);
        await store.CheckHealthAsync();

        await store.DeleteAsync("ads");
        await backup.CopyToAsync(store, ["ads"]).ToListAsync();
        Assert.Equal([("ads", 3L), ("newer", 0L)], (await store.ListAsync()).Select(status => (status.Name, status.Outcomes)));
    }

    [Theory, MemberData(nameof(Engines), MemberType = typeof(Samples))]
    public async Task A_wrong_index_fails_only_the_decision_that_it_is_about(Engine engine)
    {
        await using var site = new Site(engine);
        var store = await site.OpenAsync(Ads);
        await store.PlayAsync(3);
        site.Sql("UPDATE decisions SET latest = 1 WHERE id = 'r1'");

        var (wrong, right) = (store.DecideAsync("ads", id: "r1"), store.DecideAsync("ads", id: "r2"));
        await wrong.FailsAsync(StoreFault.Damaged, "'r1'");
        Assert.Equal("r2", (await right).Id);
    }

    [Theory]
    [InlineData(Engine.Sqlite, "PRAGMA user_version = 3")]
    [InlineData(Engine.Postgres, "UPDATE format SET version = 3")]
    public async Task A_newer_format_is_refused(Engine engine, string upgrade)
    {
        await using var site = new Site(engine);
        await site.OpenAsync(Ads);
        site.Sql(upgrade);

        await site.OpenAsync().FailsAsync(StoreFault.Newer, "format 3");
    }

    [Theory]
    [InlineData(Engine.Sqlite, "CREATE TABLE campaigns (theirs text)")]
    [InlineData(Engine.Postgres, "CREATE SCHEMA satchel; CREATE TABLE satchel.campaigns (theirs text)")]
    public async Task Somebody_elses_tables_are_left_alone(Engine engine, string theirs)
    {
        await using var site = new Site(engine);
        site.Sql(theirs);

        await site.OpenAsync().FailsAsync(StoreFault.Foreign, "not a Satchel store");
    }
}
