namespace Satchel.Storage.Tests.Suite;

public sealed class ConcurrencyTests
{
    [Theory, MemberData(nameof(Engines), MemberType = typeof(Samples))]
    public async Task Processes_that_start_together_create_the_store_and_the_campaign_once(Engine engine)
    {
        await using var site = new Site(engine);
        var applied = await Task.WhenAll(
            Enumerable.Range(0, 8).Select(_ => Task.Run(async () => await (await site.OpenAsync()).ApplyAsync(Ads))));

        Assert.Equal([CampaignChange.Created],
            applied.Select(each => each.Change.Value).Where(each => each != CampaignChange.Unchanged));
    }

    [Theory, MemberData(nameof(Engines), MemberType = typeof(Samples))]
    public async Task Parallel_requests_on_three_processes_never_pass_a_budget(Engine engine)
    {
        await using var site = new Site(engine);
        var spec = Ads with { Budgets = [("money", 101)], Periods = 1 };
        CampaignStore[] stores = [await site.OpenAsync(spec), await site.OpenAsync(), await site.OpenAsync()];
        var decisions = await Task.WhenAll(
            Enumerable.Range(0, 3000).Select(i => stores[i % 3].DecideAsync("ads", id: $"r{i / 2}")));

        var distinct = decisions.Select(each => (each.Id, each.Arm, Money: each.Allowance["money"])).Distinct().ToArray();
        Assert.Equal(1500, distinct.Length);
        Assert.InRange(distinct.Sum(each => each.Money), 1, 101);
        Assert.Equal(distinct.Sum(each => each.Money), (await stores[0].StatusAsync("ads")).Budgets[0].Held);
    }

    [Theory, MemberData(nameof(Engines), MemberType = typeof(Samples))]
    public async Task Waiting_commands_share_a_commit_up_to_a_limit(Engine engine)
    {
        await using var site = new Site(engine);
        site.Options = site.Options with { MostWaiting = 50 };
        var store = await site.OpenAsync(Ads);
        using var giveUp = new CancellationTokenSource();
        Task<Decision>[] waiting;
        using (await Blockage.StartAsync(store))
        {
            var abandoned = store.DecideAsync("ads", cancellation: giveUp.Token);
            waiting = [abandoned, .. Enumerable.Range(0, 49).Select(_ => store.DecideAsync("ads"))];
            await store.DecideAsync("ads").RefusedAsync(Refusal.TooMany);
            await giveUp.CancelAsync();
        }

        await Task.WhenAll(waiting[1..]);
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => waiting[0]);
        Assert.Equal(50, (await store.StatusAsync("ads")).Decisions);
        Assert.Equal(3L, site.Sql("SELECT commits FROM campaigns"));
    }

    [Theory, MemberData(nameof(Engines), MemberType = typeof(Samples))]
    public async Task A_command_that_breaks_off_leaves_no_trace_and_fails_alone(Engine engine)
    {
        await using var site = new Site(engine);
        var store = await site.OpenAsync(Ads);
        Task before, broken, after;
        using (await Blockage.StartAsync(store))
        {
            before = store.DecideAsync("ads", id: "before");
            broken = store.RunAsync<int>(
                "ads", (ads, now) => throw new InvalidOperationException(ads.Decide(now, id: "broken").Id));
            after = store.DecideAsync("ads", id: "after");
        }

        await Task.WhenAll(before, after, Assert.ThrowsAsync<InvalidOperationException>(() => broken));
        Assert.Equal(3, (await store.StatusAsync("ads")).Decisions);
        Assert.Equal(
            ["blocked", "before", "after"], store.EventsAsync("ads").Select(each => each.Parse().DecisionId).OfType<string>());
    }

    [Fact]
    public async Task A_refusal_from_inside_an_event_leaves_no_gap_in_the_log()
    {
        await using var site = new Site(Engine.Sqlite);
        var store = await site.OpenAsync(Ads);
        await store.RunAsync<int>("ads", (ads, now) =>
        {
            ads.Fold(new Advised(new(1)) { Sequence = ads.State.Sequence + 1, Time = now });
            throw SatchelException.Invalid(null, $"The event took effect, but was never sent out.");
        }).RefusedAsync(Refusal.Invalid);
        await store.PlayAsync(1);

        Assert.Equal(1, (await (await site.OpenAsync()).StatusAsync("ads")).Outcomes);
    }

    [Fact]
    public async Task The_work_that_waits_for_all_campaigns_is_limited()
    {
        await using var site = new Site(Engine.Sqlite);
        await site.OpenAsync(Ads);
        var store = await site.OpenAsync(site.Options with { MostWaitingInAll = 3 });
        using var blockage = await Blockage.StartAsync(store);
        Task[] waiting = [store.StatusAsync("a"), store.StatusAsync("b")];

        await store.StatusAsync("c").RefusedAsync(Refusal.TooMany);
        blockage.Dispose();
        await Task.WhenAll(waiting.Select(each => each.RefusedAsync(Refusal.NotFound)));
    }

    [Theory, MemberData(nameof(Engines), MemberType = typeof(Samples))]
    public async Task Closing_answers_what_is_waiting(Engine engine)
    {
        await using var site = new Site(engine);
        var store = await site.OpenAsync(Ads);
        Task[] waiting = [.. Enumerable.Range(0, 100).Select(_ => store.DecideAsync("ads"))];
        await site.CloseAllAsync();

        Assert.All(waiting, each => Assert.True(each.IsCompletedSuccessfully));
        await store.DecideAsync("ads").FailsAsync(StoreFault.Unavailable, "closing");
    }

    [Theory, MemberData(nameof(Engines), MemberType = typeof(Samples))]
    public async Task Campaigns_are_limited_and_only_some_stay_in_memory(Engine engine)
    {
        await using var site = new Site(engine);
        var store = await site.OpenAsync(site.Options with { MostCampaigns = 3, MostCached = 1 });
        await store.ApplyAsync(Ads);
        var first = await store.ReadAsync("ads", (cached, _) => cached);
        Assert.Same(first, await store.ReadAsync("ads", (cached, _) => cached));
        await store.ApplyAsync(Ads with { Name = "b" });
        await store.ApplyAsync(Ads with { Name = "c" });

        await store.ApplyAsync(Ads with { Name = "d" }).RefusedAsync(Refusal.TooMany);
        await store.StatusAsync("d").RefusedAsync(Refusal.NotFound);
        Assert.NotSame(first, await store.ReadAsync("ads", (cached, _) => cached));
    }
}
