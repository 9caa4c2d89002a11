using System.Text.Json.Serialization;
using Satchel.Json;

namespace Satchel;

/// <summary>One option: a price, a bid, an offer or a model.</summary>
[JsonConverter(typeof(SatchelJsonConverter))]
public sealed record Arm
{
    /// <summary>The name of the arm that always exists, earns nothing and uses nothing.</summary>
    public const string None = "none";

    /// <summary>Creates an arm from the most that one unit of demand can earn and use on it.</summary>
    public Arm(string name, decimal maxReward, Amounts? maxUse = null)
    {
        Name = Check.Name(name, "name");
        if (name.Equals(None, StringComparison.OrdinalIgnoreCase))
        {
            throw SatchelException.Invalid("name", $"The arm '{name}' always exists, and earns nothing. Choose another name.");
        }

        MaxReward = maxReward;
        MaxUse = maxUse ?? [];
    }

    /// <summary>Up to 128 characters, unique in its campaign.</summary>
    public string Name { get; }

    /// <summary>The most that one unit of demand can earn.</summary>
    public decimal MaxReward { get; init => field = Check.Amount(value, "max.reward"); }

    /// <summary>The least that one unit of demand can earn: 0 by default, or a loss such as a refund.</summary>
    public decimal MinReward
    {
        get;
        init => field = value <= 0 ? Check.Reward(value, "min.reward")!.Value : throw SatchelException.Invalid(
            "min.reward", $"min.reward is {value}, but it cannot be above 0. Leave it out unless the arm can make a loss.");
    }

    /// <summary>The most of each resource that one unit of demand can use.</summary>
    public Amounts MaxUse { get; init; }

    /// <summary>A paused arm is never chosen, and keeps what was learnt about it.</summary>
    public bool Paused { get; init; }
}
