namespace Satchel.Storage.Tests.Suite;

public sealed class CommandTests
{
    [Theory, MemberData(nameof(Engines), MemberType = typeof(Samples))]
    public async Task Applying_creates_amends_or_changes_nothing(Engine engine)
    {
        await using var site = new Site(engine);
        var (store, other) = (await site.OpenAsync(), await site.OpenAsync());

        Assert.Equal(CampaignChange.Created, (await store.ApplyAsync(Ads)).Change);
        Assert.Equal(CampaignChange.Unchanged, (await other.ApplyAsync(Ads)).Change);
        Assert.Equal(CampaignChange.Amended, (await other.ApplyAsync(Ads with { Budgets = [("money", 7)] })).Change);
        await store.ApplyAsync(Ads with { Timezone = "Asia/Tokyo" }).RefusedAsync(Refusal.Conflict);
        await store.ApplyAsync(Ads with { Name = "broken", Budgets = [] }).RefusedAsync(Refusal.Invalid);

        Assert.Equal(7, (await store.StatusAsync("ads")).Budgets[0].Budget);
        Assert.Equal(["ads"], await other.NamesAsync());
    }

    [Theory, MemberData(nameof(Engines), MemberType = typeof(Samples))]
    public async Task Names_stay_text_and_an_unknown_one_is_refused(Engine engine)
    {
        await using var site = new Site(engine);
        string[] names = ["Ads", "ads", "it's \"€\"; DROP TABLE events --", "冬 🧥 $1 ?1"];
        var store = await site.OpenAsync();
        await Task.WhenAll(names.Select(name => store.ApplyAsync(Ads with { Name = name })));
        await store.PlayAsync(1, names[3]);

        Assert.Equal(names, await store.NamesAsync());
        Assert.Equal(
            [0, 0, 0, 1], (await Task.WhenAll(names.Select(name => store.StatusAsync(name)))).Select(each => each.Outcomes));
        Assert.Contains("Did you mean 'Ads'?", (await store.DecideAsync("Adz").RefusedAsync(Refusal.NotFound)).Message);
        await store.StatusAsync("ads\0").RefusedAsync(Refusal.NotFound);
        await store.EventsAsync("nothing").LinesAsync().RefusedAsync(Refusal.NotFound);
        foreach (string id in (string[])["r0", "auto-0", "auto-1", "auto-99", "auto-99999999999999999999", "\0", "\"]", ""])
        {
            await store.RecordAsync("ads", id, Spent(1)).RefusedAsync(Refusal.NotFound);
        }
    }

    [Theory, MemberData(nameof(Engines), MemberType = typeof(Samples))]
    public async Task Another_process_repeats_and_corrects_a_closed_decision(Engine engine)
    {
        await using var site = new Site(engine);
        var (store, other) = (await site.OpenAsync(Ads), await site.OpenAsync());
        foreach (string? id in (string?[])["mine", null])
        {
            var made = await store.DecideAsync("ads", id: id);
            Assert.True((await other.RecordAsync("ads", made.Id, Spent(1000))).Applied);
            Assert.False((await store.RecordAsync("ads", made.Id, Spent(1000))).Applied);
            Assert.True((await store.RecordAsync("ads", made.Id, Spent(0.1m))).Applied);
            Assert.False((await other.RecordAsync("ads", made.Id, Spent(1000))).Applied);
            Assert.Equivalent(made, await other.DecideAsync("ads", id: made.Id));
            Assert.Equal(Spent(0.1m), (await other.FindDecisionAsync("ads", made.Id))?.Outcome);
        }

        var status = await store.StatusAsync("ads");
        Assert.Equal((2, 2, 0.2m), (status.Decisions, status.Outcomes, status.Budgets[0].Used));
    }

    [Theory, MemberData(nameof(Engines), MemberType = typeof(Samples))]
    public async Task A_generated_none_is_found_with_no_row_in_the_index(Engine engine)
    {
        await using var site = new Site(engine);
        var store = await site.OpenAsync(Ads with { Budgets = [("money", 0)] });
        var none = await store.DecideAsync("ads");

        Assert.Equal(0L, site.Sql("SELECT count(*) FROM decisions"));
        Assert.Equal(NoneReason.NoBudget, (await store.DecideAsync("ads", id: none.Id)).Reason);
        Assert.Null(await store.FindDecisionAsync("ads", none.Id.Replace("-", "-0")));
        Assert.True((await store.RecordAsync("ads", none.Id, new Outcome())).Applied);
        Assert.False((await store.RecordAsync("ads", none.Id, new Outcome())).Applied);
    }

