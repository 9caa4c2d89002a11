using System.Text.Json.Serialization;
using Satchel.Json;

namespace Satchel;

/// <summary>Something that is known of a request before it is decided.</summary>
[JsonConverter(typeof(SatchelJsonConverter))]
public sealed record Feature
{
    /// <summary>Declares a feature. Its name heads a column of logs, so it cannot be a resource's or another column's.</summary>
    public Feature(string name, FeatureKind kind)
    {
        Name = FeatureRules.Name(name);
        Kind = Check.Defined(kind, $"features.{name}");
    }

    /// <summary>Up to 128 characters, with no colon or equals sign.</summary>
    public string Name { get; }

    /// <summary>Whether its values are categories or numbers.</summary>
    public FeatureKind Kind { get; }

    /// <summary>Reads a value of this feature from text, with a point for decimals. Blank text is a missing value.</summary>
    /// <exception cref="SatchelException">The feature is a number, and the text is not.</exception>
    public FeatureValue Parse(string? text) => Parse(text, $"features.{Name}");

    internal FeatureValue Parse(string? text, string field) =>
        string.IsNullOrWhiteSpace(text) ? default(FeatureValue)
        : Kind == FeatureKind.Number ? NumberText.Real(text, field)
        : text;
}
