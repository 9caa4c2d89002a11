using System.Text.Json;

namespace Satchel.Client.Tests.Contract;

public sealed class StoreContractTests : CampaignsContract
{
    private protected override Task<ICampaigns> ConnectAsync(Site site) => Task.FromResult<ICampaigns>(site.Store);
}

public sealed class ClientContractTests : CampaignsContract
{
    private protected override async Task<ICampaigns> ConnectAsync(Site site) =>
        await site.ConnectAsync(new() { Key = Site.AdminKey, Retries = 1 });
}

/// <summary>What <see cref="ICampaigns"/> promises, whichever implementation is behind it.</summary>
public abstract class CampaignsContract : IAsyncLifetime
{
    private readonly Site _site = new();
    private ICampaigns _campaigns;

    public async ValueTask InitializeAsync()
    {
        _campaigns = await ConnectAsync(_site);
        await _campaigns.ApplyAsync(Ads);
    }

    public async ValueTask DisposeAsync()
    {
        await _site.DisposeAsync();
        GC.SuppressFinalize(this);
    }

    [Fact]
    public async Task A_budget_refills_and_one_of_its_windows_can_be_amended()
    {
        BudgetWindow[] windows = [new("money", 100, "1mo"), new("money", 10, "1d") { Carry = true }];
        var (start, hours) = (_site.Clock.Now.UtcDateTime, PeriodLength.Parse("1h"));
        await _campaigns.ApplyAsync(
            Ads with { Name = "daily", Windows = windows, Periods = CampaignSpec.NoEnd, Start = start, PeriodLength = hours });
        await _campaigns.RecordAsync("daily", new((await _campaigns.DecideAsync("daily", new())).Id, Spent(1)));
        _site.Clock.Now += TimeSpan.FromDays(1);
        await _campaigns.AmendAsync("daily", new() { Windows = [windows[1] with { Amount = 20 }] });
        await RestartAsync();

        var status = await _campaigns.StatusAsync("daily");
        Assert.False(status.HasEnd);
        Assert.Equal(
            [("1mo", 100m, 1m, 1), ("1d", 29m, 0m, 25)],
            status.Budgets[0].Windows.Select(window => (window.Every, window.Budget, window.Used, window.FirstPeriod)));
    }

    [Theory]
    [InlineData(DecideMode.PerPeriod)]
    [InlineData(DecideMode.Split)]
    [InlineData(DecideMode.PerRequest)]
    public async Task It_answers_as_a_campaign_in_memory_does_also_after_a_restart(DecideMode mode)
    {
        var spec = Ads with { Name = "50% €?#", Decide = mode, Policy = new("oa-ts"), Demand = new() { Expected = 1000 } };
        var (twin, now) = (new Campaign(spec, _site.Clock.Now), _site.Clock.Now);
        await _campaigns.ApplyAsync(spec);
        for (int i = 0; i < 6; i++)
        {
            var request = new DecisionRequest { Id = mode == DecideMode.PerRequest ? $"r:{i}" : null };
            var decision = twin.Decide(now, request);
            AssertSame(decision, await _campaigns.DecideAsync(spec.Name, request));

            var outcome = mode switch
            {
                DecideMode.Split => new Outcome { Demand = 10, Arms = [new("low", 10, 1.5m, [("money", 0.25m)])] },
                DecideMode.PerPeriod => Spent(0.25m) with { Demand = 10 },
                _ => Spent(0.25m),
            };
            var receipt = await _campaigns.RecordAsync(spec.Name, new(decision.Id, outcome));
            AssertSame(twin.Record(now, decision.Id, outcome), receipt);
            if (i == 3)
            {
                await RestartAsync();
            }
        }

        AssertSame(twin.Status(now), await _campaigns.StatusAsync(spec.Name));
        Assert.Equal(twin.Spec, await _campaigns.TermsAsync(spec.Name));
        Assert.Equal([spec.Name, "ads"], (await _campaigns.ListAsync()).Select(status => status.Name));
    }

