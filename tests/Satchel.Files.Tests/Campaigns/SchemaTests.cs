using System.Text.Json.Nodes;
using Satchel.Files.Campaigns;
using Satchel.Files.Tables;
using Satchel.Forecasting;
using Satchel.Json;
using Satchel.Policies;
using Satchel.Simulation;

namespace Satchel.Files.Tests.Campaigns;

/// <summary>Keeps docs/reference/campaign.schema.json in step with the reader.</summary>
public sealed class SchemaTests
{
    private static readonly JsonNode Schema =
        JsonNode.Parse(File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "campaign.schema.json")));

    [Fact]
    public void The_schema_has_the_readers_keys()
    {
        var expected = new Dictionary<string, IEnumerable<string>>
        {
            [""] = SpecKeys.File,
            ["amounts"] = ["reward"],
            ["ar1"] = Keys.Ar1,
            ["arm"] = ArmJson.Keys,
            ["arm.min"] = ["reward"],
            ["demand"] = SpecKeys.Demand.Names(),
            ["demand.events.items"] = DemandEventJson.Keys,
            ["feedback"] = SpecKeys.Feedback.Names(),
            ["log"] = Keys.Log,
            ["plainTable"] = Keys.PlainTable,
            ["policy"] = PolicyJson.Keys,
            ["priorRow"] = PriorJson.RowKeys,
            ["process"] = Keys.Process,
            ["simulation"] = Keys.Simulation,
            ["simulation.advice.items.anyOf[1]"] = ["total", "low", "high"],
            ["table"] = SeriesJson.TableKeys,
            ["timedList"] = SeriesJson.ListKeys,
            ["window"] = BudgetJson.Keys,
        };

        Assert.Equal(Lines(expected), Lines(Find("properties", keys => keys.AsObject().Select(key => key.Key))));
    }

    [Fact]
    public void The_schema_has_the_readers_choices()
    {
        var expected = new Dictionary<string, IEnumerable<string>>
        {
            ["decide"] = Words.Of<DecideMode>(),
            ["featureKind"] = Words.Of<FeatureKind>(),
            ["feedback.hold"] = Words.Of<HoldRule>(),
            ["feedback.missing"] = Words.Of<MissingOutcome>(),
            ["feedback.missingReward"] = Words.Of<MissingReward>(),
            ["forecast"] = ForecasterCatalog.Names.Append(ExactForecaster.Name),
            ["log.dateOrder"] = Words.Of<DateOrder>(),
            ["log.decimal"] = Words.Of<DecimalMark>(),
            ["plainTable.decimal"] = Words.Of<DecimalMark>(),
            ["policyName"] = PolicyCatalog.Names,
            ["serve"] = Words.Of<ServeRule>(),
            ["simulation.noise"] = Words.Of<Noise>(),
            ["simulation.outcomes"] = Words.Of<OutcomeKind>(),
            ["simulation.stopping"] = Words.Of<Stopping>(),
            ["table.dateOrder"] = Words.Of<DateOrder>(),
            ["table.decimal"] = Words.Of<DecimalMark>(),
            ["table.missing"] = Words.Of<MissingDemand>(),
        };

        Assert.Equal(Lines(expected), Lines(Find("enum", choices => choices.AsArray().GetValues<string>())));
    }

    [Fact]
    public void The_schema_has_the_readers_limits()
    {
        var (keys, definitions) = (Schema["properties"], Schema["definitions"]);

        Assert.Equal(Limits.Periods, (int)keys["periods"]["maximum"]);
        Assert.Equal(Limits.Arms, (int)keys["arms"]["maxItems"]);
        Assert.Equal(Limits.Resources, (int)keys["budgets"]["maxProperties"]);
        Assert.Equal(Limits.Features, (int)keys["features"]["maxProperties"]);
        Assert.Equal(Limits.NameLength, (int)definitions["name"]["maxLength"]);
        Assert.Equal(Limits.Amount, (decimal)definitions["amount"]["maximum"]);
    }

    /// <summary>Every use of a schema keyword, by the definition and key that it belongs to.</summary>
    private static Dictionary<string, IEnumerable<string>> Find(string keyword, Func<JsonNode, IEnumerable<string>> read) =>
        Maps(Schema).Where(map => map.ContainsKey(keyword)).ToDictionary(Place, map => read(map[keyword]));

    private static IEnumerable<JsonObject> Maps(JsonNode node) => node switch
    {
        JsonObject map => map.SelectMany(entry => Maps(entry.Value)).Prepend(map),
        JsonArray list => list.SelectMany(Maps),
        _ => [],
    };

    private static string Place(JsonObject map) =>
        string.Join('.', map.GetPath().Split('.').Except(["$", "definitions", "properties"]));

    private static string[] Lines(Dictionary<string, IEnumerable<string>> lists) =>
        [.. lists.Select(list => $"{list.Key}: {string.Join(' ', list.Value.Order())}").Order()];
}
