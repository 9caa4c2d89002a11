using System.Text.Json;

namespace Satchel.Cli.Tests.Commands;

public sealed class ForecastTests : IDisposable
{
    private static readonly string Exports = Path.Combine(AppContext.BaseDirectory, "Fixtures", "Exports");

    private readonly Sandbox _sandbox = new();

    /// <summary>Eight weeks from a Monday, with 100 on weekdays and 40 at weekends.</summary>
    public ForecastTests() => _sandbox.Write(
        "visits.csv",
        "day,<b>Visits</b>\n" + string.Concat(
            Enumerable.Range(0, 56).Select(day => $"{new DateOnly(2027, 1, 4).AddDays(day):O},{(day % 7 < 5 ? 100 : 40)}\n")));

    public void Dispose() => _sandbox.Dispose();

    [Fact]
    public async Task The_json_has_the_reading_the_total_and_periods_that_add_up_to_it()
    {
        var json = (await _sandbox.RunAsync("forecast", "visits.csv", "--periods", "14", "--json")).Json;

        var history = JsonElement.Parse(
            """
            { "column": "<b>Visits</b>", "periods": 56, "unknown": 0, "first": "2027-01-04", "last": "2027-02-28", "total": 4640,
              "periodLength": "1d", "season": 7, "seasons": [7] }
            """);
        double total = json.GetProperty("total").GetProperty("mean").GetDouble();
        double[] byPeriod = json.GetProperty("byPeriod").Deserialize<double[]>();
        Assert.True(JsonElement.DeepEquals(history, json.GetProperty("history")), json.ToString());
        Assert.Equal(1160, total, tolerance: 1);
        Assert.Equal(total, byPeriod.Sum(), 1e-9);
        Assert.Equal([100, 100, 100, 100, 100, 40, 40], byPeriod[7..].Select(demand => Math.Round(demand)));
    }

    [Theory]
    [InlineData("opening-hours.csv", 168, 2000, 1900, 2100)]
    [InlineData("month-end.csv", 7, 1900, 1750, 2050)]
    [InlineData("rare-sales.csv", 30, 1, 0, 2)]
    public async Task Closed_hours_a_months_end_and_rare_sales_are_foreseen(
        string file, int periods, double mean, double low, double high)
    {
        string path = Path.Combine(AppContext.BaseDirectory, "Fixtures", "Demand", file);
        var total = (await _sandbox.RunAsync("forecast", path, "--periods", $"{periods}", "--json")).Json.GetProperty("total");

        Assert.Equal(mean, total.GetProperty("mean").GetDouble(), tolerance: 0.5 + (0.02 * mean));
        Assert.Equal(low, total.GetProperty("low").GetDouble(), tolerance: 0.05 * mean);
        Assert.Equal(high, total.GetProperty("high").GetDouble(), tolerance: 0.05 * mean);
    }

    [Fact]
    public async Task Events_and_holidays_are_counted_listed_and_drawn()
    {
        string[] calendar = ["--holidays", "us", "--event", "<i>sale</i>,from=2027-03-02,to=2027-03-03,times=3"];
        string[] output = ["--json", "--report", "f.html"];
        var json = (await _sandbox.RunAsync(["forecast", "visits.csv", "--periods", "7", .. output, .. calendar])).Json;

        Assert.Equal(980, json.GetProperty("total").GetProperty("mean").GetDouble(), tolerance: 5);
        Assert.Equal(
            ["Martin Luther King Day", "President's Day", "<i>sale</i>"],
            json.GetProperty("events").EnumerateArray().Select(each => each.GetProperty("name").GetString()));
        Assert.Contains("&lt;i&gt;sale", _sandbox.Read("f.html"));
        Assert.DoesNotContain("<i>sale", _sandbox.Read("f.html"));
    }

    [Fact]
    public async Task The_text_says_what_was_read_and_gives_a_row_for_each_week()
    {
        string text = (await _sandbox.RunAsync("forecast", "visits.csv", "--periods", "28")).Succeeded().Out;

        Assert.Contains("56 periods of 1d from 2027-01-04 to 2027-02-28, 4,640 in all.", text, StringComparison.Ordinal);
        Assert.Contains("Demand in the next 28 periods: 2,320", text, StringComparison.Ordinal);
        Assert.Matches("2027-03-22 to 2027-03-28 +580 ", text);
        Assert.Contains("the last 18 periods of the history came to 1,440", text, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("--forecast mean", 4640 / 56.0)]
    [InlineData("--period-length 1w", 580)]
    public async Task Flags_choose_the_forecaster_and_the_periods(string flags, double first)
    {
        var json = (await _sandbox.RunAsync(["forecast", "visits.csv", "--periods", "1", "--json", .. flags.Split(' ')])).Json;

        Assert.Equal(first, json.GetProperty("byPeriod")[0].GetDouble(), 1e-6);
    }

    [Fact]
    public async Task The_report_keeps_a_header_as_text_even_at_the_longest_horizon()
    {
        (await _sandbox.RunAsync("forecast", "visits.csv", "--periods", "10000000", "--report", "out.html")).Succeeded();

        string page = _sandbox.Read("out.html");
        Assert.Contains("Forecast of &lt;b&gt;Visits", page, StringComparison.Ordinal);
        Assert.DoesNotContain("<b>", page, StringComparison.Ordinal);
        Assert.DoesNotContain("NaN", page, StringComparison.Ordinal);
    }

    [Fact]
    public async Task One_number_with_no_header_is_enough()
    {
        _sandbox.Write("one.csv", "12\n");

        var json = (await _sandbox.RunAsync("forecast", "one.csv", "--periods", "1", "--json", "--report", "out.html")).Json;

        Assert.Equal(12, json.GetProperty("total").GetProperty("mean").GetDouble(), 1e-9);
        Assert.Equal(JsonValueKind.Null, json.GetProperty("history").GetProperty("season").ValueKind);
    }

    [Theory]
    [InlineData("visits.csv", "--periods")]
    [InlineData("visits.csv --periods 0", "--periods")]
    [InlineData("visits.csv --periods 7 --forecast exact", "exact")]
    [InlineData("visits.csv --periods 7 --period-length fortnight", "fortnight")]
    [InlineData("visits.csv --periods 7 --timezone Europe/Berln", "Europe/Berlin")]
    [InlineData("visits.csv --periods 7 --report visits.csv", "already uses")]
    [InlineData("missing.csv --periods 7", "missing.csv")]
    public async Task Bad_usage_is_refused_with_its_cause(string line, string cause) =>
        (await _sandbox.RunAsync(["forecast", .. line.Split(' ')])).Refused(cause);

    [Fact]
    public async Task Every_export_is_read_or_refused_as_expected()
    {
        foreach (var expected in JsonElement.Parse(File.ReadAllText(Path.Combine(Exports, "expected.json"))).EnumerateArray())
        {
            string path = Path.Combine(Exports, expected.GetProperty("file").GetString());
            string[] flags = expected.GetProperty("args").Deserialize<string[]>();
            var run = await _sandbox.RunAsync(["forecast", path, "--periods", "7", "--json", .. flags]);
            if (expected.TryGetProperty("refused", out var words))
            {
                run.Refused(words.Deserialize<string[]>());
                continue;
            }

            var history = run.Json.GetProperty("history");
            Assert.StartsWith(
                expected.GetProperty("first").GetString(), history.GetProperty("first").GetString(), StringComparison.Ordinal);
            Assert.All(
                ["column", "periods", "total", "periodLength"],
                field => Assert.True(JsonElement.DeepEquals(expected.GetProperty(field), history.GetProperty(field)), path));
        }
    }
}
