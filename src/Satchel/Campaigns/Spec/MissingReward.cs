using System.Text.Json.Serialization;
using Satchel.Json;

namespace Satchel;

/// <summary>What a reward that never comes teaches, when an outcome is reported in parts.</summary>
[JsonConverter(typeof(SatchelJsonConverter))]
public enum MissingReward
{
    /// <summary>Nothing: only some answers get rated, and the estimates rest on those.</summary>
    Unknown,

    /// <summary>That the decision earned nothing: only successes are reported.</summary>
    Zero,
}
