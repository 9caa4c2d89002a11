using System.Text.Json;
using System.Text.Json.Serialization;
using Satchel.Forecasting;
using Satchel.Json;
using static Satchel.Tests.Campaigns.Play;

namespace Satchel.Tests;

/// <summary>Each public type has one JSON form, which plain System.Text.Json reads and writes with no setting up.</summary>
public sealed partial class JsonFormTests
{
    private static readonly CampaignSpec Routing = Shop(DecideMode.PerRequest).Hourly() with
    {
        Features = [new("task", FeatureKind.Category), new("length", FeatureKind.Number)],
        Prior = [new("cheap", 1, 10, [("stock", 1)]) { Features = [("task", "007"), ("length", 0.1 + 0.2)] }],
        Feedback = new() { Timeout = TimeSpan.FromMilliseconds(1500), Hold = HoldRule.Expected },
        Demand = new() { HistoryStart = new DateTime(2026, 12, 1), Expected = 1e-7 },
        HalfLife = 12.5,
        Seed = long.MinValue,
    };

    [Fact]
    public void What_callers_write_has_the_fields_of_the_API_and_comes_back_equal()
    {
        AssertForm<Amounts>([("stock", 12), ("usd", 0.000000000001m)], """{"stock":12,"usd":0.000000000001}""");
        AssertForm<FeatureValues>([("task", "sql"), ("length", 812)], """{"task":"sql","length":812}""");
        AssertForm(
            new DecisionRequest { Id = "a", Period = 2, Exclude = ["dear"], Features = [("length", 1.5)] },
            """{"id":"a","period":2,"exclude":["dear"],"features":{"length":1.5}}""");
        AssertForm(Sold(2, demand: 9) with { Revision = 1 }, """{"demand":9,"reward":20,"used":{"stock":2},"revision":1}""");
        AssertForm(new Outcome { Arms = [new("dear", 4, 20)] }, """{"arms":{"dear":{"served":4,"reward":20}}}""");
        AssertForm(
            new ArmOutcome("dear", 4, 20) { Features = [("task", "sql")] },
            """{"arm":"dear","served":4,"reward":20,"features":{"task":"sql"}}""");
        AssertForm(new Arm("a", 5, [("stock", 1)]), """{"name":"a","max":{"reward":5,"stock":1},"paused":false}""");
        AssertForm(new Feature("task", FeatureKind.Category), """{"name":"task","kind":"category"}""");
        AssertForm(new PolicySpec("oa-ucb", ("delta", 0.5)), """{"name":"oa-ucb","delta":0.5}""");
        AssertForm(new DemandSpec { History = [1, null], Season = 7 }, """{"history":{"values":[1,null]},"season":7}""");
        AssertForm(Routing.Feedback, """{"timeout":"1.5s","hold":"expected"}""");
        AssertForm(PeriodLength.Parse("60m"), "\"1h\"");
        AssertForm(DecideMode.PerRequest, "\"per-request\"");
        AssertForm(new Forecast(2, 1, 3), """{"mean":2,"low":1,"high":3}""");
        AssertForm(Routing, SpecJson.Text(Routing));
    }

    [Fact]
    public void What_a_campaign_answers_has_the_fields_of_the_API_and_comes_back_whole()
    {
        var log = new List<CampaignEvent>();
        var campaign = new Campaign(Routing with { Arms = [Routing.Arms[0]] }, Noon, new() { OnEvent = log.Add });
        var decision = campaign.Decide(Noon, new DecisionRequest { Id = "a", Features = [("task", "sql")] });
        var receipt = campaign.Record(Noon, "a", Sold(1001));
        campaign.Forget(Noon, "cheap");
        var status = campaign.Status(Noon);

        Assert.Equal(
            """{"id":"a","period":1,"arm":"cheap","probability":1,"allowance":{"stock":1},"expiresAt":"2027-01-04T12:00:01.5Z","""
            + """ "features":{"task":"sql"}}""".TrimStart(),
            Whole(decision));
        Assert.Equal("""{"applied":true,"flags":["above-allowance","above-max"]}""", Whole(receipt));
        Assert.Contains("""
            "budgets":{"stock":{"budget":1000,"used":1001,"held":0,"free":0,"excess":1,
            """, Whole(status));
        Assert.EndsWith("\"change\":\"amended\"}", Whole(status.After(CampaignChange.Amended)));
        Assert.StartsWith("""{"resource":"stock","budget":1000,""", Whole(status.Budgets[0]));
        Assert.EndsWith("\"changedAt\":1}", Whole(status.Arms[0]));
        Assert.StartsWith("""{"code":"over-budget","message":"stock has""", Whole(status.Warnings[0]));
        Assert.All(log, happened => Assert.Equal(happened.ToJson(), Whole(happened)));
        Assert.All(log, happened => Assert.Equal(happened.ToJson(), JsonSerializer.Serialize<object>(happened)));
    }

    [Fact]
    public void A_report_on_features_comes_back_whole()
    {
        const string Json = """
            {"gain":0.05,"effects":[{"name":"task","importance":1,"groups":[{"label":"sql","requests":0.4,"shares":{"a":1}}]}]}
            """;

        Assert.Equal(Json, Whole(JsonSerializer.Deserialize<FeatureReport>(Json)));
    }

