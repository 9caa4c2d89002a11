using System.Text.Json;

namespace Satchel.Json;

/// <summary>An outcome with its decision's id, and the answer to it, as the items of a list have them.</summary>
internal static class RecordJson
{
    public static void Write(Utf8JsonWriter json, RecordRequest request)
    {
        json.WriteStartObject();
        json.WriteString("id", request.Id);
        OutcomeJson.WriteFields(json, request.Outcome);
        json.WriteEndObject();
    }

    public static RecordRequest Read(Field item)
    {
        var (id, outcome) = OutcomeReader.ReadWithId(item);
        return new RecordRequest(id, outcome);
    }

    /// <summary>Its <c>status</c> is the one that the outcome alone would have got over HTTP.</summary>
    public static void WriteResult(Utf8JsonWriter json, RecordResult result)
    {
        var problem = result.Error is { } error ? Problem.Of(error) : null;
        json.WriteStartObject();
        json.WriteIfSet("id", result.Id);
        json.WriteNumber("status", problem?.Status ?? 200);
        ReceiptJson.WriteFields(json, result.Receipt);
        if (problem is not null)
        {
            Problem.Write(json.Named("error"), problem);
        }

        json.WriteEndObject();
    }

    public static RecordResult ReadResult(JsonElement json) => new(
        json.Find("id")?.GetString(),
        ReceiptJson.Read(json),
        json.Find("error") is { } error ? Problem.Read(error).ToRefusal() : null);
}
