using System.Text.Json.Serialization;
using Satchel.Json;

namespace Satchel;

/// <summary>What one decision covers.</summary>
[JsonConverter(typeof(SatchelJsonConverter))]
public enum DecideMode
{
    /// <summary>One arm for a whole period, as in the paper.</summary>
    PerPeriod,

    /// <summary>Shares of a whole period's traffic.</summary>
    Split,

    /// <summary>One arm for one unit of demand.</summary>
    PerRequest,
}
