namespace Satchel.Storage.Tests.Simulation;

public sealed class FaultSimulationTests
{
    private static readonly CampaignSpec Tight = Ads with { Budgets = [("money", 150)], Periods = 1 };

    /// <summary>The clock passes many windows, and some outcomes come after theirs.</summary>
    private static readonly CampaignSpec Capped = Tight with
    {
        Windows = [new("money", 150), new("money", 70, every: "7"), new("money", 30, every: "2")],
        Periods = 1_000_000,
        PeriodLength = PeriodLength.Parse("5s"),
        Start = new DateTime(2027, 1, 4),
    };

    public static TheoryData<Engine, int> Seeds =>
        [.. Enumerable.Range(1, 20).Select(seed => (seed <= 16 ? Engine.Sqlite : Engine.Postgres, seed))];

    [Theory, MemberData(nameof(Seeds))]
    public async Task Every_acknowledged_outcome_counts_once_and_the_budget_holds(Engine engine, int seed)
    {
        // A late outcome may pass a budget whose allowance was given back, so those runs keep it spent on expiry.
        var (late, missing) = (seed % 2 == 0, seed % 4 == 0 ? MissingOutcome.Spent : MissingOutcome.Zero);
        var (simulation, log, status) = await SimulateAsync(engine, seed, late, missing);

        var tightest = status.Budgets[0];
        var budget = tightest.Windows.Select(window => (window.Used, window.Held)).FirstOrDefault((tightest.Used, tightest.Held));
        Assert.Equal(
            new Audit.Totals(150, budget.Used, budget.Held, status.Reward, status.Decisions, status.Outcomes),
            simulation.Audit.Check(log));
        Assert.True(budget.Used + budget.Held <= 150 || (late && missing == MissingOutcome.Zero), $"{budget.Used} was used.");
        Assert.True(
            simulation.Log.HiddenCommits > 0 && simulation.Audit.Outcomes > 20, "The run was too gentle to show anything.");
    }

    [Fact]
    public async Task A_seed_replays_its_run() =>
        Assert.Equal(
            (await SimulateAsync(Engine.Sqlite, 2, late: true)).Log, (await SimulateAsync(Engine.Sqlite, 2, late: true)).Log);

    [Fact]
    public async Task The_audit_notices_a_lost_commit_and_an_overdrawn_budget()
    {
        var (simulation, log, _) = await SimulateAsync(Engine.Sqlite, 1, late: false);
        string[] overdrawn = [log[0].Replace("\"money\":150", "\"money\":15"), .. log[1..]];

        Assert.Contains("not stored", Assert.ThrowsAny<Exception>(() => simulation.Audit.Check(log[..^100])).Message);
        Assert.Contains("more than is free", Assert.ThrowsAny<Exception>(() => simulation.Audit.Check(overdrawn)).Message);
    }

    [Fact]
    public async Task The_audit_notices_an_overdrawn_window()
    {
        var (simulation, log, _) = await SimulateAsync(Engine.Sqlite, 3, late: false);
        string[] overdrawn = [log[0].Replace("\"amount\":30,", "\"amount\":20,"), .. log[1..]];

        Assert.Contains("its window", Assert.ThrowsAny<Exception>(() => simulation.Audit.Check(overdrawn)).Message);
    }

    private static async Task<(FaultSimulation Simulation, string[] Log, CampaignStatus Status)> SimulateAsync(
        Engine engine, int seed, bool late, MissingOutcome missing = MissingOutcome.Zero)
    {
        await using var site = new Site(engine);
        site.Options = site.Options with { BytesBetweenSnapshots = 2048 };
        var spec = seed % 3 == 0 ? Capped : Tight;
        var store = await site.OpenAsync(spec with { Seed = seed, Feedback = new() { Missing = missing } });
        var simulation = new FaultSimulation(site, await site.OpenLogAsync(), seed, late);
        await simulation.RunAsync(requests: 300);

        var status = await store.StatusAsync("ads");
        return (simulation, await store.EventsAsync("ads").LinesAsync(), status);
    }
}
