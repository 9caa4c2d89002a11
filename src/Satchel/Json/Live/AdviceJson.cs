using System.Text.Json;

namespace Satchel.Json;

/// <summary>The body that gives advice.</summary>
internal static class AdviceJson
{
    private static readonly string[] Known = ["total", "remaining", "low", "high"];

    public static AdviceRequest Read(Field body)
    {
        var fields = body.Object(Known);
        return (fields["total"] ?? fields["remaining"]) is null
            ? throw SatchelException.Invalid("total", $"Advice needs a number in total or remaining. DELETE clears it.")
            : new AdviceRequest
            {
                Total = fields["total"]?.Units(),
                Remaining = fields["remaining"]?.Units(),
                Low = fields["low"]?.Units(),
                High = fields["high"]?.Units(),
            };
    }

    /// <summary>Reads the fields of a stored event.</summary>
    public static Advice? ReadStored(JsonElement json) => json.Find("total")?.GetDouble() is { } total
        ? new Advice(total, json.Find("low") is null ? null : (json.Real("low"), json.Real("high")))
        : null;

    public static void WriteStored(Utf8JsonWriter json, Advice? advice)
    {
        json.WriteIfSet("total", advice?.Total);
        json.WriteIfSet("low", advice?.Range?.Low);
        json.WriteIfSet("high", advice?.Range?.High);
    }

    public static void Write(Utf8JsonWriter json, AdviceRequest request)
    {
        json.WriteStartObject();
        json.WriteIfSet("total", request.Total);
        json.WriteIfSet("remaining", request.Remaining);
        json.WriteIfSet("low", request.Low);
        json.WriteIfSet("high", request.High);
        json.WriteEndObject();
    }
}
