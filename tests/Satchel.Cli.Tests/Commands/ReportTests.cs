using System.Text.Json;
using System.Xml.Linq;
using Satchel.Testing;

namespace Satchel.Cli.Tests.Commands;

/// <summary>The pages of <c>simulate --report</c> and <c>paper</c>, as a browser shows them.</summary>
public sealed class ReportTests(Browser browser) : IClassFixture<Browser>, IDisposable
{
    private const string Markup = "<img src=//example.invalid onerror=alert(1)>";

    private readonly Sandbox _sandbox = new();

    [Fact]
    public async Task A_simulations_report_opens_with_the_result_and_shows_every_chart()
    {
        await _sandbox.RunAsync("init", "outage");

        var run = await _sandbox.RunAsync(
            "simulate", "campaign.yaml", "--policy", "sw-ucb", "--policy", "oa-ts", "--runs", "3",
            "--report", "r.html", "--json");

        var best = run.Json.GetProperty("results")[1];
        string[] titles = await Inspect("r.html", "simulation");
        Assert.Contains(FormattableString.Invariant($"oa-ts earned most, {best.GetProperty("reward").GetDouble():N0}."), Page());
        Assert.Contains("computed from the true demand", Page());
        Assert.Contains("computed from the true demand", run.Error);
        Assert.Equal(
            ["Loss", "Cumulative", "How", "Use", "Predicted", "Demand", "The", "The", "Shadow"],
            titles.Select(title => title.Split(' ')[0]));
    }

    [Fact]
    public async Task Names_stay_text()
    {
        WriteCampaign(periods: 5, arms: 2, prefix: Markup);

        (await _sandbox.RunAsync("simulate", "c.json", "--runs", "1", "--report", "r.html")).Succeeded();

        Assert.Contains($"Use of {Markup}0", await Inspect("r.html", "markup"));
        Assert.DoesNotContain("<img", Page());
    }

    [Theory]
    [InlineData(200_000, 2, 1)]
    [InlineData(200, 1000, 32)]
    [InlineData(1, 1, 0)]
    public async Task A_report_stays_small_and_legible_at_any_size(int periods, int arms, int resources)
    {
        WriteCampaign(periods, arms, resources);

        (await _sandbox.RunAsync("simulate", "c.json", "--policy", "ucb1", "--runs", "1", "--report", "r.html")).Succeeded();

        Assert.InRange(new FileInfo(_sandbox.PathOf("r.html")).Length, 1, 500_000);
        Assert.Equal(6 + (2 * resources), (await Inspect("r.html", $"size-{periods}")).Length);
    }

    [Fact]
    public async Task A_report_changes_neither_the_result_nor_the_trace_and_is_the_same_on_any_threads()
    {
        WriteCampaign(periods: 300, arms: 3);
        string[] command = ["simulate", "c.json", "--runs", "4", "--json"];

        var plain = await _sandbox.RunAsync([.. command, "--trace", "plain.csv"]);
        var one = await _sandbox.RunAsync([.. command, "--trace", "t.csv", "--report", "one.html", "--threads", "1"]);
        await _sandbox.RunAsync([.. command, "--report", "r.html", "--threads", "3"]);

        Assert.Equal(plain.Succeeded().Out, one.Out);
        Assert.Equal(_sandbox.Read("plain.csv"), _sandbox.Read("t.csv"));
        Assert.Equal(_sandbox.Read("one.html"), Page());
    }

    [Fact]
    public async Task An_output_that_cannot_be_written_is_refused_before_the_work()
    {
        WriteCampaign(periods: 5, arms: 2);

        (await _sandbox.RunAsync("simulate", "c.json", "--report", "c.json")).Refused("already uses");
        (await _sandbox.RunAsync("simulate", "c.json", "--report", "x", "--trace", "x")).Refused("already uses");
        (await _sandbox.RunAsync("paper", "--out", "c.json")).Refused("--out", "c.json");
        Assert.Equal(["c.json"], _sandbox.Files);
    }

    [Fact]
    public async Task The_quick_paper_writes_its_verdicts_and_every_figure_three_ways()
    {
        var run = await _sandbox.RunAsync("paper", "--quick", "--runs", "1", "--out", "out", "--json");

        var verdicts = run.Json.GetProperty("claims").EnumerateArray().Select(claim => claim.GetProperty("verdict").GetString());
        string[] titles = await Inspect("out/report.html", "paper");
        await using var page = await browser.Open(_sandbox.PathOf("out/report.html"));
        Assert.Equal(verdicts.Select(word => word.Replace('-', ' ')), await page.Page.Locator(".badge").AllTextContentsAsync());

        string[] figures = [.. _sandbox.Files.Where(file => Path.GetExtension(file) == ".svg")];
        Assert.Equal(12, figures.Length);
        foreach (string figure in figures)
        {
            await using var tab = await browser.Open(_sandbox.PathOf(figure));
            Assert.Empty(await tab.LayoutFaults());
            Assert.Contains(XElement.Parse(_sandbox.Read(figure)).Elements().First().Value, titles);
            Assert.InRange(_sandbox.Read(Path.ChangeExtension(figure, "csv")).Count('\n'), 10, 1000);
        }
    }

    public void Dispose() => _sandbox.Dispose();

    private string Page() => _sandbox.Read("r.html");

    /// <summary>Checks a page wide and on a phone, and returns the titles of its charts.</summary>
    private async Task<string[]> Inspect(string file, string screenshot)
    {
        string[] titles = [];
        foreach (int width in new[] { Browser.Wide, Browser.Phone })
        {
            await using var tab = await browser.Open(_sandbox.PathOf(file), width, dark: width == Browser.Phone);
            await tab.Screenshot($"{screenshot}-{width}");
            Assert.Empty(tab.Errors);
            Assert.Single(tab.Requests);
            Assert.Empty(await tab.LayoutFaults());
            titles = [.. await tab.Page.Locator(".chart:has(.plot :is(.line, .area, .marker)) h3").AllTextContentsAsync()];
        }

        return titles;
    }

    private void WriteCampaign(int periods, int arms, int resources = 1, string prefix = "n")
    {
        string[] budgets = [.. Enumerable.Range(0, resources).Select(resource => $"{prefix}{resource}")];
        string[] names = [.. Enumerable.Range(0, arms).Select(arm => $"{prefix}-arm-{arm}")];
        _sandbox.Write("c.json", JsonSerializer.Serialize(new
        {
            name = "sized",
            periods,
            forecast = "mean",
            budgets = budgets.ToDictionary(budget => budget, _ => periods),
            arms = names.Select(name => new { name, max = budgets.Append("reward").ToDictionary(entry => entry, _ => 1) }),
            demand = new { max = 8 },
            simulation = new
            {
                demand = new { ar1 = new { alpha = 2, beta = 0.5, sigma = 0.5 } },
                outcomes = "conversion",
                rates = names.Index().ToDictionary(arm => arm.Item, arm => 0.1 + (0.3 * arm.Index / arms)),
            },
        }));
    }
}
