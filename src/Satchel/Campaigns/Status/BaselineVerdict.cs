using System.Text.Json.Serialization;
using Satchel.Json;

namespace Satchel;

/// <summary>How a campaign compares with its baseline.</summary>
[JsonConverter(typeof(SatchelJsonConverter))]
public enum BaselineVerdict
{
    /// <summary>The baseline has had too few outcomes to say what it would have earned.</summary>
    TooLittleEvidence,

    /// <summary>The gain's interval holds 0.</summary>
    Unclear,

    /// <summary>The whole interval is above 0.</summary>
    Gain,

    /// <summary>The whole interval is below 0.</summary>
    Loss,
}
