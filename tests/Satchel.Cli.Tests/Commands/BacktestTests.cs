using System.Text.Json;
using Satchel.Testing;

namespace Satchel.Cli.Tests.Commands;

/// <summary><c>satchel backtest</c>, <c>satchel init --from</c>, and the keys that name a log.</summary>
public sealed class BacktestTests : IDisposable
{
    private readonly Sandbox _sandbox = new();

    public BacktestTests()
    {
        foreach (string name in new[] { "campaign.yaml", "log.csv" })
        {
            using var example = new StreamReader(typeof(Starters).Assembly.GetManifestResourceStream($"backtest/{name}"));
            _sandbox.Write(name, example.ReadToEnd());
        }
    }

    [Fact]
    public async Task The_example_shows_a_gain_between_the_logged_reward_and_the_optimum()
    {
        var json =
            (await _sandbox.RunAsync("backtest", "campaign.yaml", "log.csv", "--json", "--policy", "oa-ts", "--policy", "oa-ucb"))
            .Json;

        var (logged, policy) = (json.GetProperty("logged"), json.GetProperty("results")[0]);
        Assert.Equal(Column(3), logged.GetProperty("reward").GetDouble());
        Assert.Equal(Column(4), logged.GetProperty("used").GetProperty("stock").GetDouble());
        Assert.Equal(Column(2), json.GetProperty("totalDemand").GetDouble());
        Assert.InRange(policy.GetProperty("reward").GetDouble(), Column(3), json.GetProperty("optimum").GetDouble());
        Assert.Equal("gain", policy.GetProperty("verdict").GetString());
        Assert.Equal(0, json.GetProperty("warnings").GetArrayLength());
    }

    [Fact]
    public async Task Its_json_has_every_field_of_a_simulation_on_the_same_log()
    {
        (await _sandbox.RunAsync("init", "--from", "log.csv", "draft")).Succeeded();

        var simulated = (await _sandbox.RunAsync("simulate", "draft/campaign.yaml", "--json", "--runs", "2")).Json;
        var backtested = (await _sandbox.RunAsync("backtest", "draft/campaign.yaml", "log.csv", "--json", "--runs", "2")).Json;

        Assert.Subset(Fields(backtested), Fields(simulated));
        Assert.Subset(Fields(backtested.GetProperty("results")[0]), Fields(simulated.GetProperty("results")[0]));
        Assert.Equal(simulated.GetProperty("optimum").GetDouble(), backtested.GetProperty("optimum").GetDouble(), 6);
    }

    [Fact]
    public async Task The_report_keeps_names_as_text_and_never_replaces_the_log()
    {
        _sandbox.Write("campaign.yaml", _sandbox.Read("campaign.yaml").Replace("price-69", "<b>69", StringComparison.Ordinal));
        _sandbox.Write("log.csv", _sandbox.Read("log.csv").Replace("price-69", "<b>69", StringComparison.Ordinal));

        var run = await _sandbox.RunAsync("backtest", "campaign.yaml", "log.csv", "--report", "page.html");

        Assert.Contains("estimated from this same log", run.Succeeded().Out);
        Assert.Contains("&lt;b&gt;69", _sandbox.Read("page.html"));
        Assert.DoesNotContain("<b>69", _sandbox.Read("page.html"));
        (await _sandbox.RunAsync("backtest", "campaign.yaml", "log.csv", "--report", "log.csv")).Refused("log.csv");
    }

    [Fact]
    public async Task A_draft_recovers_the_campaign_from_its_daily_totals()
    {
        var run = await _sandbox.RunAsync("init", "--from", "log.csv", "draft");

        var (draft, original) = (Open("draft/campaign.yaml"), Open("campaign.yaml"));
        Assert.Contains("Next: satchel backtest draft/campaign.yaml log.csv", run.Succeeded().Out);
        Assert.Equal(original, draft with { Name = original.Name, Demand = original.Demand });
        Assert.Equal((Column(2), new DateTime(2026, 11, 2)), (draft.Demand.History.Sum(), draft.Demand.HistoryStart));
    }

