using System.Text;
using Satchel.Json;
using static Satchel.Files.Tests.Campaigns.CampaignFolder;

namespace Satchel.Files.Tests.Campaigns;

public sealed class CampaignFileTests : IDisposable
{
    private const string EveryKey = """
        name: café
        periods: 720
        periodLength: 1h
        start: 2027-01-04T00:00
        timezone: Europe/Berlin
        decide: per-request
        budgets: { stock: 12000, money: 0.1 }
        arms:
          - { name: price-19, max: { reward: 19, stock: 1, money: 2e-6 } }
          - { name: 29, max: { reward: 29 }, paused: true }
        demand:
          history: { start: 2027-01-03T20:00+01:00, values: [1.5, null, 3] }
          max: 1200
          season: 168
          expected: 90000
        prior:
          - { arm: price-19, served: 10, reward: 38, stock: 2, period: 1 }
          - { arm: none, reward: 0 }
        policy: { name: oa-ucb, delta: 0.01 }
        forecast: mean
        feedback: { timeout: 30m, missing: spent, hold: expected }
        halfLife: 168
        seed: -7
        """;

    private static readonly CampaignSpec Everything = new(
        "café",
        720,
        [("stock", 12000), ("money", 0.1m)],
        [new("price-19", 19, [("stock", 1), ("money", 0.000002m)]), new("29", 29) { Paused = true }])
    {
        PeriodLength = PeriodLength.Parse("1h"),
        Start = new DateTime(2027, 1, 4),
        Timezone = "Europe/Berlin",
        Decide = DecideMode.PerRequest,
        Demand = new()
        {
            History = [1.5, null, 3],
            HistoryStart = new DateTime(2027, 1, 3, 19, 0, 0, DateTimeKind.Utc),
            Max = 1200,
            Season = 168,
            Expected = 90000,
        },
        Prior = [new("price-19", 10, 38, [("stock", 2)]), new("none", 1, 0)],
        Policy = new("oa-ucb", ("delta", 0.01)),
        Forecast = "mean",
        Feedback = new() { Timeout = TimeSpan.FromMinutes(30), Missing = MissingOutcome.Spent, Hold = HoldRule.Expected },
        HalfLife = 168,
        Seed = -7,
    };

    private readonly CampaignFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void A_program_loads_a_live_campaign_with_its_tables_and_hears_what_was_assumed()
    {
        _folder.Write("visits.csv", "visits\n5\n7\n");
        string text = Least.Replace("stock: 100", "stock: 1.500", StringComparison.Ordinal) + "demand: { history: visits.csv }\n";
        var warnings = new List<string>();

        var spec = CampaignFile.Load(_folder.Write("campaign.yaml", text), warnings.Add);

        Assert.Equal([5, 7], spec.Demand.History);
        Assert.Contains(warnings, warning => warning.Contains("line 3: budgets.stock is 1.500", StringComparison.Ordinal));
        Assert.Contains(
            "only a simulation", _folder.Refusal(() => CampaignFile.Load(_folder.Write("exact.yaml", text + "forecast: exact"))));
    }

    [Fact]
    public void A_priors_rows_give_each_feature_a_value_of_its_kind()
    {
        const string Text = Least + """
            decide: per-request
            features: { zip: Category, age: number }
            prior: [{ arm: price-29, reward: 29, ZIP: 01234, age: 41 }, { arm: price-29, reward: 0, age: null }]
            """;

        var spec = _folder.Open(Text).Spec;

        Assert.Equal([new("zip", FeatureKind.Category), new("age", FeatureKind.Number)], spec.Features);
        Assert.Equal<FeatureValues>([[("zip", "01234"), ("age", 41)], []], spec.Prior.Select(row => row.Features));
        Assert.Contains(
            "line 9: prior[0].age is 'old', but it must be a number.",
            _folder.Refusal(() => _folder.Open(Text.Replace("41", "old", StringComparison.Ordinal))));
    }

    [Fact]
    public void Every_key_is_read() => AssertIsEverything(CampaignFile.Parse(EveryKey));

    [Fact]
    public void Json_reads_back_equal()
    {
        var least = CampaignFile.Parse(Least);

        AssertIsEverything(CampaignFile.Parse(SpecJson.Text(Everything)));
        Assert.Equal(least, CampaignFile.Parse(SpecJson.Text(least)));
    }