    /// <summary>Stored terms go through the reader of files, which takes names in any letter case and spelling.</summary>
    [Fact]
    public void Names_that_look_alike_or_like_keys_stay_what_they_are()
    {
        string[] names = ["null", "1.500", " reward", "name", "max ", "a.b[0]", "\u00e9", "e\u0301", "$schema", "yes"];
        Amounts each = [.. names.Select((name, index) => (name, index + 1m))];
        var spec = new CampaignSpec("true", 1, each, [.. names.Append("NAME").Select(name => new Arm(name, 0, each))]);
        spec = spec with { Prior = [.. spec.Arms.Select(arm => new ArmOutcome(arm.Name, 1e15, 0, each))] };

        Assert.Equal(spec, JsonSerializer.Deserialize<CampaignSpec>(Whole(spec)));
    }

    [Fact]
    public void A_campaign_needs_only_its_required_keys() => Assert.Equal(
        new CampaignSpec("shop", 3, [], [new("a", 1)]),
        JsonSerializer.Deserialize<CampaignSpec>(
            """{"name":"shop","periods":3,"budgets":{},"arms":[{"name":"a","max":{"reward":1}}]}"""));

    [Theory]
    [InlineData(typeof(Outcome), """{"rewrad":1}""", "rewrad", "Did you mean 'reward'?")]
    [InlineData(typeof(Outcome), """{"used":{"stock":-1}}""", "used.stock", "cannot be negative")]
    [InlineData(typeof(DecisionRequest), """{"features":{"task":["a"]}}""", "features.task", "text in quotes or a number")]
    [InlineData(typeof(DecisionRequest), """{"features":{"size":1e999}}""", "features.size", "a finite number")]
    [InlineData(typeof(CampaignSpec), """{"name":"a","periods":1,"budgets":{}}""", "arms", "The key 'arms' is missing.")]
    [InlineData(typeof(CampaignSpec), """{"name":"a","name":"b"}""", "", "The key 'name' is a duplicate.")]
    [InlineData(typeof(DemandSpec), """{"history":[{"a":1,"a":2}]}""", "", "The key 'a' is a duplicate.")]
    [InlineData(typeof(DemandSpec), """{"history":"visits.csv"}""", "history", "cannot name a file")]
    [InlineData(typeof(Amounts), "[1]", "", "must be an object")]
    public void Bad_input_is_a_JsonException_that_names_the_cause(Type type, string json, string field, string cause)
    {
        var error = Assert.Throws<JsonException>(() => JsonSerializer.Deserialize(json, type));

        Assert.Contains(cause, error.Message);
        Assert.Equal(field, Assert.IsType<SatchelException>(error.InnerException).Field ?? "");
    }

    [Fact]
    public void No_form_lets_any_other_exception_out()
    {
        string[] texts =
            ["{}", "[]", "7", "\"a\"", "true", """{"id":null,"name":null,"applied":1,"type":"x"}""", """{"\ud800":1}"""];
        Assert.All(WithForms(), type => Assert.All(texts, json =>
            Assert.True(Record.Exception(() => JsonSerializer.Deserialize(json, type)) is null or JsonException, json)));
    }

    [Fact]
    public void Every_public_type_that_holds_data_has_a_form()
    {
        var data = typeof(Campaign).Assembly.GetExportedTypes().Where(type => type.Namespace == "Satchel" && !type.IsInterface
            && !type.IsSubclassOf(typeof(Exception)) && !(type.IsAbstract && type.IsSealed));

        Type[] without = [typeof(Campaign), typeof(CampaignOptions)];
        Assert.Equal(without, data.Except(WithForms()).OrderBy(type => type.Name));
    }

    [Fact]
    public void Requests_that_travel_in_a_url_have_a_strict_form_too()
    {
        AssertForm(new ForgetRequest("large"), """{"arm":"large"}""");
        AssertForm(new ExportRequest { Format = ExportFormat.Jsonl, After = 3 }, """{"format":"jsonl","after":3}""");
        Assert.Throws<JsonException>(() => JsonSerializer.Deserialize<ForgetRequest>("{}"));
        Assert.Throws<JsonException>(() => JsonSerializer.Deserialize<ExportRequest>("""{"formt":"jsonl"}"""));
    }

    [Fact]
    public void A_source_generated_context_uses_the_same_forms() =>
        Assert.Equal("""{"reward":10,"used":{"stock":1}}""", JsonSerializer.Serialize(Sold(1), Generated.Default.Outcome));

    private static IEnumerable<Type> WithForms() =>
        typeof(Campaign).Assembly.GetExportedTypes().Where(type => type.IsDefined(typeof(JsonConverterAttribute), false));

    private static void AssertForm<T>(T value, string json)
    {
        Assert.Equal(json, Whole(value));
        Assert.Equal(value, JsonSerializer.Deserialize<T>(json));
    }

    /// <summary>The value's JSON, which must survive being read, and be the same under ASP.NET's options.</summary>
    private static string Whole<T>(T value)
    {
        string json = JsonSerializer.Serialize(value);
        Assert.Equal(json, JsonSerializer.Serialize(JsonSerializer.Deserialize<T>(json), JsonSerializerOptions.Web));
        return json;
    }

    [JsonSerializable(typeof(Outcome))]
    private sealed partial class Generated : JsonSerializerContext;
}
