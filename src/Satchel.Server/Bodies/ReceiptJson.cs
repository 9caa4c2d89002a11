using System.Text.Json;
using Satchel.Json;

namespace Satchel.Server.Bodies;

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
        json.WriteStartArray("flags");
        foreach (var flag in receipt.Flags)
        {
            json.WriteStringValue(flag.Word());
        }

        json.WriteEndArray();
    }

    public static Receipt Read(JsonElement json) => new(
        json.GetProperty("applied").GetBoolean(),
        json.List("flags", flag => Words.Parse<OutcomeFlag>(flag.GetString()!, "flags")));
}