    [Fact]
    public async Task Parts_add_up_across_restarts_and_the_decision_reads_back()
    {
        var max = new Dictionary<string, Amounts> { ["high"] = [("money", 1.5m)] };
        await _campaigns.DecideAsync("ads", new() { Id = "a", Exclude = ["low"], Max = max });
        await _campaigns.RecordPartAsync("ads", new("a") { Used = [("money", 0.5m)], More = true });
        await RestartAsync();
        var running = await _campaigns.GetDecisionAsync("ads", "a");
        Assert.Equal((true, 1, null), (running.IsOpen, running.Held["money"], running.Outcome!.Reward));

        await _campaigns.RecordPartAsync("ads", new("a") { Used = [("money", 1.25m)] });
        await RestartAsync();
        var results = await _campaigns.RecordPartsAsync("ads", [new("b") { Reward = 1 }, new("a") { Reward = 4 }]);
        Assert.Equal((Refusal.NotFound, true), (results[0].Error!.Refusal, results[1].Receipt.Applied));
        Assert.False((await _campaigns.RecordPartAsync("ads", new("a") { Used = [("money", 0.5m)], More = true })).Applied);

        var settled = await _campaigns.GetDecisionAsync("ads", "a");
        Assert.Equal((false, 1.5m), (settled.IsOpen, settled.Decision.Allowance["money"]));
        Assert.Equal(new Outcome { Reward = 4, Used = [("money", 1.25m)] }, settled.Outcome);
        await _campaigns.GetDecisionAsync("ads", "b").RefusedAsync(Refusal.NotFound, "id");
    }

    [Fact]
    public async Task The_log_has_one_row_for_an_outcome_in_parts_and_leaves_an_unrated_reward_blank()
    {
        foreach (string id in new[] { "rated", "unrated", "expired", "open" })
        {
            await _campaigns.DecideAsync("ads", new() { Id = id, Exclude = ["low"] });
            await _campaigns.RecordPartAsync("ads", new(id) { Used = [("money", 0.5m)], More = id is "expired" or "open" });
            _site.Clock.Now += TimeSpan.FromMinutes(20);
        }

        await _campaigns.RecordPartAsync("ads", new("rated") { Reward = 3 });

        string[] rows = await _campaigns.ExportLinesAsync("ads", new());
        Assert.Equal(["1,high,1,1,,0.5", "1,high,1,1,,0.5", "1,high,1,1,3,0.5"], rows[1..]);
        Assert.True(await _campaigns.GetDecisionAsync("ads", "expired") is { IsExpired: true, Outcome.Used.Count: 1 });
    }

    [Fact]
    public async Task A_list_of_requests_is_answered_in_order_within_the_budget_and_a_refusal_stops_no_other()
    {
        await _campaigns.AmendAsync("ads", new() { Budgets = [("money", 550)] });
        DecisionRequest[] requests = [.. Enumerable.Repeat(new DecisionRequest { Exclude = ["high"] }, 600)];
        (requests[1], requests[2], requests[3]) = (requests[0] with { Id = "a" }, new() { Exclude = ["lo"] }, new() { Id = "a" });

        var results = await _campaigns.DecideManyAsync("ads", requests);

        Assert.Equal(("a", "exclude", "a"), (results[1].Decision!.Id, results[2].Error!.Field, results[3].Decision!.Id));
        Assert.Equal(("low", NoneReason.NoBudget), (results[551].Decision!.Arm, results[552].Decision!.Reason));
        Assert.Equal(550, (await _campaigns.StatusAsync("ads")).Budgets[0].Held);
        await _campaigns.DecideManyAsync("nobody", []).RefusedAsync(Refusal.NotFound, "name");
    }

    [Fact]
    public async Task Applying_says_what_it_did()
    {
        Assert.Equal(CampaignChange.Created, (await _campaigns.ApplyAsync(Ads with { Name = "new" })).Change);
        Assert.Equal(CampaignChange.Unchanged, (await _campaigns.ApplyAsync(Ads)).Change);
        Assert.Equal(CampaignChange.Amended, (await _campaigns.ApplyAsync(Ads with { Periods = 200 })).Change);
        Assert.Null((await _campaigns.StatusAsync("ads")).Change);
        await _campaigns.ApplyAsync(Ads with { Decide = DecideMode.Split }).RefusedAsync(Refusal.Conflict, "decide");
    }

