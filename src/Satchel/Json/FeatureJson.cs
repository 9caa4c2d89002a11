using System.Text.Json;
using Satchel.Documents;

namespace Satchel.Json;

/// <summary>The features that a campaign declares, and the values that a request gives them: both are maps by name.</summary>
internal static class FeatureJson
{
    public static void WriteKinds(Utf8JsonWriter json, string key, IReadOnlyList<Feature> features)
    {
        if (features.Count > 0)
        {
            json.WriteStartObject(key);
            foreach (var feature in features)
            {
                json.WriteString(feature.Name, feature.Kind.Word());
            }

            json.WriteEndObject();
        }
    }

    public static Feature[] ReadKinds(Value map) =>
    [
        .. from entry in map.Entries("{ task: category, length: number }")
           select new Feature(entry.Key, entry.Value.Choice<FeatureKind>()),
    ];

    /// <summary>Outside a campaign, a feature has no key to stand under.</summary>
    public static void WriteAlone(Utf8JsonWriter json, Feature feature)
    {
        json.WriteStartObject();
        json.WriteString("name", feature.Name);
        json.WriteString("kind", feature.Kind.Word());
        json.WriteEndObject();
    }

    public static Feature ReadAlone(Field feature)
    {
        var fields = feature.Object(["name", "kind"]);
        return new Feature(fields.Required("name").Text(), Words.Parse<FeatureKind>(fields.Required("kind").Text(), "kind"));
    }

    /// <summary>Writes the field <c>features</c>, unless there are no values.</summary>
    public static void WriteFeatures(this Utf8JsonWriter json, FeatureValues values)
    {
        if (values.Count > 0)
        {
            Write(json.Named("features"), values);
        }
    }

    public static void Write(Utf8JsonWriter json, FeatureValues values)
    {
        json.WriteStartObject();
        json.WriteEach(values);
        json.WriteEndObject();
    }

    public static void WriteEach(this Utf8JsonWriter json, FeatureValues values)
    {
        foreach (var (name, value) in values.Items)
        {
            Write(json.Named(name), value);
        }
    }

    public static void Write(Utf8JsonWriter json, FeatureValue value)
    {
        if (value.Number is { } number)
        {
            json.WriteNumberValue(number);
        }
        else
        {
            json.WriteStringValue(value.Category);
        }
    }

    public static FeatureValues Read(Field? values) =>
        values is { } map ? [.. map.Entries(Limits.Features).Select(each => (each.Key, each.Value.FeatureValue()))] : [];

    /// <summary>Reads what <see cref="WriteFeatures"/> wrote, and trusts it.</summary>
    public static FeatureValues Features(this JsonElement json) => json.Find("features") is { } map
        ? [.. map.EnumerateObject().Select(each => (each.Name, Stored(each.Value)))]
        : [];

    private static FeatureValue Stored(JsonElement value) =>
        value.ValueKind == JsonValueKind.Number ? value.GetDouble() : value.GetString();
}
