using System.Text.Json;

namespace Satchel.Json;

/// <summary>A plan as it is stored. Arms go by their place in the campaign, counted from 0, and <c>none</c> is -1.</summary>
internal static class PlanJson
{
    public static void Write(Utf8JsonWriter json, Plan plan)
    {
        json.WriteStartObject();
        json.WriteNumber("period", plan.Period);
        json.WriteNumber("advice", plan.Advice);
        json.WriteList("arms", plan.Mix, (list, share) => list.WriteNumberValue(share.Arm));
        json.WriteList("shares", plan.Mix, (list, share) => list.WriteNumberValue(share.Share));
        json.WriteList("shadowPrices", plan.ShadowPrices, (list, price) => list.WriteNumberValue(price));
        json.WriteNumber("serves", plan.Serves);
        json.WriteList("fallbacks", plan.Fallbacks, (list, arm) => list.WriteNumberValue(arm));
        json.WriteEndObject();
    }

    public static Plan Read(JsonElement json)
    {
        int[] arms = json.List("arms", arm => arm.GetInt32());
        double[] shares = json.List("shares", share => share.GetDouble());
        ArmShare[] mix = [.. arms.Zip(shares, (arm, share) => new ArmShare(arm, share))];
        double[] shadowPrices = json.List("shadowPrices", price => price.GetDouble());
        return new Plan(json.GetProperty("period").GetInt32(), json.GetProperty("advice").GetDouble(), mix, shadowPrices)
        {
            Serves = json.GetProperty("serves").GetInt32(),
            Fallbacks = json.List("fallbacks", arm => arm.GetInt32()),
        };
    }
}
