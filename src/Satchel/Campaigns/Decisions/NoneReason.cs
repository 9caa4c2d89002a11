using System.Text.Json.Serialization;
using Satchel.Json;

namespace Satchel;

/// <summary>Why the answer is <c>none</c>.</summary>
[JsonConverter(typeof(SatchelJsonConverter))]
public enum NoneReason
{
    /// <summary>The campaign's clock has not reached its start.</summary>
    NotStarted,

    /// <summary>The horizon has passed.</summary>
    Finished,

    /// <summary>No arm fits in what is free.</summary>
    NoBudget,

    /// <summary>Every arm is paused or excluded.</summary>
    NoArm,

    /// <summary>The policy keeps the budget for later.</summary>
    Saving,
}
