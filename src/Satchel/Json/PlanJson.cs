using System.Text.Json;
using Satchel.Features;

namespace Satchel.Json;

/// <summary>A plan as it is stored. Arms go by their place in the campaign, counted from 0, and <c>none</c> is -1.</summary>
internal static class PlanJson
{
    public static void Write(Utf8JsonWriter json, Plan plan)
    {
        json.WriteStartObject();
        json.WriteNumber("period", plan.Period);
        json.WriteNumber("advice", plan.Advice);
        WriteShares(json, plan.Mix);
        json.WriteList("shadowPrices", plan.ShadowPrices, (list, price) => list.WriteNumberValue(price));
        json.WriteNumber("serves", plan.Serves);
        json.WriteList("fallbacks", plan.Fallbacks, (list, arm) => list.WriteNumberValue(arm));
        if (plan.Tactics is { } tactics)
        {
            json.WriteStartObject("tactics");
            json.WriteNumber("horizon", tactics.Horizon);
            json.WriteNumber("temperature", tactics.Temperature);
            WriteShares(json, tactics.Probes);
            json.WriteEndObject();
        }

        json.WriteEndObject();
    }

    public static Plan Read(JsonElement json)
    {
        var mix = ReadShares(json);
        double[] shadowPrices = json.List("shadowPrices", price => price.GetDouble());
        return new Plan(json.GetProperty("period").GetInt32(), json.GetProperty("advice").GetDouble(), mix, shadowPrices)
        {
            Serves = json.GetProperty("serves").GetInt32(),
            Fallbacks = json.List("fallbacks", arm => arm.GetInt32()),
            Tactics = json.TryGetProperty("tactics", out var tactics) ? ReadTactics(tactics) : null,
        };
    }

    private static Tactics ReadTactics(JsonElement json) =>
        new(json.GetProperty("horizon").GetDouble(), json.GetProperty("temperature").GetDouble(), ReadShares(json));

    private static void WriteShares(Utf8JsonWriter json, ArmShare[] shares)
    {
        json.WriteList("arms", shares, (list, share) => list.WriteNumberValue(share.Arm));
        json.WriteList("shares", shares, (list, share) => list.WriteNumberValue(share.Share));
    }

    private static ArmShare[] ReadShares(JsonElement json)
    {
        int[] arms = json.List("arms", arm => arm.GetInt32());
        return [.. arms.Zip(json.List("shares", share => share.GetDouble()), (arm, share) => new ArmShare(arm, share))];
    }
}