    [Fact]
    public async Task Amendments_at_the_same_time_undo_none_of_each_other()
    {
        await Task.WhenAll(
            _campaigns.AmendAsync("ads", new() { Pause = ["low"] }),
            _campaigns.AmendAsync("ads", new() { Pause = ["high"] }),
            _campaigns.AmendAsync("ads", new() { Budgets = [("money", 77)] }));
        var status = await _campaigns.AmendAsync("ads", new() { Resume = ["high"] });

        Assert.Equal((77, true, false), (status.Budgets[0].Budget, status.Arms[0].Paused, status.Arms[1].Paused));
        await _campaigns.AmendAsync("ads", new() { Budgets = [("mony", 1)] }).RefusedAsync(Refusal.Invalid, "budgets");
        await _campaigns.AmendAsync("ads", new() { Pause = ["lo"] }).RefusedAsync(Refusal.Invalid, "pause");
        await _campaigns.AmendAsync("ads", new() { Pause = ["low"], Resume = ["low"] }).RefusedAsync(Refusal.Invalid, "resume");
    }

    [Fact]
    public async Task Callers_at_the_same_time_cannot_pass_a_budget()
    {
        await _campaigns.AmendAsync("ads", new() { Budgets = [("money", 20)] });

        var decisions = await Task.WhenAll(Enumerable.Range(0, 50).Select(_ => _campaigns.DecideAsync("ads")));

        Assert.Equal(50, decisions.DistinctBy(decision => decision.Id).Count());
        Assert.Equal(20, decisions.Sum(decision => decision.Allowance["money"]));
    }

    [Fact]
    public async Task A_long_list_of_outcomes_is_answered_in_order_and_a_refusal_stops_no_other()
    {
        await _campaigns.DecideAsync("ads", new() { Id = "a", Exclude = ["low"] });
        RecordRequest[] unknown = [.. Enumerable.Range(0, 1200).Select(i => new RecordRequest($"x{i}", Spent(1)))];
        var wrong = new Outcome { Reward = 1, Used = [("mony", 1)] };

        var results = await _campaigns.RecordManyAsync("ads", [new("a", wrong), .. unknown, new("a", Spent(3))]);

        Assert.Equal(["a", .. unknown.Select(request => request.Id), "a"], results.Select(result => result.Id));
        Assert.Equal((Refusal.Invalid, "used.mony"), (results[0].Error.Refusal, results[0].Error.Field));
        Assert.Equal(1200, results.Count(result => result is { Error.Refusal: Refusal.NotFound, Receipt.Applied: false }));
        Assert.True(results[^1] is { Error: null, Receipt: { Applied: true, Flags: [OutcomeFlag.AboveAllowance, ..] } });
        Assert.Empty(await _campaigns.RecordManyAsync("ads", []));
    }

    [Fact]
    public async Task Advice_is_given_and_cleared()
    {
        await _campaigns.DecideAsync("ads");

        Assert.Equal(500, (await _campaigns.AdviseAsync("ads", new() { Total = 500 })).Advice);
        Assert.Equal(301, (await _campaigns.AdviseAsync("ads", new() { Remaining = 300 })).Advice);
        await _campaigns.AdviseAsync("ads", new()).RefusedAsync(Refusal.Invalid, "total");
        await _campaigns.AdviseAsync("ads", new() { Total = 1, Remaining = 1 }).RefusedAsync(Refusal.Invalid, "remaining");
        Assert.Null((await _campaigns.ClearAdviceAsync("ads")).Advice);
    }

    [Theory]
    [InlineData("vendor/model 4?")]
    [InlineData("..")]
    public async Task Forgetting_finds_an_arm_of_any_name_and_keeps_the_books(string arm)
    {
        Arm[] arms = [new("vendor/model 4?", 1, [("money", 1)]), new("..", 1, [("money", 1)])];
        await _campaigns.ApplyAsync(Ads with { Name = "models", Arms = arms });
        for (int i = 0; i < 10; i++)
        {
            await _campaigns.RecordAsync("models", new((await _campaigns.DecideAsync("models")).Id, Spent(1)));
        }

        var status = await _campaigns.ForgetAsync("models", new(arm));

        Assert.Equal([arm], status.Arms.Where(each => each.ChangedAt is not null).Select(each => each.Name));
        Assert.Equal((10, 10), (status.Reward, status.Budgets[0].Used));
        await _campaigns.ForgetAsync("models", new("vendor")).RefusedAsync(Refusal.NotFound, "arm");
        await _campaigns.ForgetAsync("models", new("")).RefusedAsync(Refusal.NotFound, "arm");
    }

