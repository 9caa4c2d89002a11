namespace Satchel.Cli.Tests.Live;

public sealed class PartCommandTests : IDisposable
{
    private readonly Sandbox _sandbox = new();

    public PartCommandTests() => _sandbox.Write("calls.yaml", """
        name: calls
        periods: 10
        decide: per-request
        policy: ucb1
        budgets: { usd: 100 }
        arms: [{ name: "model:8b", max: { reward: 10, usd: 1 }, min: { reward: -5 } }]
        """);

    public void Dispose() => _sandbox.Dispose();

    [Fact]
    public async Task A_request_has_its_own_max_a_running_cost_and_a_refund()
    {
        var running = await _sandbox.RunLinesAsync(
            "apply calls.yaml",
            "decide calls --id a --max model:8b:usd=0.5",
            "record calls --decision a --more --used usd=0.125",
            "status calls --decision a");
        Assert.Contains("no reward yet; used usd=0.125\nIt is open, and holds usd=0.375.", running.Out, StringComparison.Ordinal);

        var log = await _sandbox.RunLinesAsync(
            "record calls --decision a --part --used usd=0.25", "record calls --decision a --part --reward -3", "export calls");
        Assert.EndsWith("\n1,model:8b,1,1,-3,0.25\n", log.Out, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_failure_is_recorded_and_a_report_that_is_outranked_names_the_revision()
    {
        var failed = await _sandbox.RunLinesAsync(
            "apply calls.yaml", "decide calls --id a", "record calls --decision a --failed --used usd=0.25", "export calls");
        Assert.EndsWith("\n1,model:8b,1,1,0,0.25\n", failed.Out, StringComparison.Ordinal);

        var outranked = await _sandbox.RunLinesAsync(
            "record calls --decision a --part --reward 1 --revision 7", "record calls --decision a --part --reward 2");
        Assert.Contains("Nothing changed: decision a stands at revision 7.", outranked.Out, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_list_is_decided_as_far_as_it_can_be()
    {
        _sandbox.Input = """[{ "id": "a" }, { "exclude": ["nobody"] }, { "id": "b" }]""";
        await _sandbox.RunLinesAsync("apply calls.yaml");

        var run = await _sandbox.RunLineAsync("decide calls --from -");

        Assert.Contains("Decision b", run.Out, StringComparison.Ordinal);
        Assert.Contains("Refused 1 of 3. Request 2", run.Error, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_log_with_losses_and_unrated_rows_is_judged_on_its_rated_ones()
    {
        // Of the rated rows, 'good' earns 2.5 on average and 'bad' loses 1.25.
        string Reward(int row) => (row % 2, row / 2 % 8) switch { (_, > 3) => "", (0, < 2) or (1, 0) => "10", _ => "-5" };
        string Line(int row) => $"{(row / 160) + 1},{(row % 2 == 0 ? "good" : "bad")},1,0.5,{Reward(row)}\n";
        _sandbox.Write(
            "log.csv", string.Concat(["period,arm,served,probability,reward\n", .. Enumerable.Range(0, 1600).Select(Line)]));
        await _sandbox.RunLinesAsync("init --from log.csv");

        var result = (await _sandbox.RunLineAsync("backtest campaign.yaml log.csv --runs 2 --json")).Json;

        Assert.Contains("min: { reward: -5 }", _sandbox.Read("campaign.yaml"), StringComparison.Ordinal);
        Assert.Equal(1000, result.GetProperty("logged").GetProperty("reward").GetDouble(), 1e-6);
        Assert.Equal(4000, result.GetProperty("bestArm").GetProperty("reward").GetDouble(), 1e-6);
    }
}
