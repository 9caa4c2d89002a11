using System.Globalization;
using System.Text;
using Satchel.Cli.Tests.Live;

namespace Satchel.Cli.Tests.Commands;

/// <summary>Logs with features: drafted from, backtested and used as a prior.</summary>
public sealed class FeatureLogTests : IDisposable
{
    private readonly Sandbox _sandbox = new();

    /// <summary>Only the large model answers hard requests, and it fails the others. One task is called <c>average</c>.</summary>
    public FeatureLogTests()
    {
        var (log, random) = (new StringBuilder("Task,request id,mood,hour,arm,reward,usd,solved\n"), new Random(1));
        for (int row = 0; row < 600; row++)
        {
            var (isHard, isLarge) = (random.Next(2) == 0, random.Next(2) == 0);
            int reward = isHard == isLarge && random.Next(10) > 0 ? 1 : 0;
            log.Append(CultureInfo.InvariantCulture, $"{(isHard ? "hard" : "average")},r{row},{random.Next(-50, 50)},");
            log.Append(CultureInfo.InvariantCulture, $"{random.Next(24)},{(isLarge ? "large" : "small")},{reward},");
            log.Append(CultureInfo.InvariantCulture, $"{(isLarge ? 2 : 1)},{(reward > 0 ? "yes" : "no")}\n");
        }

        _sandbox.Write("log.csv", log.ToString());
    }

    public void Dispose() => _sandbox.Dispose();

    [Fact]
    public async Task A_draft_suggests_what_was_known_beforehand_and_neither_ids_nor_outcomes()
    {
        var run = (await _sandbox.RunLineAsync("init --from log.csv --map time=")).Succeeded();

        Assert.Contains("give --features Task,mood,hour\n", run.Error, StringComparison.Ordinal);
        Assert.Empty(Spec().Features);
    }

    [Fact]
    public async Task Codes_are_categories_and_a_likely_feature_gets_no_budget_beside_named_ones()
    {
        var rows = Enumerable.Range(0, 120).Select(i => $"{i / 2 % 12:00},{20 + (i / 2)},{(i % 2 == 0 ? "a,1,1" : "b,1,3")}\n");
        _sandbox.Write("shops.csv", "store,age,arm,reward,usd\n" + string.Concat(rows));

        var run = (await _sandbox.RunLineAsync("init --from shops.csv --features store")).Succeeded();

        Assert.Equal(new Feature("store", FeatureKind.Category), Assert.Single(Spec().Features));
        Assert.Equal("usd", Assert.Single(Spec().Budgets).Resource);
        Assert.Contains("give --features store,age", run.Error, StringComparison.Ordinal);
        Assert.Contains("'store', 'age' are in doubt", (await _sandbox.RunLineAsync("init --from shops.csv plain")).Error);
    }

    [Theory]
    [InlineData("arm,served,reward,kind\na,1,1,Total\nb,1,0,Total\na,1,0,x\nb,1,1,All\n", 4)]
    [InlineData("arm,served,reward,kind\na,1,1,x\nb,1,0,y\na,1,0,y\nb,1,1,x\na,2,1,Total\nb,2,1,Total\n", 4)]
    [InlineData("kind,arm,reward\nTotal,a,1\nx,b,1\nTotal,a,0\nx,a,0\nTotal,b,1\n", 5)]
    [InlineData("kind,arm,reward\nx,a,1\ny,b,1\ny,a,1\nTotal,a,2\nTotal,b,1\n", 3)]
    public async Task A_request_whose_category_is_called_total_is_no_sum(string log, int requests)
    {
        _sandbox.Write("few.csv", log);

        (await _sandbox.RunLineAsync("init --from few.csv")).Succeeded();

        Assert.Equal(requests, Spec().Demand.Expected);
    }

