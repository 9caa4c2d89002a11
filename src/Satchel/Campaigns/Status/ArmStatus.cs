using System.Text.Json.Serialization;
using Satchel.Json;

namespace Satchel;

/// <summary>One arm at one moment.</summary>
[JsonConverter(typeof(SatchelJsonConverter))]
public sealed class ArmStatus
{
    internal ArmStatus(string name) => Name = name;

    /// <summary>The arm's name.</summary>
    public string Name { get; }

    /// <summary>Whether it is paused.</summary>
    public bool Paused { get; internal init; }

    /// <summary>The units that it has served in this campaign.</summary>
    public double Served { get; internal init; }

    /// <summary>Its share in the latest plan.</summary>
    public double Share { get; internal init; }

    /// <summary>What one unit earns.</summary>
    public Estimate Reward { get; internal init; }

    /// <summary>Whether <see cref="Reward"/> is a first guess, because no outcome or prior has given the arm one.</summary>
    public bool Guessed { get; internal init; }

    /// <summary>What one unit uses, for each resource that the arm uses.</summary>
    public IReadOnlyDictionary<string, Estimate> Used { get; internal init; } = new Dictionary<string, Estimate>();

    /// <summary>The period of its latest change, found or told with <see cref="Campaign.Forget"/>, if any.</summary>
    public int? ChangedAt { get; internal init; }
}
