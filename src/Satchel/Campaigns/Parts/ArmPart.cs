using System.Text.Json.Serialization;
using Satchel.Json;

namespace Satchel;

/// <summary>Some of one arm's totals, in a part of a split decision's outcome.</summary>
[JsonConverter(typeof(SatchelJsonConverter))]
public sealed record ArmPart
{
    /// <summary>Names the arm.</summary>
    public ArmPart(string arm) => Arm = Check.Given(arm);

    /// <summary>The arm's name.</summary>
    public string Arm { get; }

    /// <summary>The units of demand that the arm served.</summary>
    public double? Served { get; init => field = Check.Units(value, "served"); }

    /// <summary>What they earned.</summary>
    public decimal? Reward { get; init => field = Check.Reward(value, "reward"); }

    /// <summary>What they used of these resources.</summary>
    public Amounts? Used { get; init; }
}
