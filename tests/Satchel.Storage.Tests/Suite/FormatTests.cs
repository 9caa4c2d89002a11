using System.Buffers.Binary;
using System.Security.Cryptography;
using System.Text;

namespace Satchel.Storage.Tests.Suite;

/// <summary>A fixture is written when its format is new, and is never made anew: every later release must open them.</summary>
public sealed class FormatTests
{
    [Theory, MemberData(nameof(Engines), MemberType = typeof(Samples))]
    public async Task Format_1_opens_with_every_kind_of_event(Engine engine)
    {
        await using var site = FromFixture(engine);
        var store = await site.OpenAsync();

        Assert.Equal(["ads", "coats €", "offers"], await store.NamesAsync());
        Assert.Equal(
            ["advised", "amended", "created", "decided", "expired", "planned", "recorded"],
            store.EventsAsync("ads").Select(stored => Json.EventJson.TypeOf(stored.Parse())).Distinct().Order());

        var ads = await store.StatusAsync("ads");
        Assert.Equal((7, 4, 1, 1, 4.2m, 800), (ads.Decisions, ads.Outcomes, ads.Open, ads.Expired, ads.Reward, ads.Advice));
        Assert.Equal(
            [("money", 120m, 2.2m), ("gifts", 5m, 0m)], ads.Budgets.Select(each => (each.Resource, each.Budget, each.Used)));

        var coats = await store.StatusAsync("coats €");
        Assert.Equal(
            (2, 1, 190m, 10m, 100.5), (coats.Decisions, coats.Open, coats.Reward, coats.Budgets[0].Used, coats.DemandSeen));

        var offers = await store.StatusAsync("offers");
        decimal assumed = (await store.FindDecisionAsync("offers", "2"))!.Decision.Allowance["stock"];
        Assert.Equal((1, 355m, 15 + assumed), (offers.Expired, offers.Reward, offers.Budgets[0].Used));
    }

    [Theory, MemberData(nameof(Engines), MemberType = typeof(Samples))]
    public async Task Format_1_takes_repeats_corrections_and_new_decisions(Engine engine)
    {
        await using var site = FromFixture(engine);
        var store = await site.OpenAsync();

        Assert.Equal(3, (await store.DecideAsync("ads", id: "settled")).Sequence);
        Assert.False((await store.RecordAsync("ads", "corrected", Spent(90, 70))).Applied);
        Assert.False((await store.RecordAsync("ads", "late", Spent(0) with { Revision = 2 })).Applied);
        Assert.Equal([OutcomeFlag.Late], (await store.RecordAsync("ads", "expired", Spent(1))).Flags);
        await store.RecordAsync("ads", "settled", Spent(0));
        await store.RecordAsync("ads", "open", Spent(1));
        await store.DecideAsync("ads");
        await store.ApplyAsync(Ads with { Name = "new" });

        var status = await (await site.OpenAsync()).StatusAsync("ads");
        Assert.Equal((8, 4.1m), (status.Decisions, status.Budgets[0].Used));
    }

    [Theory, MemberData(nameof(Engines), MemberType = typeof(Samples))]
    public async Task Format_2_opens_with_its_features_and_what_it_forgot_and_goes_on(Engine engine)
    {
        await using var site = FromFixture(engine, format: 2);
        var store = await site.OpenAsync();

        Assert.Equal(
            ["amended-2", "created-2", "decided", "forgot", "planned", "recorded"],
            store.EventsAsync("routing").Select(stored => Json.EventJson.TypeOf(stored.Parse())).Distinct().Order());
        Assert.Equal(
            [new("task", FeatureKind.Category), new("length", FeatureKind.Number)], (await store.TermsAsync("routing")).Features);
        Assert.Equal([null, 2], (await store.StatusAsync("coats")).Arms.Select(arm => arm.ChangedAt));

        var repeat = new DecisionRequest { Id = "r13", Features = [("task", "chat €"), ("length", 1306.5)] };
        Assert.Equal(repeat.Features, (await store.DecideAsync("routing", repeat)).Features);
        await store.RecordAsync("routing", "r13", Spent(0.25m));
        await store.DecideAsync("routing", repeat with { Id = "new" });

        var status = await (await site.OpenAsync()).StatusAsync("routing");
        Assert.Equal((25, 13, 22.75m), (status.Decisions, status.Reward, status.Budgets[0].Used));
        Assert.Equal([1, null], status.Arms.Select(arm => arm.ChangedAt));
    }

    [Theory, MemberData(nameof(Engines), MemberType = typeof(Samples))]
    public async Task Format_2_opens_with_its_parts_and_losses_and_goes_on(Engine engine)
    {
        await using var site = FromFixture(engine, format: 2);
        var store = await site.OpenAsync();

        Assert.Equal(
            ["created-2", "decided", "expired", "lapsed", "planned", "recorded-part"],
            store.EventsAsync("parts").Select(stored => Json.EventJson.TypeOf(stored.Parse())).Distinct().Order());
        Assert.Equal([OutcomeFlag.NeedsRevision], (await store.GetDecisionAsync("parts", "doubted")).Flags);
        Assert.False((await store.RecordPartAsync("parts", new("revised") { Reward = 1, Revision = 1 })).Applied);
        await store.RecordPartAsync("parts", new("expired") { Used = [("usd", 0.75m)] });

        var status = await (await site.OpenAsync()).StatusAsync("parts");
        Assert.Equal((-2, 1.75m, 2), (status.Reward, status.Budgets[0].Used, status.Unrated));
    }

