using System.Text.Json.Serialization;
using Satchel.Json;

namespace Satchel;

/// <summary>How much of a budget a per-request decision holds until it is settled.</summary>
[JsonConverter(typeof(SatchelJsonConverter))]
public enum HoldRule
{
    /// <summary>The arm's max, so that outcomes within their allowances never pass a budget.</summary>
    Max,

    /// <summary>The arm's expected use, for rare conversions. A budget may be overshot.</summary>
    Expected,
}
