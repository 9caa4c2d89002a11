using System.Text.Json;

namespace Satchel.Json;

/// <summary>The <c>features</c> of a status.</summary>
internal static class FeatureReportJson
{
    public static void Write(Utf8JsonWriter json, FeatureReport report)
    {
        json.WriteStartObject();
        json.WriteIfSet("gain", report.Gain);
        json.WriteArray("effects", report.Effects, Write);
        json.WriteEndObject();
    }

    public static FeatureReport Read(JsonElement json) =>
        new() { Gain = json.Find("gain")?.GetDouble(), Effects = json.List("effects", ReadEffect) };

    public static void Write(Utf8JsonWriter json, FeatureEffect effect)
    {
        json.WriteStartObject();
        json.WriteString("name", effect.Name);
        json.WriteNumber("importance", effect.Importance);
        json.WriteArray("groups", effect.Groups, Write);
        json.WriteEndObject();
    }

    public static FeatureEffect ReadEffect(JsonElement json) =>
        new(json.Text("name")) { Importance = json.Real("importance"), Groups = json.List("groups", ReadGroup) };

    public static void Write(Utf8JsonWriter json, FeatureGroup group)
    {
        json.WriteStartObject();
        json.WriteString("label", group.Label);
        json.WriteNumber("requests", group.Requests);
        json.WriteMap("shares", group.Shares, (map, share) => map.WriteNumberValue(share));
        json.WriteEndObject();
    }

    public static FeatureGroup ReadGroup(JsonElement json) =>
        new(json.Text("label")) { Requests = json.Real("requests"), Shares = json.Map("shares", share => share.GetDouble()) };
}
