using System.Text.Json;
using Satchel.Json;

namespace Satchel.Server.Bodies;

/// <summary>The body that gives advice: the total demand, or the demand still to come.</summary>
internal sealed record AdviceRequest(double? Total, double? Remaining)
{
    private static readonly string[] Known = ["total", "remaining"];

    /// <summary>Returns to the forecaster.</summary>
    public static AdviceRequest Clear { get; } = new(null, null);

    public static AdviceRequest Read(Field body)
    {
        var fields = body.Object(Known);
        return new AdviceRequest(fields["total"]?.Units(), fields["remaining"]?.Units()) switch
        {
            (null, null) =>
                throw SatchelException.Invalid("total", $"Advice needs a number in total or remaining. DELETE clears it."),
            (not null, not null) =>
                throw SatchelException.Invalid("remaining", $"Advice is either total or remaining. Give only one."),
            var advice => advice,
        };
    }

    public static void Write(Utf8JsonWriter json, AdviceRequest request)
    {
        json.WriteStartObject();
        json.WriteIfSet("total", request.Total);
        json.WriteIfSet("remaining", request.Remaining);
        json.WriteEndObject();
    }
}
