namespace Satchel.Storage.Tests.Suite;

public sealed class RestartTests
{
    public static MatrixTheoryData<Engine, DecideMode, bool> Cases =>
        new(Enum.GetValues<Engine>(), Enum.GetValues<DecideMode>(), [true, false]);

    [Theory, MemberData(nameof(Cases))]
    public async Task A_campaign_reopened_at_every_step_has_the_events_of_one_never_stored(
        Engine engine, DecideMode mode, bool snapshots)
    {
        await using var site = new Site(engine);
        site.Options = site.Options with { MostCached = 0, BytesBetweenSnapshots = snapshots ? 0 : long.MaxValue };
        var spec = new CampaignSpec("ads", 100, [("money", 300)], Ads.Arms)
        {
            Decide = mode,
            Feedback = new() { Timeout = TimeSpan.FromHours(3) },
        };
        var expected = new List<string>();
        var unbroken = new Campaign(spec, site.Clock.Now, new CampaignOptions { OnEvent = each => expected.Add(each.ToJson()) });
        var log = await site.OpenLogAsync();
        await new CampaignStore(log, site.Options).ApplyAsync(spec);

        var (random, made) = (new Random(7), new List<Decision>());
        for (int step = 0; step < 80; step++)
        {
            site.Clock.Now += TimeSpan.FromMinutes(random.Next(40));
            var command = NextCommand(random, spec, made);
            var decision = command(unbroken, site.Clock.Now);
            await new CampaignStore(log, site.Options).RunAsync("ads", command);
            made.AddRange(decision is null ? [] : [decision]);
        }

        Assert.Equal(expected, await new CampaignStore(log, site.Options).EventsAsync("ads").LinesAsync());
        Assert.Equal(snapshots ? 1L : 0L, site.Sql("SELECT count(*) FROM snapshots"));
    }

    [Theory, MemberData(nameof(Engines), MemberType = typeof(Samples))]
    public async Task A_snapshot_spares_the_replay(Engine engine)
    {
        await using var site = await WithSnapshotAsync(engine);
        site.Sql("DELETE FROM events WHERE last = 1");

        Assert.Equal(30, (await (await site.OpenAsync()).StatusAsync("ads")).Outcomes);
    }

    [Theory]
    [InlineData(Engine.Sqlite, "x''")]
    [InlineData(Engine.Sqlite, "substr(state, 1, 100)")]
    [InlineData(Engine.Sqlite, "unhex(replace(hex(state), hex('1000000000'), hex('2000000000')))")]
    [InlineData(Engine.Postgres, "substr(state, 1, 100)")]
    public async Task A_damaged_snapshot_is_ignored(Engine engine, string damaged)
    {
        await using var site = await WithSnapshotAsync(engine);
        site.Sql($"UPDATE snapshots SET state = {damaged}");

        var status = await (await site.OpenAsync()).StatusAsync("ads");
        Assert.Equal((30, 1e9m), (status.Outcomes, status.Budgets[0].Budget));
    }

    [Theory, MemberData(nameof(Engines), MemberType = typeof(Samples))]
    public async Task A_cache_or_snapshot_of_another_history_is_dropped(Engine engine)
    {
        await using var site = new Site(engine);
        var stale = await site.OpenAsync(site.Options with { BytesBetweenSnapshots = 0 });
        await stale.ApplyAsync(Ads);
        await stale.PlayAsync(30);

        // As after restoring a backup: the log goes back, and then grows to the same length with other events.
        site.Sql("DELETE FROM events WHERE last > 1; DELETE FROM decisions");
        site.Sql("UPDATE campaigns SET sequence = 1, checksum = (SELECT checksum FROM events)");
        await (await site.OpenAsync()).PlayAsync(30, prefix: "s");

        foreach (var store in (CampaignStore[])[await site.OpenAsync(), stale])
        {
            await store.RecordAsync("ads", "r0", Spent(1)).RefusedAsync(Refusal.NotFound);
            Assert.Equal(
                site.Sql("SELECT checksum FROM campaigns"),
                await store.ReadAsync("ads", (cached, _) => cached.Position.Checksum));
        }
    }

    private static async Task<Site> WithSnapshotAsync(Engine engine)
    {
        var site = new Site(engine);
        site.Options = site.Options with { BytesBetweenSnapshots = 4096 };
        await (await site.OpenAsync(Ads)).PlayAsync(30);
        await site.CloseAllAsync();
        return site;
    }

    /// <summary>Mostly decisions and outcomes, of which many are late or corrections.</summary>
    private static Func<Campaign, DateTimeOffset, Decision?> NextCommand(Random random, CampaignSpec spec, List<Decision> made)
    {
        int roll = made.Count == 0 ? 0 : random.Next(20), amount = random.Next(1, 4);
        var decision = made.Count == 0 ? null : made[^Math.Min(made.Count, random.Next(1, 4))];
        return (campaign, now) =>
        {
            switch (roll)
            {
                case < 9:
                    return campaign.Decide(now);
                case < 18:
                    campaign.Record(now, decision!.Id, OutcomeOf(decision, spec.Decide, amount));
                    break;
                case 18:
                    campaign.Advise(now, amount == 1 ? null : amount * 100);
                    break;
                default:
                    campaign.Amend(now, spec with { Budgets = [("money", 300 + amount)] });
                    break;
            }

            return null;
        };
    }

    private static Outcome OutcomeOf(Decision decision, DecideMode mode, int amount) => mode switch
    {
        DecideMode.PerRequest => Spent(1, amount),
        DecideMode.PerPeriod => Spent(amount, amount) with { Demand = 5 },
        _ => new Outcome
        {
            Demand = 5,
            Arms = [.. decision.Shares!.Keys.Select(arm => new ArmOutcome(arm, 1, amount, [("money", 1)]))],
        },
    };
}