    [Theory, MemberData(nameof(Engines), MemberType = typeof(Samples))]
    public async Task A_period_with_no_budget_is_decided_anew_once(Engine engine)
    {
        await using var site = new Site(engine);
        var spec = Ads with { Decide = DecideMode.PerPeriod, Demand = new() { Max = 10 } };
        var store = await site.OpenAsync(spec with { Budgets = [("money", 0)] });
        Assert.Equal(NoneReason.NoBudget, (await store.DecideAsync("ads")).Reason);
        await store.ApplyAsync(spec);
        var anew = await store.DecideAsync("ads");
        await store.RecordAsync("ads", "1", Spent(1) with { Demand = 10 });

        Assert.Null(anew.Reason);
        Assert.Equivalent(anew, await (await site.OpenAsync()).DecideAsync("ads", period: 1));
    }

    [Theory, MemberData(nameof(Engines), MemberType = typeof(Samples))]
    public async Task Expiry_is_stored_after_downtime_even_by_a_refused_command(Engine engine)
    {
        await using var site = new Site(engine);
        var store = await site.OpenAsync(Ads);
        var made = await store.RunAsync("ads", (ads, now) => Enumerable.Range(0, 10_050).Select(_ => ads.Decide(now)).ToArray());
        site.Clock.Now += TimeSpan.FromDays(1);
        long commits = (long)site.Sql("SELECT commits FROM campaigns")!;

        await (await site.OpenAsync()).RecordAsync("ads", "unknown", Spent(1)).RefusedAsync(Refusal.NotFound);

        Assert.Equal(commits + 2, site.Sql("SELECT commits FROM campaigns"));
        Assert.Equal(10_050, await store.EventsAsync("ads").CountAsync(stored => stored.Parse() is Expired));
        Assert.Equal([OutcomeFlag.Late], (await store.RecordAsync("ads", made[0].Id, Spent(1))).Flags);
    }

    [Theory, MemberData(nameof(Engines), MemberType = typeof(Samples))]
    public async Task A_repeat_is_committed_and_a_status_is_not(Engine engine)
    {
        await using var site = new Site(engine);
        var store = await site.OpenAsync(Ads);
        await store.DecideAsync("ads", id: "a");
        await store.StatusAsync("ads");
        Assert.Equal(2L, site.Sql("SELECT commits FROM campaigns"));

        await store.DecideAsync("ads", id: "a");
        Assert.Equal(3L, site.Sql("SELECT commits FROM campaigns"));
    }

    [Theory, MemberData(nameof(Engines), MemberType = typeof(Samples))]
    public async Task Events_are_read_from_any_point(Engine engine)
    {
        await using var site = new Site(engine);
        var store = await site.OpenAsync(Ads);
        await store.PlayAsync(40);
        await store.RunAsync("ads", (ads, now) => Enumerable.Range(0, 200).Select(_ => ads.Decide(now)).ToArray());
        string[] all = await store.EventsAsync("ads").LinesAsync();
        int last = all.Length;

        Assert.Equal(Enumerable.Range(1, last), all.Select(line => (int)CampaignEvent.Parse(line).Sequence));
        foreach (int point in (int[])[-1, 0, 1, 2, 3, 77, last - 150, last - 1, last, last + 1, int.MaxValue])
        {
            Assert.Equal(all.Skip(point), await store.EventsAsync("ads", after: point).LinesAsync());
        }
    }

    [Theory, MemberData(nameof(Engines), MemberType = typeof(Samples))]
    public async Task Only_a_command_that_may_create_a_store_does(Engine engine)
    {
        await using var site = new Site(engine);
        await site.OpenAsync(site.Options with { Create = false }).RefusedAsync(Refusal.NotFound);
        await site.OpenAsync(site.Options with { Create = false }).RefusedAsync(Refusal.NotFound);
        Assert.False(File.Exists(site.Address));
    }
}
