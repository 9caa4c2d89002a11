using System.Globalization;

namespace Satchel.Storage.Tests.Suite;

/// <summary>A store is raised to format 2 with the first event that needs it, and never apart from that event.</summary>
public sealed class MigrationTests
{
    private static readonly CampaignSpec WithFeatures =
        Ads with { Policy = new("oa-ts"), Features = [new("task", FeatureKind.Category)] };

    public static MatrixTheoryData<Engine, string> News => new([Engine.Sqlite, Engine.Postgres], ["forget", "amend", "create"]);

    [Theory, MemberData(nameof(News))]
    public async Task Only_something_new_raises_the_format(Engine engine, string news)
    {
        await using var site = new Site(engine);
        var store = await site.OpenAsync(Ads);
        await store.PlayAsync(3);
        await store.ApplyAsync(Ads with { Policy = new("oa-ts"), Periods = 200 });
        await store.PlayAsync(3, prefix: "s");
        await store.AdviseAsync("ads", new() { Total = 100 });
        await store.ForgetAsync("ads", new("unknown")).RefusedAsync(Refusal.NotFound);
        Assert.Equal(1, FormatOf(site, engine));
        string[] before = await store.EventsAsync("ads").LinesAsync();

        await StoreAsync(store, news);

        Assert.Equal(2, FormatOf(site, engine));
        var reopened = await site.OpenAsync();
        await reopened.PlayAsync(1, prefix: "t");
        Assert.Equal(before, (await reopened.EventsAsync("ads").LinesAsync())[..before.Length]);
        Assert.Equal(2, FormatOf(site, engine));
    }

    [Theory, MemberData(nameof(Engines), MemberType = typeof(Samples))]
    public async Task A_commit_that_breaks_off_leaves_format_1_whole(Engine engine)
    {
        await using var site = new Site(engine);
        var store = await site.OpenAsync(Ads);
        await store.PlayAsync(3);
        string[] before = await store.EventsAsync("ads").LinesAsync();

        // The last statement before the commit fails, after the format was raised and the event written.
        site.Sql(engine == Engine.Sqlite
            ? "CREATE TRIGGER broken BEFORE UPDATE ON campaigns BEGIN SELECT RAISE(ABORT, 'broken'); END"
            : "ALTER TABLE campaigns ADD CONSTRAINT broken CHECK (commits < 0) NOT VALID");
        await Assert.ThrowsAsync<StoreException>(() => StoreAsync(store, "forget"));

        Assert.Equal(1, FormatOf(site, engine));
        Assert.Equal(before, await store.EventsAsync("ads").LinesAsync());

        site.Sql(engine == Engine.Sqlite ? "DROP TRIGGER broken" : "ALTER TABLE campaigns DROP CONSTRAINT broken");
        await StoreAsync(store, "forget");
        Assert.Equal(2, FormatOf(site, engine));
    }

    [Theory, MemberData(nameof(Engines), MemberType = typeof(Samples))]
    public async Task A_copy_gets_the_format_that_its_campaigns_need(Engine engine)
    {
        await using Site from = new(Engine.Sqlite), to = new(engine);
        var (source, target) = (await from.OpenAsync(Ads), await to.OpenAsync());
        await StoreAsync(source, "create");
        await source.PlayAsync(40, "new");

        await source.CopyToAsync(target, ["ads"]).ToArrayAsync();
        Assert.Equal(1, FormatOf(to, engine));

        await source.CopyToAsync(target, ["new"]).ToArrayAsync();
        Assert.Equal(2, FormatOf(to, engine));
        Assert.Equal(await source.EventsAsync("new").LinesAsync(), await target.EventsAsync("new").LinesAsync());
    }

    private static Task<CampaignStatus> StoreAsync(CampaignStore store, string news) => news switch
    {
        "forget" => store.ForgetAsync("ads", new("low")),
        "amend" => store.ApplyAsync(WithFeatures),
        _ => store.ApplyAsync(WithFeatures with { Name = "new" }),
    };

    private static int FormatOf(Site site, Engine engine) => Convert.ToInt32(
        site.Sql(engine == Engine.Sqlite ? "PRAGMA user_version" : "SELECT version FROM format"), CultureInfo.InvariantCulture);
}
