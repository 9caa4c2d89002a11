using System.Text.Json.Serialization;
using Satchel.Json;

namespace Satchel;

/// <summary>What the features have shown so far. It is the policy's estimate, over the recent requests.</summary>
[JsonConverter(typeof(SatchelJsonConverter))]
public sealed class FeatureReport
{
    internal FeatureReport()
    {
    }

    /// <summary>The reward gained over the best mix that ignores features: 0.05 is 5%. Null while it cannot be told.</summary>
    public double? Gain { get; internal init; }

    /// <summary>Each feature, the most important first.</summary>
    public IReadOnlyList<FeatureEffect> Effects { get; internal init; } = [];
}
