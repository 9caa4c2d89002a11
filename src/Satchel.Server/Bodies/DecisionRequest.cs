using System.Text.Json;
using Satchel.Json;

namespace Satchel.Server.Bodies;

/// <summary>The body that asks for a decision.</summary>
internal sealed record DecisionRequest(string? Id, int? Period, string[] Exclude)
{
    private static readonly string[] Known = ["id", "period", "exclude"];

    public static DecisionRequest Read(Field body)
    {
        var fields = body.Object(Known);
        return new DecisionRequest(
            fields["id"]?.Text(),
            (int?)fields["period"]?.Whole(1, int.MaxValue - 1),
            fields["exclude"] is { } exclude ? Array.ConvertAll(exclude.List(Limits.Arms), arm => arm.Text()) : []);
    }

    public static void Write(Utf8JsonWriter json, DecisionRequest request)
    {
        json.WriteStartObject();
        json.WriteIfSet("id", request.Id);
        json.WriteIfSet("period", request.Period);
        json.WriteList("exclude", request.Exclude, (list, arm) => list.WriteStringValue(arm));
        json.WriteEndObject();
    }
}
