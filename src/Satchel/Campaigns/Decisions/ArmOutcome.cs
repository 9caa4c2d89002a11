using System.Text.Json.Serialization;
using Satchel.Json;

namespace Satchel;

/// <summary>What one arm earned and used in all, over some units of demand: part of a split outcome, or a row of a log.</summary>
[JsonConverter(typeof(SatchelJsonConverter))]
public sealed record ArmOutcome
{
    /// <summary>Creates the totals of an arm.</summary>
    public ArmOutcome(string arm, double served, decimal reward, Amounts? used = null)
    {
        ArgumentNullException.ThrowIfNull(arm);
        Arm = arm;
        Served = Check.Units(served, "served");
        Reward = Check.Reward(reward, "reward")!.Value;
        Used = used ?? [];
    }

    /// <summary>The arm's name.</summary>
    public string Arm { get; }

    /// <summary>The units of demand that the arm served.</summary>
    public double Served { get; }

    /// <summary>What they earned.</summary>
    public decimal Reward { get; }

    /// <summary>False in an outcome so far whose reward has not come. It then reads as 0.</summary>
    public bool IsRated { get; private init; } = true;

    /// <summary>What they used.</summary>
    public Amounts Used { get; }

    /// <summary>In a row of a prior, what was known of its requests.</summary>
    public FeatureValues Features { get; init; } = [];

    /// <summary>Totals whose reward may be unknown.</summary>
    internal static ArmOutcome SoFar(string arm, double served, decimal? reward, Amounts used) =>
        new(arm, served, reward ?? 0, used) { IsRated = reward is not null || arm == Satchel.Arm.None };
}