    [Fact]
    public async Task A_draft_takes_features_and_its_backtest_shows_what_they_add()
    {
        (await _sandbox.RunLineAsync("init --from log.csv --features task,mood --feature hour=category")).Succeeded();

        var json = (await _sandbox.RunLineAsync("backtest campaign.yaml log.csv --runs 5 --json")).Json;
        var text = (await _sandbox.RunLineAsync("backtest campaign.yaml log.csv --runs 5 --report page.html")).Succeeded();

        Assert.Equal(
            ["task Category", "mood Number", "hour Category"], Spec().Features.Select(each => $"{each.Name} {each.Kind}"));
        Assert.Equal("usd", Assert.Single(Spec().Budgets).Resource);
        Assert.Equal(600, json.GetProperty("totalDemand").GetDouble());
        Assert.Empty(json.GetProperty("warnings").EnumerateArray());
        var worth = json.GetProperty("results")[0].GetProperty("features");
        Assert.Equal("gain", worth.GetProperty("verdict").GetString());
        Assert.InRange(worth.GetProperty("gain").GetDouble(), 120, 320);
        Assert.Contains("oa-ts without features", text.Out, StringComparison.Ordinal);
        Assert.Contains("The features add about", _sandbox.Read("page.html"), StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_campaign_with_the_log_as_its_prior_knows_who_gets_what_from_the_first_request()
    {
        await _sandbox.RunLineAsync("init --from log.csv --features kind --map kind=Task,hour=");
        _sandbox.Write("campaign.yaml", _sandbox.Read("campaign.yaml").Replace("# prior:", "prior:", StringComparison.Ordinal));

        var campaign = new Campaign(Spec(), DateTimeOffset.UnixEpoch);

        int Given(string kind, string arm) =>
            campaign.Decide(DateTimeOffset.UnixEpoch, new DecisionRequest { Features = [("kind", kind)] }).Arm == arm ? 1 : 0;
        Assert.Equal(600, Spec().Prior.Count(row => row.Features.Count == 1));
        Assert.InRange(Enumerable.Range(0, 20).Sum(_ => Given("hard", "large") + Given("average", "small")), 36, 40);
    }

    [Fact]
    public async Task Satchels_own_export_backtests_with_its_features_and_probabilities()
    {
        await _sandbox.RunLineAsync("init --from log.csv --features task --map hour=");
        await _sandbox.RunLinesAsync("apply campaign.yaml");
        foreach (var (index, task) in ((string[])["task=all", "task==1+1", "task=", "task=all"]).Index())
        {
            await _sandbox.RunLinesAsync(
                $"decide log --id r{index} --feature {task}", $"record log --decision r{index} --reward 1 --used usd=1");
        }

        _sandbox.Write("export.csv", (await _sandbox.RunLineAsync("export log")).Succeeded().Out);
        _sandbox.Write("campaign.yaml", _sandbox.Read("campaign.yaml") + "prior: export.csv\n");

        var run = await _sandbox.RunLineAsync("backtest campaign.yaml export.csv --runs 1 --json");

        Assert.Equal(["all", "=1+1", "all"], Spec().Prior.Select(row => row.Features["task"].Category).OfType<string>());
        Assert.Equal(4, run.Json.GetProperty("totalDemand").GetDouble());
        Assert.True(run.Json.GetProperty("results")[0].TryGetProperty("features", out _));
        Assert.DoesNotContain("lacks probabilities", run.Error, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_log_without_the_features_is_backtested_without_them()
    {
        await _sandbox.RunLineAsync("init --from log.csv --features task --map hour=");
        _sandbox.Write("old.csv", _sandbox.Read("log.csv").Replace("Task,", "kind,", StringComparison.Ordinal));

        var run = (await _sandbox.RunLineAsync("backtest campaign.yaml old.csv --runs 1")).Succeeded();

        Assert.Contains("no column for the features 'task'. If it has, name it with --map task=NAME", run.Error);
        Assert.Contains("The features are ignored", run.Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("--features topic", "The log has no column 'topic'")]
    [InlineData("--features task=number", "in the column 'Task' is not a number")]
    [InlineData("--features task=text", "category")]
    [InlineData("--features arm", "'arm' is a column that has another role")]
    [InlineData("--features task,Task", "'Task' is a duplicate")]
    [InlineData("--features task --map served=usd", "the rows are totals")]
    public async Task Features_that_do_not_fit_the_log_are_refused(string flags, string cause) =>
        (await _sandbox.RunLineAsync($"init --from log.csv {flags}")).Refused(cause);

    private CampaignSpec Spec() => CampaignFile.Load(_sandbox.PathOf("campaign.yaml"));
}
