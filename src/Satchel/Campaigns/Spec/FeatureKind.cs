using System.Text.Json.Serialization;
using Satchel.Json;

namespace Satchel;

/// <summary>What a feature's values are.</summary>
[JsonConverter(typeof(SatchelJsonConverter))]
public enum FeatureKind
{
    /// <summary>Text, such as a task or a country. New values may turn up at any time.</summary>
    Category,

    /// <summary>A number on any scale.</summary>
    Number,
}
