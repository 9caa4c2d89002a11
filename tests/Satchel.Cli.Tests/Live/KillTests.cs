namespace Satchel.Cli.Tests.Live;

/// <summary>
/// Kills the real server again and again while clients race for ten budgets and the command line writes beside it.
/// Halfway, the store is raised to format 2 as the server dies. The budgets then gain windows, and half the
/// clients go on to report in parts.
/// </summary>
public sealed class KillTests : IDisposable
{
    private const int Seed = 5, Kills = 12;

    /// <summary>
    /// The budget grows by this much with each server, which is little enough that the clients use it up every time.
    /// </summary>
    private const int StockForEach = 20;

    private readonly Sandbox _sandbox = new();

    public void Dispose() => _sandbox.Dispose();

    [Fact]
    public async Task Every_acknowledged_outcome_counts_once_and_the_budget_is_not_passed()
    {
        var random = new Random(Seed);
        using var race = new Race(_sandbox, Seed, campaigns: 10);
        await race.GrantAsync(StockForEach);
        race.StartClients();
        StartCommandLine(race);
        for (int kill = 0; kill < Kills; kill++)
        {
            using var doomed = await ServeProcess.StartAsync(_sandbox);
            race.Servers = [doomed.Url];
            await race.GrantAsync(StockForEach);
            await race.DecideAsync(random.Next(20, 150));
            if (kill == Kills / 2)
            {
                race.StartMigration();
                await race.DecideAsync(5);
            }

            race.Servers = [];
        }

        using var last = await ServeProcess.StartAsync(_sandbox);
        race.Servers = [last.Url];
        await race.FinishAsync();
        Assert.True(race.Retries >= Kills, "The kills cut off too few requests.");
    }

    private void StartCommandLine(Race race) => race.StartCaller(
        async (name, id) => (await _sandbox.RunProcessAsync("decide", name, "--id", id, "--json")).Json,
        async (name, report) =>
        {
            string flags = FormattableString.Invariant($"--reward {report.Reward} --used stock={report.Used} --json");
            return (await _sandbox.RunProcessAsync(["record", name, "--decision", report.Id, .. flags.Split(' ')])).Json;
        });
}