    [Theory]
    [InlineData("utf-8", "\r\n")]
    [InlineData("utf-16", "\r")]
    [InlineData("utf-16BE", "\n")]
    [InlineData("iso-8859-1", "\r\n")]
    public void Encodings_and_line_ends_do_not_matter(string encoding, string lineEnd)
    {
        File.WriteAllText(_folder.PathOf("saved.yaml"), EveryKey.ReplaceLineEndings(lineEnd), Encoding.GetEncoding(encoding));

        AssertIsEverything(CampaignFile.Open(_folder.PathOf("saved.yaml")).Spec);
    }

    [Theory]
    [InlineData("\n  ", "\n\u00A0\u00A0")]
    [InlineData("periods: ", "periods:\u00A0")]
    [InlineData("2027-01-04T00:00", "2027/1/4")]
    [InlineData("Europe/Berlin", "' Europe/Berlin '")]
    public void Text_that_was_pasted_or_typed_loosely_reads_the_same(string clean, string loose) =>
        AssertIsEverything(CampaignFile.Parse(EveryKey.Replace(clean, loose, StringComparison.Ordinal)));

    [Fact]
    public void Keys_and_choices_take_any_letter_case()
    {
        string shouted = EveryKey.ToUpperInvariant()
            .Replace("CAFÉ", "café", StringComparison.Ordinal)
            .Replace("NAME: PRICE", "NAME: price", StringComparison.Ordinal)
            .Replace("STOCK: 12000, MONEY", "stock: 12000, money", StringComparison.Ordinal);

        AssertIsEverything(CampaignFile.Parse(shouted));
    }

    [Fact]
    public void Anchors_and_merge_keys_share_values()
    {
        const string Shared = """
            name: coats
            periods: 3
            budgets: { stock: 100 }
            arms:
              - { name: price-19.9, max: &coat { reward: 19.9, stock: 1 } }
              - { name: price-29, max: { <<: *coat, reward: 29 } }
            """;

        Assert.Equal(CampaignFile.Parse(Least), CampaignFile.Parse(Shared));
    }

    [Theory]
    [InlineData("visits.csv")]
    [InlineData("{ file: '.\\visits.csv', column: Visits }")]
    public void A_history_table_is_found_beside_the_campaign(string history)
    {
        string table = _folder.Write("visits.csv", "day,visits\n2027-01-01,5\n2027-01-02,7\n2027-01-03,6\n");

        var file = _folder.Open($"{Least}demand: {{ history: {history} }}");

        Assert.Equal([5, 7, 6], file.Spec.Demand.History);
        Assert.Equal(new DateTime(2027, 1, 1), file.Spec.Demand.HistoryStart);
        Assert.Equal([_folder.PathOf("campaign.yaml"), table], file.Inputs.Select(Path.GetFullPath));
    }

    [Theory]
    [InlineData("demand: { history: FILE }")]
    [InlineData("demand: { history: { file: FILE } }")]
    [InlineData("prior: FILE")]
    public void A_text_never_reads_a_file(string key)
    {
        string text = Least + key.Replace("FILE", _folder.Write("a.csv", "demand\n1\n2\n"), StringComparison.Ordinal);

        Assert.Matches("^Line 7: .* cannot name a file", _folder.Refusal(() => CampaignFile.Parse(text)));
    }

    [Fact]
    public void A_live_campaign_ignores_the_simulation()
    {
        const string Text = Least + "simulation: { demand: missing.csv }";

        Assert.Equal(CampaignFile.Parse(Least), CampaignFile.Parse(Text));
        Assert.Equal(CampaignFile.Parse(Least), _folder.Open(Text).LiveSpec());
    }

    [Fact]
    public void The_exact_forecast_is_for_simulations_only()
    {
        var file = _folder.Open(Least + "forecast: Exact");

        Assert.True(file.ExactForecast);
        Assert.StartsWith("campaign.yaml, line 7: forecast is 'exact'", _folder.Refusal(file.LiveSpec), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("stock: 100", "stock: 12.000", "line 3: budgets.stock is 12.000")]
    [InlineData("reward: 29, ", "", "line 6: The arm 'price-29' has no reward")]
    public void A_likely_slip_gets_a_warning(string right, string slip, string warning)
    {
        var file = _folder.Open(Least.Replace(right, slip, StringComparison.Ordinal));

        Assert.Contains(warning, Assert.Single(file.Warnings), StringComparison.Ordinal);
    }

    // Times are equal whatever their kinds, but the kind tells an instant from a wall-clock time.
    private static void AssertIsEverything(CampaignSpec spec)
    {
        Assert.Equal(Everything, spec);
        Assert.Equal((DateTimeKind.Unspecified, DateTimeKind.Utc), (spec.Start.Value.Kind, spec.Demand.HistoryStart.Value.Kind));
    }
}
