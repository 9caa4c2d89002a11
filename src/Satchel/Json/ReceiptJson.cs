using System.Text.Json;

namespace Satchel.Json;

/// <summary>The answer to an outcome.</summary>
internal static class ReceiptJson
{
    public static void Write(Utf8JsonWriter json, Receipt receipt)
    {
        json.WriteStartObject();
        WriteFields(json, receipt);
        json.WriteEndObject();
    }

    public static void WriteFields(Utf8JsonWriter json, Receipt receipt)
    {
        json.WriteBoolean("applied", receipt.Applied);
        WriteFlags(json, receipt.Flags ?? []);
        json.WriteList("warnings", receipt.Warnings, StatusJson.Write);
        if (receipt.StandingRevision is { } standing)
        {
            json.WriteNumber("standingRevision", standing);
        }
    }

    public static void WriteFlags(Utf8JsonWriter json, IReadOnlyList<OutcomeFlag> flags) =>
        json.WriteArray("flags", flags, (list, flag) => list.WriteStringValue(flag.Word()));

    public static Receipt Read(JsonElement json) => new(json.GetProperty("applied").GetBoolean(), json.List("flags", ReadFlag))
    {
        StandingRevision = json.Find("standingRevision")?.GetInt64(),
    };

    public static OutcomeFlag ReadFlag(JsonElement flag) => Words.Parse<OutcomeFlag>(flag.GetString()!, "flags");
}
