namespace Satchel.Cli.Tests.Commands;

public sealed class SimulateRequestsTests : IDisposable
{
    // Blind, a quarter of the requests get the large model and earn 1, and the others earn 0.75.
    private const string Asks = """
        name: asks
        periods: 4
        decide: per-request
        budgets: { usd: 100 }
        features: { task: category }
        arms:
          - { name: small, max: { reward: 1 } }
          - { name: large, max: { reward: 1, usd: 1 } }
        demand: { expected: 400, max: 100 }
        simulation:
          demand: [100, 100, 100, 100]
          requests: requests.csv

        """;

    private readonly Sandbox _sandbox = new();

    public SimulateRequestsTests()
    {
        _sandbox.Write("asks.yaml", Asks);
        _sandbox.Write("requests.csv", "task,reward:small,reward:large,usd:large\nhard,0,1,1\na,1,1,1\nb,1,1,1\nc,1,1,1\n");
    }

    public void Dispose() => _sandbox.Dispose();

    [Fact]
    public async Task The_gain_over_the_best_blind_mix_leads_the_json_the_text_and_the_page()
    {
        var json = (await RunAsync("simulate asks.yaml --runs 4 --json")).Json;
        var text = (await RunAsync("simulate asks.yaml --runs 4 --report page.html")).Succeeded();

        var (result, reward) = (json.GetProperty("results")[0], json.GetProperty("results")[0].GetProperty("reward").GetDouble());
        Assert.Equal(325, json.GetProperty("blindOptimum").GetDouble(), 1e-6);
        Assert.Equal(400, json.GetProperty("optimum").GetDouble(), 1e-6);
        Assert.Equal((reward / 3.25) - 100, result.GetProperty("gainPercent").GetDouble(), 1e-6);
        Assert.Matches(@"^asks: .*\noa-ts earned .* than the 325 of the best mix that ignores features", text.Out);
        Assert.Contains(text.Out.Split('\n')[1], _sandbox.Read("page.html"), StringComparison.Ordinal);
        Assert.Contains("ahead of the best blind mix", _sandbox.Read("page.html"), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("--ignore-features", "")]
    [InlineData("--decide split", "--decide split cannot use features")]
    [InlineData("--policy ucb1", "ucb1 cannot use features")]
    public async Task Without_its_features_a_campaign_cannot_beat_the_blind_mix(string flags, string note)
    {
        var run = await RunAsync($"simulate asks.yaml --json {flags}");

        Assert.InRange(run.Json.GetProperty("results")[0].GetProperty("gainPercent").GetDouble(), -100, 1.5);
        Assert.Contains(note, run.Error, StringComparison.Ordinal);
    }

    [Fact]
    public async Task The_files_own_policy_must_be_able_to_use_its_features()
    {
        _sandbox.Write("ucb.yaml", Asks + "policy: ucb1\n");

        (await RunAsync("simulate ucb.yaml")).Refused("ucb1 cannot use features");
    }

    private Task<Run> RunAsync(string line) => _sandbox.RunAsync(line.Split(' '));
}
