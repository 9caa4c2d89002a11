using System.Text.Json;

namespace Satchel.Json;

/// <summary>The answers that are a decision with more beside it: one that is read back, and an item of a list.</summary>
internal static class DecisionStatusJson
{
    public static void Write(Utf8JsonWriter json, DecisionStatus status)
    {
        json.WriteStartObject();
        DecisionJson.WriteVisible(json, status.Decision);
        json.WriteBoolean("open", status.IsOpen);
        json.WriteBoolean("expired", status.IsExpired);
        json.WriteAmounts("held", status.Held);
        if (status.Outcome is { } outcome)
        {
            OutcomeJson.Write(json.Named("outcome"), outcome);
        }

        ReceiptJson.WriteFlags(json, status.Flags);
        json.WriteEndObject();
    }

    public static DecisionStatus Read(JsonElement json) => new(DecisionJson.Read(json))
    {
        IsOpen = json.IsTrue("open"),
        IsExpired = json.IsTrue("expired"),
        Held = json.Amounts("held"),
        Outcome = json.Find("outcome") is { } outcome ? OutcomeJson.Read(outcome) : null,
        Flags = json.List("flags", ReceiptJson.ReadFlag),
    };

    /// <summary>Its <c>status</c> is the one that the request alone would have got over HTTP.</summary>
    public static void WriteResult(Utf8JsonWriter json, DecideResult result)
    {
        json.WriteStartObject();
        if (result.Error is { } error)
        {
            var problem = Problem.Of(error);
            json.WriteNumber("status", problem.Status);
            Problem.Write(json.Named("error"), problem);
        }
        else
        {
            json.WriteNumber("status", 200);
            DecisionJson.WriteVisible(json, result.Decision!);
        }

        json.WriteEndObject();
    }

    public static DecideResult ReadResult(JsonElement json) =>
        json.Find("error") is { } error ? new(null, Problem.Read(error).ToRefusal()) : new(DecisionJson.Read(json));
}
