namespace Satchel.Storage.Tests.Suite;

public sealed class WrongClockTests
{
    private static readonly TimeSpan Year = TimeSpan.FromDays(365);

    public static MatrixTheoryData<DecideMode, int> Campaigns => new([DecideMode.PerRequest, DecideMode.PerPeriod], [30, 1000]);

    [Theory, MemberData(nameof(Engines), MemberType = typeof(Samples))]
    public async Task A_read_with_a_clock_far_ahead_leaves_no_trace(Engine engine)
    {
        await using var site = new Site(engine);
        var store = await site.OpenAsync(Daily(site, DecideMode.PerRequest, 30));
        await store.DecideAsync("ads", id: "open");
        string[] before = await store.EventsAsync("ads").LinesAsync();

        site.Clock.Now += Year;
        Assert.Equal((31, 0, 1), Figures(await store.StatusAsync("ads")));
        Assert.Equal((31, 0, 1), Figures((await store.ListAsync())[0]));
        Assert.True((await store.FindDecisionAsync("ads", "open"))!.Expired);
        site.Clock.Now -= Year;

        Assert.Equal(before, await store.EventsAsync("ads").LinesAsync());
        Assert.Equal((1, 1, 0), Figures(await store.StatusAsync("ads")));
        Assert.Empty((await store.RecordAsync("ads", "open", Spent(1))).Flags);
    }

    [Fact]
    public async Task What_a_read_showed_is_stored_by_the_next_write_of_any_server()
    {
        await using var site = new Site(Engine.Sqlite);
        var (reader, writer) = (await site.OpenAsync(Daily(site, DecideMode.PerRequest, 30)), await site.OpenAsync());
        await reader.DecideAsync("ads", id: "a");
        site.Clock.Now += TimeSpan.FromDays(1);
        await reader.StatusAsync("ads");

        await writer.DecideAsync("ads", id: "b");
        Assert.Equal((2, 1, 1), Figures(await reader.StatusAsync("ads")));

        site.Clock.Now += TimeSpan.FromDays(1);
        await reader.StatusAsync("ads");
        Assert.Equal([OutcomeFlag.Late], (await reader.RecordAsync("ads", "b", Spent(1))).Flags);
        Assert.Equal((3, 0, 1), Figures(await writer.StatusAsync("ads")));
    }

    [Fact]
    public async Task An_export_stores_expiries_and_leaves_the_time_alone()
    {
        await using var site = new Site(Engine.Sqlite);
        var store = await site.OpenAsync(Daily(site, DecideMode.PerRequest, 30));
        await store.DecideAsync("ads");

        site.Clock.Now += Year;
        await store.ExportAsync("ads", new(), TextWriter.Null);
        site.Clock.Now -= Year;

        Assert.Equal((1, 0, 1), Figures(await store.StatusAsync("ads")));
    }

    [Theory, MemberData(nameof(Campaigns))]
    public async Task A_write_with_a_clock_far_ahead_is_warned_of_and_rewound(DecideMode mode, int periods)
    {
        await using var site = new Site(Engine.Sqlite);
        site.Options = site.Options with { BytesBetweenSnapshots = 0 };
        var store = await site.OpenAsync(Daily(site, mode, periods));
        await PlayAsync(store, mode);
        site.Clock.Now += Year;
        int ahead = await PlayAsync(store, mode);
        site.Clock.Now -= Year - TimeSpan.FromDays(1);
        Assert.Equal("ahead-of-clock", (await store.StatusAsync("ads")).Warnings[0].Code);

        await store.RewindAsync("ads");

        foreach (var each in (CampaignStore[])[store, await site.OpenAsync()])
        {
            var status = await each.StatusAsync("ads");
            Assert.Equal((2, 1 + ahead), (status.Period, status.Budgets[0].Used));
            Assert.DoesNotContain(status.Warnings, warning => warning.Code == "ahead-of-clock");
            Assert.InRange(status.Budgets[0].OnPace, 0, 1e9 * 4 / periods);
        }

        Assert.Equal(1, await PlayAsync(store, mode));
        await store.AmendAsync("ads", new() { Budgets = [("money", 5000)] });
        await store.ApplyAsync(await store.TermsAsync("ads") with { Periods = 10 });
    }

    [Fact]
    public async Task A_request_that_was_decided_ahead_keeps_its_hold_for_one_more_timeout()
    {
        await using var site = new Site(Engine.Sqlite);
        var store = await site.OpenAsync(Daily(site, DecideMode.PerRequest, 1000));
        site.Clock.Now += Year;
        await store.DecideAsync("ads");
        site.Clock.Now -= Year;

        Assert.Equal((1, 1, 0), Figures(await store.RewindAsync("ads")));
        site.Clock.Now += TimeSpan.FromMinutes(31);
        Assert.Equal((1, 0, 1), Figures(await (await site.OpenAsync()).StatusAsync("ads")));
    }

    [Fact]
    public async Task What_was_used_in_a_window_ahead_is_shown_until_that_window_comes()
    {
        await using var site = new Site(Engine.Sqlite);
        var store = await site.OpenAsync(Daily(site, DecideMode.PerRequest, 1000) with { Windows = [new("money", 500, "1d")] });
        await store.PlayAsync(1);
        site.Clock.Now += Year;
        await store.PlayAsync(2, prefix: "ahead");
        site.Clock.Now -= Year;

        var status = await store.RewindAsync("ads");

        Assert.Equal(1, status.Budgets[0].Used);
        Assert.StartsWith(
            "money has 2 used in later windows, from period 366.",
            Assert.Single(status.Warnings, warning => warning.Code == "used-ahead").Message);

        site.Clock.Now += Year;
        status = await store.StatusAsync("ads");
        Assert.Equal(2, status.Budgets[0].Used);
        Assert.DoesNotContain(status.Warnings, warning => warning.Code == "used-ahead");
    }

    [Fact]
    public async Task A_campaign_that_is_not_ahead_is_left_in_format_1()
    {
        await using var site = new Site(Engine.Sqlite);
        var store = await site.OpenAsync(Ads);
        site.Clock.Now -= TimeSpan.FromMinutes(1);

        Assert.Empty((await store.RewindAsync("ads")).Warnings);
        Assert.Equal(1L, site.Sql("PRAGMA user_version"));
    }

    private static (int Period, int Open, long Expired) Figures(CampaignStatus status) =>
        (status.Period, status.Open, status.Expired);

    private static CampaignSpec Daily(Site site, DecideMode mode, int periods) => Ads with
    {
        Decide = mode,
        Periods = periods,
        Start = site.Clock.Now.UtcDateTime,
        PeriodLength = PeriodLength.Parse("1d"),
        Demand = new() { Expected = periods },
    };

    /// <summary>Decides, and spends 1 unless the answer is none. Returns what it spent.</summary>
    private static async Task<int> PlayAsync(CampaignStore store, DecideMode mode)
    {
        var decision = await store.DecideAsync("ads");
        if (decision.Reason is not null)
        {
            return 0;
        }

        await store.RecordAsync("ads", decision.Id, Spent(1) with { Demand = mode == DecideMode.PerRequest ? null : 1 });
        return 1;
    }
}
