using System.Globalization;
using System.Text.Json;

namespace Satchel.Cli.Tests.Commands;

public sealed class SimulateTests : IDisposable
{
    // 100 visitors and 30 coats: the optimum gives 25 visitors the low price (15 coats) and 75 the high one (15 coats).
    private const string Coats = """
        name: coats
        periods: 4
        budgets: { stock: 30 }
        arms:
          - { name: "=low", max: { reward: 10, stock: 1 } }
          - { name: "high[x]", max: { reward: 20, stock: 1 } }
        demand: { max: 40, expected: 100 }
        simulation:
          demand: [10, 20, 30, 40]
          rates: { "=low": 0.6, "high[x]": 0.2 }

        """;

    private readonly Sandbox _sandbox = new();

    public SimulateTests() => _sandbox.Write("coats.yaml", Coats);

    public static TheoryData<string> Examples => [.. Starters.Names];

    public void Dispose() => _sandbox.Dispose();

    [Fact]
    public async Task Json_has_a_result_for_each_policy()
    {
        var json = (await SimulateAsync("--policy OA-UCB --policy oa-ts --forecast exact --json")).Json;

        Assert.Equal(["campaign", "periods", "totalDemand", "optimum", "results"], Keys(json));
        Assert.Equal(100, json.GetProperty("totalDemand").GetDouble());
        Assert.Equal(450, json.GetProperty("optimum").GetDouble(), 1e-9);
        JsonElement[] results = [.. json.GetProperty("results").EnumerateArray()];
        Assert.Equal(["oa-ucb", "oa-ts"], results.Select(result => result.GetProperty("policy").GetString()));
        Assert.All(results, result =>
        {
            Assert.Equal(
                "policy forecast runs reward rewardStdErr regret lossPercent used served stoppedAt".Split(' '), Keys(result));
            Assert.Equal(("exact", 20), (result.GetProperty("forecast").GetString(), result.GetProperty("runs").GetInt32()));
            Assert.Equal(450 - result.GetProperty("reward").GetDouble(), result.GetProperty("regret").GetDouble(), 1e-9);
            Assert.InRange(result.GetProperty("used").GetProperty("stock").GetDouble(), 1, 30);
        });
    }

    [Fact]
    public async Task The_table_shows_the_optimum_and_each_budget()
    {
        var run = (await SimulateAsync("--forecast mean")).Succeeded();

        Assert.Matches(@"^coats: 4 periods, a demand of 100, 20 runs\nThe optimum is 450:", run.Out);
        Assert.Matches(@"\npolicy .* stock used .*\noa-ts +mean ", run.Out);
        Assert.Empty(run.Error);
    }

    [Fact]
    public async Task The_seed_alone_decides_the_result()
    {
        Change("[10, 20, 30, 40]", "{ ar1: { alpha: 9, beta: 0.5, sigma: 3 } }");

        var one = await SimulateAsync("--seed 5 --threads 1 --json");
        var three = await SimulateAsync("--seed 5 --threads 3 --json");
        var other = await SimulateAsync("--seed 6 --json");

        Assert.Equal(one, three);
        Assert.NotEqual(one.Json.GetProperty("totalDemand").GetDouble(), other.Json.GetProperty("totalDemand").GetDouble());
    }

    [Theory]
    [InlineData("per-period")]
    [InlineData("split")]
    [InlineData("per-request")]
    public async Task The_trace_adds_up_to_the_run(string decide)
    {
        var result = (await SimulateAsync($"--decide {decide} --runs 1 --trace run.csv --json")).Json.GetProperty("results")[0];

        string[][] rows = Rows(_sandbox.Read("run.csv"));
        Assert.Equal(["period", "demand", "advice", "arm", "reward", "stock"], rows[0]);
        Assert.Equal(["10", "20", "30", "40"], rows[1..].Select(row => row[1]));
        Assert.Subset(new HashSet<string> { "'=low", "high[x]", "none" }, rows[1..].Select(row => row[3]).ToHashSet());
        Assert.Equal(result.GetProperty("reward").GetDouble(), rows[1..].Sum(row => Number(row[4])), 1e-9);
    }

