using System.Text.Json;

namespace Satchel.Json;

/// <summary>A decision as it is stored: the fields that a caller sees, then those that replay needs.</summary>
internal static class DecisionJson
{
    /// <summary>Writes the decision as a caller sees it.</summary>
    public static void WriteAnswer(Utf8JsonWriter json, Decision decision)
    {
        json.WriteStartObject();
        WriteVisible(json, decision);
        json.WriteEndObject();
    }

    public static void Write(Utf8JsonWriter json, Decision decision)
    {
        json.WriteStartObject();
        WriteVisible(json, decision);
        json.WriteNumber("sequence", decision.Sequence);
        json.WriteNumber("advice", decision.Advice);
        json.WriteIfSet("units", decision.Units == 1 ? null : decision.Units);
        json.WriteIfSet("missing", decision.Missing == MissingOutcome.Zero ? null : decision.Missing.Word());
        json.WriteIfSet("missingReward", decision.MissingReward == MissingReward.Unknown ? null : decision.MissingReward.Word());
        json.WriteIfSet("rewardDue", decision.RewardDue);
        json.WriteList("scores", decision.Scores, WriteScore);
        if (!decision.Held.Equals(decision.Allowance))
        {
            json.WriteAmounts("held", decision.Held);
        }

        json.WriteEndObject();
    }

    /// <summary>Reads either form.</summary>
    public static Decision Read(JsonElement json)
    {
        var allowance = json.Amounts("allowance");
        return new Decision(json.Text("id"), json.GetProperty("period").GetInt32())
        {
            Arm = json.Find("arm")?.GetString(),
            Probability = json.Find("probability")?.GetDouble(),
            Shares = json.Find("shares") is null ? null : json.Map("shares", share => share.GetDouble()),
            Reason = json.Choice<NoneReason>("reason"),
            Allowance = allowance,
            ExpiresAt = json.Find("expiresAt")?.GetDateTimeOffset(),
            Features = json.Features(),
            Scores = json.List("scores", each => new ArmScore(each[0].GetInt32(), each[1].GetSingle(), each[2].GetSingle())),
            Sequence = json.Find("sequence")?.GetInt64() ?? 0,
            Advice = json.Find("advice")?.GetDouble() ?? 0,
            Units = json.Find("units")?.GetDouble() ?? 1,
            Missing = json.Choice<MissingOutcome>("missing") ?? MissingOutcome.Zero,
            MissingReward = json.Choice<MissingReward>("missingReward") ?? MissingReward.Unknown,
            RewardDue = json.Find("rewardDue")?.GetDateTimeOffset(),
            Held = json.Find("held") is null ? allowance : json.Amounts("held"),
        };
    }

    private static void WriteScore(Utf8JsonWriter json, ArmScore score)
    {
        // They are only shown, and a float's digits are half as long.
        json.WriteStartArray();
        json.WriteNumberValue(score.Arm);
        json.WriteNumberValue((float)score.Reward);
        json.WriteNumberValue((float)Math.Min(score.Cost, float.MaxValue));
        json.WriteEndArray();
    }

    public static void WriteVisible(Utf8JsonWriter json, Decision decision)
    {
        json.WriteString("id", decision.Id);
        json.WriteNumber("period", decision.Period);
        json.WriteIfSet("arm", decision.Arm);
        json.WriteIfSet("probability", decision.Probability);
        if (decision.Shares is { } shares)
        {
            json.WriteMap("shares", shares, (map, share) => map.WriteNumberValue(share));
        }

        json.WriteIfSet("reason", decision.Reason?.Word());
        json.WriteAmounts("allowance", decision.Allowance);
        json.WriteIfSet("expiresAt", decision.ExpiresAt);
        json.WriteFeatures(decision.Features);
    }
}