    [Fact]
    public async Task Features_are_checked_kept_and_exported_as_text()
    {
        var spec = Ads with { Name = "who", Policy = new("oa-ts"), Features = [new("task", FeatureKind.Category)] };
        await _campaigns.ApplyAsync(spec);
        await DecideAndRecordAsync(new() { Id = "a", Features = [("task", "=1+1")] });
        await _campaigns.ApplyAsync(spec with { Features = [.. spec.Features, new("length", FeatureKind.Number)] });
        await DecideAndRecordAsync(new() { Id = "b", Features = [("length", -0.5), ("task", "a,\"b\"")] });
        await DecideAndRecordAsync(new() { Id = "c" });
        await RestartAsync();

        await _campaigns.DecideAsync("who", new() { Features = [("tsk", "sql")] }).RefusedAsync(Refusal.Invalid, "features.tsk");
        await _campaigns.DecideAsync("who", new() { Features = [("task", 1)] }).RefusedAsync(Refusal.Invalid, "features.task");
        var other = new DecisionRequest { Id = "a", Features = [("task", "sql")] };
        await _campaigns.DecideAsync("who", other).RefusedAsync(Refusal.Conflict, "features");
        Assert.Equal(
            ["money,task,length", "0,'=1+1,", "0,\"a,\"\"b\"\"\",-0.5", "0,,"],
            (await _campaigns.ExportLinesAsync("who", new())).Select(line => line.Split(',', 6)[5]));

        async Task DecideAndRecordAsync(DecisionRequest request) =>
            await _campaigns.RecordAsync("who", new((await _campaigns.DecideAsync("who", request)).Id, Spent(0)));
    }

    [Fact]
    public async Task A_campaign_is_rewound_and_deleted_and_its_name_is_then_free()
    {
        _site.Clock.Now += TimeSpan.FromDays(365);
        await _campaigns.DecideAsync("ads");
        _site.Clock.Now -= TimeSpan.FromDays(365);
        Assert.Equal("ahead-of-clock", Assert.Single((await _campaigns.StatusAsync("ads")).Warnings).Code);
        Assert.Empty((await _campaigns.RewindAsync("ads")).Warnings);

        await _campaigns.DeleteAsync("ads");

        await _campaigns.DeleteAsync("ads").RefusedAsync(Refusal.NotFound, "name");
        var anew = await _campaigns.ApplyAsync(Ads);
        Assert.Equal((CampaignChange.Created, 0), (anew.Change, anew.Decisions));
    }

    [Fact]
    public async Task Events_are_exported_by_pages()
    {
        await _campaigns.RecordAsync("ads", new((await _campaigns.DecideAsync("ads")).Id, Spent(1)));

        string[] page = await _campaigns.ExportLinesAsync("ads", new() { Format = ExportFormat.Jsonl, After = 1, Limit = 2 });

        Assert.Equal([2, 3], page.Select(line => CampaignEvent.Parse(line).Sequence));
        await _campaigns.ExportLinesAsync("ads", new() { Limit = 2 }).RefusedAsync(Refusal.Invalid, "format");
    }

    [Theory]
    [InlineData("adz")]
    [InlineData("")]
    [InlineData("..")]
    [InlineData("ads/terms")]
    [InlineData("a\0b")]
    public async Task What_does_not_exist_is_not_found(string name)
    {
        Task[] calls =
        [
            _campaigns.StatusAsync(name), _campaigns.TermsAsync(name), _campaigns.DecideAsync(name),
            _campaigns.RecordAsync(name, new("1", Spent(1))), _campaigns.RecordManyAsync(name, []),
            _campaigns.AmendAsync(name, new()), _campaigns.AdviseAsync(name, new() { Total = 1 }),
            _campaigns.ClearAdviceAsync(name), _campaigns.ForgetAsync(name, new("low")), _campaigns.ExportLinesAsync(name, new()),
        ];

        await Task.WhenAll(calls.Select(call => call.RefusedAsync(Refusal.NotFound, "name")));
        await _campaigns.RecordAsync("ads", new(name, Spent(1))).RefusedAsync(Refusal.NotFound, "id");
    }

