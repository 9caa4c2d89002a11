using System.Text.Json.Serialization;
using Satchel.Json;

namespace Satchel;

/// <summary>The requests that are alike in one feature.</summary>
[JsonConverter(typeof(SatchelJsonConverter))]
public sealed class FeatureGroup
{
    internal FeatureGroup(string label) => Label = label;

    /// <summary>For people: a category, or a range of numbers.</summary>
    public string Label { get; }

    /// <summary>Their share of the recent requests.</summary>
    public double Requests { get; internal init; }

    /// <summary>The share of them that each arm gets, <c>none</c> included. An arm that gets none is left out.</summary>
    public IReadOnlyDictionary<string, double> Shares { get; internal init; } = new Dictionary<string, double>();
}
