using System.Text.Json;

namespace Satchel.Json;

/// <summary>The body that asks for a decision.</summary>
internal static class RequestJson
{
    private static readonly string[] Known = ["id", "fresh", "period", "exclude", "max", "features"];

    public static DecisionRequest Read(Field body)
    {
        var fields = body.Object(Known);
        return new DecisionRequest
        {
            Id = fields["id"]?.Text(),
            Fresh = fields["fresh"]?.Truth() ?? false,
            Period = (int?)fields["period"]?.Whole(1, int.MaxValue - 1),
            Exclude = fields["exclude"] is { } exclude ? Array.ConvertAll(exclude.List(Limits.Arms), arm => arm.Text()) : [],
            Features = FeatureJson.Read(fields["features"]),
            Max = fields["max"]?.Entries(Limits.Arms).ToDictionary(arm => arm.Key, arm => OutcomeReader.ReadAmounts(arm.Value))!,
        };
    }

    public static void Write(Utf8JsonWriter json, DecisionRequest request)
    {
        json.WriteStartObject();
        json.WriteIfSet("id", request.Id);
        json.WriteIfTrue("fresh", request.Fresh);
        json.WriteIfSet("period", request.Period);
        json.WriteList("exclude", request.Exclude, (list, arm) => list.WriteStringValue(arm));
        json.WriteFeatures(request.Features);
        if (request.Max.Count > 0)
        {
            json.WriteMap("max", request.Max, JsonText.Write);
        }

        json.WriteEndObject();
    }
}
