using System.Text.Json.Serialization;
using Satchel.Json;

namespace Satchel;

/// <summary>How one feature bears on the decisions.</summary>
[JsonConverter(typeof(SatchelJsonConverter))]
public sealed class FeatureEffect
{
    internal FeatureEffect(string name) => Name = name;

    /// <summary>The feature's name.</summary>
    public string Name { get; }

    /// <summary>Its part, from 0 to 1, in what tells requests apart.</summary>
    public double Importance { get; internal init; }

    /// <summary>Who gets which arm: its commonest categories, or ranges of its numbers.</summary>
    public IReadOnlyList<FeatureGroup> Groups { get; internal init; } = [];
}
