using System.Text.Json.Serialization;
using Satchel.Json;

namespace Satchel;

/// <summary>
/// The campaign so far against its baseline: one arm for all demand, until its share of a budget is gone. The numbers are null
/// while there is too little evidence.
/// </summary>
[JsonConverter(typeof(SatchelJsonConverter))]
public sealed class BaselineReport
{
    internal BaselineReport(string arm) => Arm = arm;

    /// <summary>The baseline arm.</summary>
    public string Arm { get; }

    /// <summary>What the evidence allows one to say.</summary>
    public BaselineVerdict Verdict { get; internal init; }

    /// <summary>What the baseline would have earned.</summary>
    public double? Reward { get; internal init; }

    /// <summary>The share of the demand that it would have served before a budget stopped it, from 0 to 1.</summary>
    public double? Share { get; internal init; }

    /// <summary>How much more the campaign has earned. It is negative for a loss.</summary>
    public double? Gain { get; internal init; }

    /// <summary>The lower end of the gain's 95% interval.</summary>
    public double? GainLow { get; internal init; }

    /// <summary>The upper end of the gain's 95% interval.</summary>
    public double? GainHigh { get; internal init; }
}