    [Theory, MemberData(nameof(Engines), MemberType = typeof(Samples))]
    public async Task Format_2_opens_with_its_calendar_and_the_range_of_its_advice(Engine engine)
    {
        await using var site = FromFixture(engine, format: 2);
        var store = await site.OpenAsync();

        var (demand, status) = ((await store.TermsAsync("sale")).Demand, await store.StatusAsync("sale"));
        Assert.Equal("DE", demand.Holidays);
        Assert.Equal(
            [new("sale", new DateTime(2027, 11, 26), new DateTime(2027, 11, 29)) { Times = 3 }, new("launch", -1, 0)],
            demand.Events);
        Assert.Equal((9000, 7000, 11_000), (status.Advice, status.AdviceLow, status.AdviceHigh));
    }

    [Theory, MemberData(nameof(Engines), MemberType = typeof(Samples))]
    public async Task Format_2_opens_with_a_time_that_went_back(Engine engine)
    {
        await using var site = FromFixture(engine, format: 2);
        var store = await site.OpenAsync();

        var times = await store.EventsAsync("rewound").Select(stored => stored.Parse().Time.Year).ToArrayAsync();
        Assert.Equal([2026, 2027, 2026], times);
        Assert.Equal(2026, await store.ReadAsync("rewound", (cached, _) => cached.Time.Year));
    }

    [Theory, MemberData(nameof(Engines), MemberType = typeof(Samples))]
    public async Task Format_2_opens_with_its_windows_and_what_they_carried(Engine engine)
    {
        await using var site = FromFixture(engine, format: 2);
        var store = await site.OpenAsync();

        var (terms, status) = (await store.TermsAsync("windows"), await store.StatusAsync("windows"));
        Assert.Equal((false, ServeRule.All), (terms.HasEnd, terms.Serve));
        Assert.Equal(
            [("1w", 29.5m, 0.25m), ("2", 3m, 0.25m)],
            status.Budgets[0].Windows.Select(window => (window.Every, window.Budget, window.Used)));
    }

    [Theory, MemberData(nameof(Engines), MemberType = typeof(Samples))]
    public async Task Format_2_opens_with_its_baseline_and_units(Engine engine)
    {
        await using var site = FromFixture(engine, format: 2);
        var status = await (await site.OpenAsync()).StatusAsync("baseline");

        Assert.Equal(("price-59", "€", "coats"), (status.Baseline?.Arm, status.Units["reward"], status.Units["stock"]));
    }

    [Theory, MemberData(nameof(Engines), MemberType = typeof(Samples))]
    public async Task Format_2_opens_with_failed_calls_that_were_rated_or_not(Engine engine)
    {
        await using var site = FromFixture(engine, format: 2);
        var store = await site.OpenAsync();

        var recorded = await store.EventsAsync("failures").Select(stored => stored.Parse()).OfType<Recorded>().ToArrayAsync();
        Assert.Equal([true, false, false, true], recorded.Select(each => each.Part.Failed));
        Assert.Equal([0, null, null, null], recorded.Select(each => each.Outcome.Reward));
        Assert.Equal(1, (await store.StatusAsync("failures")).Budgets[0].Used);
    }

    [Theory, MemberData(nameof(Engines), MemberType = typeof(Samples))]
    public async Task A_checksum_is_what_the_docs_say(Engine engine)
    {
        await using var site = new Site(engine);
        await (await site.OpenAsync(Ads)).DecideAsync("ads");
        object Column(string name) => site.Sql($"SELECT {name} FROM events WHERE first = 2")!;

        byte[] hashed = [.. new byte[16], .. Encoding.UTF8.GetBytes((string)Column("lines"))];
        BinaryPrimitives.WriteInt64BigEndian(hashed, 1);
        BinaryPrimitives.WriteInt64BigEndian(hashed.AsSpan(8), (long)Column("previous"));
        Assert.Equal(BinaryPrimitives.ReadInt64BigEndian(SHA256.HashData(hashed)), Column("checksum"));
    }

    private static Site FromFixture(Engine engine, int format = 1)
    {
        var site = new Site(engine);
        site.Options = site.Options with { Create = false };
        string fixture = Path.Combine(AppContext.BaseDirectory, "Fixtures", $"format-{format}");
        if (engine == Engine.Sqlite)
        {
            File.Copy($"{fixture}.db", site.Address);
        }
        else
        {
            site.Sql($"SET ROLE satchel; {File.ReadAllText($"{fixture}.sql")}");
        }

        return site;
    }
}