    [Fact]
    public async Task The_trace_of_OA_UCB_matches_an_independent_implementation()
    {
        string golden = Path.Combine(AppContext.BaseDirectory, "Fixtures", "golden");
        string[][] expected = Rows(File.ReadAllText(Path.Combine(golden, "trace.csv")));

        (await _sandbox.RunAsync("simulate", $"{golden}/campaign.json", "--runs", "1", "--trace", "run.csv")).Succeeded();

        string[][] actual = Rows(_sandbox.Read("run.csv"));
        Assert.Equal(expected[0][..7], actual[0]);
        Assert.Equal(expected.Select(row => row[3]), actual.Select(row => row[3]));
        foreach (var (theirs, ours) in expected.Zip(actual).Skip(1))
        {
            Assert.All([0, 1, 2, 4, 5, 6], column => Assert.Equal(Number(theirs[column]), Number(ours[column]), 1e-9));
        }
    }

    [Theory]
    [MemberData(nameof(Examples))]
    public async Task Each_example_beats_its_blind_mix_or_runs_close_to_its_optimum(string example)
    {
        (await _sandbox.RunAsync("init", example)).Succeeded();

        var run = await _sandbox.RunAsync("simulate", "campaign.yaml", "--runs", "2", "--json");

        var result = run.Json.GetProperty("results")[0];
        if (result.TryGetProperty("gainPercent", out var gain))
        {
            Assert.InRange(gain.GetDouble(), 3, 200);
        }
        else
        {
            Assert.InRange(result.GetProperty("lossPercent").GetDouble(), -5, 15);
        }

        Assert.Empty(run.Error);
    }

    [Theory]
    [InlineData("gone.yaml", "gone.yaml does not exist")]
    [InlineData("coats.yaml --policy oa-usb", "--policy 'oa-usb' is unknown. Did you mean 'oa-ucb'?")]
    [InlineData("coats.yaml --forecast exakt", "Did you mean 'exact'?")]
    [InlineData("coats.yaml --runs 0", "--runs is '0'")]
    [InlineData("coats.yaml --trace coats.yaml", "already uses that file")]
    [InlineData("coats.yaml --trace gone/run.csv", "its folder does not exist")]
    public async Task A_bad_flag_is_refused_and_writes_nothing(string line, string cause)
    {
        (await _sandbox.RunAsync(["simulate", .. line.Split(' ')])).Refused(cause);

        Assert.Equal(["coats.yaml"], _sandbox.Files);
        Assert.Equal(Coats, _sandbox.Read("coats.yaml"));
    }

    [Fact]
    public async Task A_published_policy_asks_for_the_most_demand()
    {
        Change("max: 40, expected: 100", "");

        (await SimulateAsync("--policy oa-ts --policy oa-ucb")).Refused("coats.yaml", "demand.max");
    }

    [Fact]
    public async Task A_German_locale_changes_nothing()
    {
        _sandbox.Variables["LC_ALL"] = "de_DE.UTF-8";

        var german = await _sandbox.RunProcessAsync("simulate", "coats.yaml", "--runs", "3");

        Assert.Equal(await SimulateAsync("--runs 3"), german.Succeeded());
    }

    [Fact]
    public async Task A_signal_stops_a_long_run_and_leaves_no_file()
    {
        // The note about a quicker way shows that the work has begun.
        Change("[10, 20, 30, 40]", "[1e8, 1e8, 1e8, 1e8]");
        using var tool = _sandbox.Start("simulate", "coats.yaml", "--decide", "per-request", "--trace", "run.csv");
        string note = await tool.Error.ReadLineAsync(TestContext.Current.CancellationToken);
        Assert.Equal("note: Each run makes 400,000,000 decisions. --decide split is far quicker.", note);

        // Not INT, which a process inherits as ignored where the tests run in the background.
        tool.Signal("TERM");

        Assert.Equal(new Run(1, "", "Stopped.\n"), await tool.WaitAsync());
        Assert.Equal(["coats.yaml"], _sandbox.Files);
    }

    private static IEnumerable<string> Keys(JsonElement json) => json.EnumerateObject().Select(property => property.Name);

    private static string[][] Rows(string csv) => [.. csv.TrimEnd().Split('\n').Select(line => line.TrimEnd().Split(','))];

    private static double Number(string cell) => double.Parse(cell, CultureInfo.InvariantCulture);

    private void Change(string usual, string changed) =>
        _sandbox.Write("coats.yaml", Coats.Replace(usual, changed, StringComparison.Ordinal));

    private Task<Run> SimulateAsync(string flags) => _sandbox.RunAsync(["simulate", "coats.yaml", .. flags.Split(' ')]);
}