    [Fact]
    public async Task A_draft_keeps_odd_names_and_its_prior_reads_the_same_log()
    {
        string[] names = ["10", "a: b", "null", "say \"hi\" #1", "ü 😀"];
        var rows = Enumerable.Range(0, 500)
            .Select(i => $"{i};\"{names[i % 5].Replace("\"", "\"\"")}\";{(i % 7 == 0 ? i : 0)};{i % 5 / 4};31\n");
        _sandbox.Write("my log.csv", "User ID;Variant;Net spend;Gifts;Age\n" + string.Concat(rows));

        (await _sandbox.RunAsync("init", "--from", "my log.csv", "--map", "arm=variant,reward=net spend,age=", "draft"))
            .Succeeded();
        _sandbox.Write(
            "draft/warm.yaml", _sandbox.Read("draft/campaign.yaml").Replace("# prior:", "prior:", StringComparison.Ordinal));

        var spec = Open("draft/warm.yaml");
        Assert.Equal(names, spec.Arms.Select(arm => arm.Name));
        Assert.Equal([0, 0, 0, 0, 1], spec.Arms.Select(arm => arm.MaxUse["Gifts"]));
        Assert.Equal(("Gifts=100", 497m, DecideMode.PerRequest), (spec.Budgets.ToString(), spec.Arms[0].MaxReward, spec.Decide));
        Assert.Equal((500, 7 * 71 * 72 / 2), (spec.Prior.Sum(row => row.Served), spec.Prior.Sum(row => row.Reward)));
    }

    [Fact]
    public async Task A_workbook_can_be_the_first_thing_that_a_process_reads()
    {
        object[][] rows = [["arm", "reward"], ["a", 1.0], ["b", 0.0]];
        await File.WriteAllBytesAsync(_sandbox.PathOf("log.xlsx"), Xlsx.Of(("Log", rows)), TestContext.Current.CancellationToken);

        (await _sandbox.RunProcessAsync("init", "--from", "log.xlsx", "draft")).Succeeded();

        Assert.Equal(["a", "b"], Open("draft/campaign.yaml").Arms.Select(arm => arm.Name));
    }

    [Theory]
    [InlineData("per-period")]
    [InlineData("split")]
    [InlineData("per-request")]
    public async Task A_live_campaigns_export_backtests_as_it_is(string decide)
    {
        _sandbox.Write("live.yaml", $$"""
            name: live
            periods: 12
            decide: {{decide}}
            budgets: { "+stock": 500 }
            arms: [{ name: "-10%", max: { reward: 9, "+stock": 1 } }, { name: "=full", max: { reward: 10, "+stock": 1 } }]
            demand: { expected: 1200 }
            """);
        (await _sandbox.RunAsync("apply", "live.yaml")).Succeeded();
        for (int period = 1; period <= 12; period++)
        {
            var decision = (await _sandbox.RunAsync("decide", "live", "--period", $"{period}", "--json")).Json;
            _sandbox.Input = OutcomeOf(decision, demand: decide == "per-request" ? null : 100);
            (await _sandbox.RunAsync("record", "live", "--decision", $"{decision.GetProperty("id")}", "--from", "-")).Succeeded();
        }

        _sandbox.Write("export.csv", (await _sandbox.RunAsync("export", "live", "--format", "csv")).Succeeded().Out);
        var status = (await _sandbox.RunAsync("status", "live", "--json")).Json;
        var backtest = (await _sandbox.RunAsync("backtest", "live.yaml", "export.csv", "--json", "--runs", "2")).Json;

        var logged = backtest.GetProperty("logged");
        Assert.Equal(status.GetProperty("reward").GetDecimal(), logged.GetProperty("reward").GetDecimal());
        Assert.Equal(decide == "per-request" ? 12 : 1200, backtest.GetProperty("totalDemand").GetDouble());
    }

    [Fact]
    public async Task Bad_input_is_refused_and_nothing_is_written()
    {
        _sandbox.Write("warm.yaml", _sandbox.Read("campaign.yaml") + "prior: other.csv\nsimulation: { demand: [1] }\n");
        _sandbox.Write("other.csv", "price,sales\n49,0\n");

        (await _sandbox.RunAsync("simulate", "warm.yaml"))
            .Refused("warm.yaml", "'map: { arm: NAME, reward: NAME }' beside 'file' under prior");
        (await _sandbox.RunAsync("backtest", "campaign.yaml", "gone.csv")).Refused("gone.csv", "no such file");
        (await _sandbox.RunAsync("init", "--from", "other.csv", "draft")).Refused("--map arm=NAME,reward=NAME");
        (await _sandbox.RunAsync("init", "--from", "log.csv")).Refused("campaign.yaml already exists");
        (await _sandbox.RunAsync("init", "--map", "arm=price")).Refused("needs --from");
        Assert.Equal(["campaign.yaml", "log.csv", "other.csv", "warm.yaml"], _sandbox.Files);
    }

    public void Dispose() => _sandbox.Dispose();

    private static HashSet<string> Fields(JsonElement json) => [.. json.EnumerateObject().Select(field => field.Name)];

    /// <summary>One sale on the decision's arm, or on the arm with the largest share.</summary>
    private static string OutcomeOf(JsonElement decision, int? demand)
    {
        const string Sale = """ "reward": 8.125, "used": { "+stock": 1 } """;
        if (!decision.TryGetProperty("shares", out var shares))
        {
            return demand is null ? $"{{ {Sale} }}" : $$"""{ "demand": {{demand}}, {{Sale}} }""";
        }

        string arm = shares.EnumerateObject().Where(share => share.Name != "none").MaxBy(share => share.Value.GetDouble()).Name;
        return $$"""{ "demand": {{demand}}, "arms": { "{{arm}}": { "served": 40, {{Sale}} } } }""";
    }

    private CampaignSpec Open(string name) => CampaignFile.Open(_sandbox.PathOf(name)).Spec;

    private double Column(int index) =>
        _sandbox.Read("log.csv").Trim().Split('\n').Skip(1)
            .Sum(row => double.Parse(row.Split(',')[index], System.Globalization.CultureInfo.InvariantCulture));
}
