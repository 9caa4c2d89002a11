using System.Text.Json;
using Satchel.Documents;

namespace Satchel.Json;

/// <summary>A campaign's <c>prior</c>: a log's file, or its rows, each with the log's columns as its keys.</summary>
internal static class PriorJson
{
    /// <summary>A row also has a key for each resource and each feature.</summary>
    public static readonly string[] RowKeys = ["arm", "reward", "served", "time", "period", "probability"];

    public static void WriteRow(Utf8JsonWriter json, ArmOutcome row)
    {
        json.WriteStartObject();
        json.WriteString("arm", row.Arm);
        json.WriteNumber("served", row.Served);
        json.WriteNumber("reward", row.Reward);
        json.WriteEach(row.Used);
        json.WriteEach(row.Features);
        json.WriteEndObject();
    }

    public static IReadOnlyList<ArmOutcome> Read(Value prior, CampaignSpec spec, SpecSources sources)
    {
        if (!prior.IsList)
        {
            return sources.ReadPrior(prior, spec);
        }

        var amounts = new AmountsReader(spec.Budgets);
        var arms = new ArmNames(spec.Arms.Select(arm => arm.Name).Append(Arm.None));
        string[] columns =
            [.. RowKeys, .. spec.Budgets.Select(budget => budget.Resource), .. spec.Features.Select(feature => feature.Name)];
        return prior.List(item =>
        {
            var row = item.Section(columns);
            var arm = row.Required("arm");
            decimal reward = row.Required("reward").Reward();
            return new ArmOutcome(arms.Find(arm.Text(), arm.Field), row["served"]?.Units() ?? 1, reward, amounts.Use(row))
            {
                Features = ReadFeatures(item, row, spec.Features),
            };
        });
    }

    private static FeatureValues ReadFeatures(Value item, Section row, IReadOnlyList<Feature> features)
    {
        (string, FeatureValue)[] values =
            [.. features.Select(each => (each.Name, row[each.Name] is { } cell ? each.Parse(cell.Text(), cell.Field) : default))];
        return item.Blame(() => FeatureValues.Create(values));
    }
}
