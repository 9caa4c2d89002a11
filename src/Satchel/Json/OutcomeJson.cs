using System.Text.Json;

namespace Satchel.Json;

/// <summary>An outcome as callers send it and as it is stored. This reader trusts its input, so that replay is quick.</summary>
internal static class OutcomeJson
{
    public static void Write(Utf8JsonWriter json, Outcome outcome)
    {
        json.WriteStartObject();
        WriteFields(json, outcome);
        json.WriteEndObject();
    }

    public static void WriteFields(Utf8JsonWriter json, Outcome outcome)
    {
        json.WriteIfSet("demand", outcome.Demand);
        WriteTotals(json, outcome.Served, outcome.Reward, outcome.Used);
        if (outcome.Arms is { } arms)
        {
            json.WriteStartObject("arms");
            foreach (var part in arms)
            {
                json.WriteStartObject(part.Arm);
                WriteTotals(json, part.Served, part.IsRated ? part.Reward : null, part.Used);
                json.WriteEndObject();
            }

            json.WriteEndObject();
        }

        if (outcome.Revision is { } revision)
        {
            json.WriteNumber("revision", revision);
        }
    }

    /// <summary>Outside an outcome, an arm's totals have no key to stand under, so they name their arm.</summary>
    public static void Write(Utf8JsonWriter json, ArmOutcome row)
    {
        json.WriteStartObject();
        json.WriteString("arm", row.Arm);
        WriteTotals(json, row.Served, row.IsRated ? row.Reward : null, row.Used);
        json.WriteFeatures(row.Features);
        json.WriteEndObject();
    }

    public static Outcome Read(JsonElement json) => new()
    {
        Demand = json.Find("demand")?.GetDouble(),
        Served = json.Find("served")?.GetDouble(),
        Reward = json.Find("reward")?.GetDecimal(),
        Used = json.Amounts("used"),
        Arms = json.Find("arms")?.EnumerateObject().Select(part => ReadPart(part.Name, part.Value)).ToArray(),
        Revision = json.Find("revision")?.GetInt64(),
    };

    private static ArmOutcome ReadPart(string arm, JsonElement json) =>
        ArmOutcome.SoFar(arm, json.GetProperty("served").GetDouble(), json.Find("reward")?.GetDecimal(), json.Amounts("used"));

    public static void WriteTotals(Utf8JsonWriter json, double? served, decimal? reward, Amounts used)
    {
        json.WriteIfSet("served", served);
        if (reward is { } earned)
        {
            json.WriteNumber("reward", earned);
        }

        if (used.Count > 0)
        {
            json.WriteAmounts("used", used);
        }
    }
}