    [Fact]
    public async Task A_refusal_has_the_words_of_the_campaign_itself()
    {
        var request = new DecisionRequest { Exclude = ["hihg"] };
        var expected = Assert.Throws<SatchelException>(() => new Campaign(Ads, _site.Clock.Now).Decide(_site.Clock.Now, request));

        var refused = await _campaigns.DecideAsync("ads", request).RefusedAsync(expected.Refusal, expected.Field);

        Assert.Equal(expected.Message, refused.Message);
    }

    [Fact]
    public async Task Too_many_open_decisions_are_refused_as_such()
    {
        await Task.WhenAll(Enumerable.Range(0, 2000).Select(_ => _site.Store.DecideAsync("ads")));

        var refused = await Assert.ThrowsAsync<SatchelException>(() => _campaigns.DecideAsync("ads"));

        Assert.Equal(Refusal.TooMany, refused.Refusal);
    }

    [Fact]
    public async Task A_damaged_store_is_a_failure_and_not_a_refusal()
    {
        await _campaigns.CheckHealthAsync();
        _site.Sql("UPDATE events SET lines = replace(lines, 'low', 'lOw')").Dispose();
        await RestartAsync();

        await _campaigns.DecideAsync("ads").FailsAsync(StoreFault.Damaged, "checksum");
        await _campaigns.ExportLinesAsync("ads", new()).FailsAsync(StoreFault.Damaged, "checksum");
    }

    [Fact]
    public async Task A_null_is_thrown_back_at_once_and_fails_no_other_call()
    {
        await _campaigns.DecideAsync("ads", new() { Id = "a" });
        var others = Task.WhenAll([.. Enumerable.Range(0, 40).Select(_ => _campaigns.DecideAsync("ads"))]);
        Func<Task>[] calls =
        [
            () => _campaigns.RecordAsync("ads", new(null, Spent(1))), () => _campaigns.RecordAsync("ads", new("a", null)),
            () => _campaigns.RecordAsync("ads", null), () => _campaigns.RecordManyAsync("ads", [new("a", Spent(1)), null]),
            () => _campaigns.RecordManyAsync("ads", null), () => _campaigns.DecideAsync("ads", new() { Exclude = [null] }),
            () => _campaigns.DecideAsync(null), () => _campaigns.StatusAsync(null), () => _campaigns.ApplyAsync(null),
            () => _campaigns.ForgetAsync("ads", new(null)), () => _campaigns.ForgetAsync("ads", null),
            () => _campaigns.AmendAsync("ads", null), () => _campaigns.AmendAsync("ads", new() { Pause = [null] }),
            () => _campaigns.AdviseAsync("ads", null), () => _campaigns.ExportAsync("ads", new(), null),
            () => _campaigns.ExportLinesAsync("ads", null), () => _campaigns.ExportLinesAsync(null, new()),
        ];

        await Task.WhenAll(calls.Select(Assert.ThrowsAsync<ArgumentNullException>));

        await others;
        Assert.Equal(41, (await _campaigns.StatusAsync("ads")).Open);
    }

    [Fact]
    public async Task A_store_that_is_locked_is_not_healthy()
    {
        _site.LockTimeout = TimeSpan.FromMilliseconds(100);
        await RestartAsync();
        using (_site.Sql("BEGIN IMMEDIATE"))
        {
            await _campaigns.CheckHealthAsync().FailsAsync(StoreFault.Unavailable, "locked");
        }

        await _campaigns.CheckHealthAsync();
    }

    [Fact]
    public async Task A_call_that_is_cancelled_ends_while_the_store_is_still_locked()
    {
        using var locked = _site.Sql("BEGIN IMMEDIATE");
        using var soon = new CancellationTokenSource(TimeSpan.FromMilliseconds(100));

        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => _campaigns.DecideAsync("ads", null, soon.Token));
    }

    private protected abstract Task<ICampaigns> ConnectAsync(Site site);

    private static void AssertSame<T>(T expected, T actual) =>
        Assert.Equal(JsonSerializer.Serialize(expected), JsonSerializer.Serialize(actual));

    private async Task RestartAsync()
    {
        await _site.StopAsync();
        _campaigns = await ConnectAsync(_site);
    }
}
