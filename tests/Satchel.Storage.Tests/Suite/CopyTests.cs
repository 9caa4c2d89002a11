namespace Satchel.Storage.Tests.Suite;

public sealed class CopyTests
{
    [Theory]
    [InlineData(Engine.Sqlite, Engine.Postgres)]
    [InlineData(Engine.Postgres, Engine.Sqlite)]
    public async Task A_copy_goes_on_as_the_original_does(Engine from, Engine to)
    {
        await using Site here = new(from), there = new(to);
        var (source, target) = (await here.OpenAsync(Ads), await there.OpenAsync(Ads with { Name = "theirs" }));
        await source.PlayAsync(40);
        await source.DecideAsync("ads", id: "open");

        Assert.True((await source.CopyToAsync(target, ["ads"]).SingleAsync()).Copied);
        Assert.False((await source.CopyToAsync(target, ["ads"]).SingleAsync()).Copied);

        foreach (var store in (CampaignStore[])[source, target])
        {
            await store.PlayAsync(50);
            await store.RecordAsync("ads", "r3", Spent(0.5m));
            await store.RecordAsync("ads", "open", Spent(1));
        }

        Assert.Equal(await source.EventsAsync("ads").LinesAsync(), await target.EventsAsync("ads").LinesAsync());
        Assert.Equal(50.5m, (await target.StatusAsync("ads")).Budgets[0].Used);
    }

    [Theory, MemberData(nameof(Engines), MemberType = typeof(Samples))]
    public async Task One_name_with_another_history_stops_the_copy_before_it_starts(Engine to)
    {
        await using Site here = new(Engine.Sqlite), there = new(to);
        var (source, target) = (await here.OpenAsync(Ads), await there.OpenAsync(Ads with { Seed = 2 }));
        await source.ApplyAsync(Ads with { Name = "a" });

        await source.CopyToAsync(target, ["a", "ads"]).ToArrayAsync().AsTask().RefusedAsync(Refusal.Conflict);
        Assert.Equal(["ads"], await target.NamesAsync());
    }

    [Theory, MemberData(nameof(Engines), MemberType = typeof(Samples))]
    public async Task A_damaged_campaign_does_not_arrive_in_part(Engine to)
    {
        await using Site here = new(Engine.Sqlite), there = new(to);
        var (source, target) = (await here.OpenAsync(Ads), await there.OpenAsync());
        await source.PlayAsync(40);
        here.Sql("UPDATE events SET lines = replace(lines, 'r39', 'r93')");

        var copied = Assert.Single(await source.CopyToAsync(target, ["ads"]).ToArrayAsync());

        Assert.Contains("damaged", copied.Damage, StringComparison.Ordinal);
        Assert.Empty(await target.NamesAsync());
        Assert.Equal(0L, there.Sql("SELECT count(*) FROM events"));
    }

    [Fact]
    public async Task A_source_that_moves_on_is_noticed()
    {
        await using Site here = new(Engine.Sqlite), there = new(Engine.Sqlite);
        var (source, target) = (await here.OpenAsync(Ads), await there.OpenAsync());
        await source.ApplyAsync(Ads with { Name = "a" });

        await foreach (var copied in source.CopyToAsync(target, ["a", "ads"]))
        {
            Assert.Equal(copied.Name == "ads", copied.SourceMovedOn);
            await source.DecideAsync("ads");
        }
    }
}
