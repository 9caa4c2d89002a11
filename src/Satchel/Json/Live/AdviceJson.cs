using System.Text.Json;

namespace Satchel.Json;

/// <summary>The body that gives advice.</summary>
internal static class AdviceJson
{
    private static readonly string[] Known = ["total", "remaining"];

    public static AdviceRequest Read(Field body)
    {
        var fields = body.Object(Known);
        return (fields["total"] ?? fields["remaining"]) is null
            ? throw SatchelException.Invalid("total", $"Advice needs a number in total or remaining. DELETE clears it.")
            : new AdviceRequest { Total = fields["total"]?.Units(), Remaining = fields["remaining"]?.Units() };
    }

    public static void Write(Utf8JsonWriter json, AdviceRequest request)
    {
        json.WriteStartObject();
        json.WriteIfSet("total", request.Total);
        json.WriteIfSet("remaining", request.Remaining);
        json.WriteEndObject();
    }
}
