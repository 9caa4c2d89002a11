using System.Text.Json.Serialization;
using Satchel.Json;

namespace Satchel;

/// <summary>What to do, and the most of each resource that doing it may use. Immutable.</summary>
[JsonConverter(typeof(SatchelJsonConverter))]
public sealed class Decision
{
    internal Decision(string id, int period) => (Id, Period) = (id, period);

    /// <summary>Names the decision when its outcome is recorded. A period's decision has the period's number.</summary>
    public string Id { get; }

    /// <summary>The period that it belongs to; 0 before the start.</summary>
    public int Period { get; }

    /// <summary>The arm to use, which may be <c>none</c>. Null where the traffic is split.</summary>
    public string? Arm { get; internal init; }

    /// <summary>The chance that <see cref="Arm"/> had in the draw.</summary>
    public double? Probability { get; internal init; }

    /// <summary>In a campaign that splits, the share of each arm that has one, <c>none</c> included. They sum to 1.</summary>
    public IReadOnlyDictionary<string, double>? Shares { get; internal init; }

    /// <summary>Why the answer is <c>none</c>; null for any other answer.</summary>
    public NoneReason? Reason { get; internal init; }

    /// <summary>The most that may be used. A caller that reaches it stops, and reports how many units it served.</summary>
    public Amounts Allowance { get; internal init; } = [];

    /// <summary>When the decision expires if no outcome has come; null for never.</summary>
    public DateTimeOffset? ExpiresAt { get; internal set; }

    /// <summary>What its request said of itself.</summary>
    public FeatureValues Features { get; internal init; } = FeatureValues.Empty;

    /// <summary>Where features decided it, how its arm and the best rivals looked.</summary>
    internal ArmScore[] Scores { get; init; } = [];

    /// <summary>The number of the event that made it.</summary>
    internal long Sequence { get; init; }

    /// <summary>What the ledger holds for it: the allowance, unless the campaign holds expected use.</summary>
    internal Amounts Held { get => field ?? Allowance; init; }

    /// <summary>What its expiry will assume. It is fixed now, since an amendment counts from the next decision.</summary>
    internal MissingOutcome Missing { get; init; }

    /// <summary>What its reward teaches if it never comes; fixed now, likewise.</summary>
    internal MissingReward MissingReward { get; init; }

    /// <summary>When a reward that has not come is missing; null for never.</summary>
    internal DateTimeOffset? RewardDue { get; init; }

    /// <summary>The predicted total demand that its plan went by.</summary>
    internal double Advice { get; init; }

    /// <summary>The units that it is expected to cover.</summary>
    internal double Units { get; init; } = 1;

    /// <summary>Whether it gives any traffic to the arm.</summary>
    internal Decision ExpiringAt(DateTimeOffset time)
    {
        var copy = (Decision)MemberwiseClone();
        copy.ExpiresAt = time;
        return copy;
    }

    internal bool Uses(string arm) => Shares?.ContainsKey(arm) ?? (Arm == arm);

    /// <inheritdoc/>
    public override string ToString()
    {
        var shares = Shares?.Select(share => FormattableString.Invariant($"{share.Key} {share.Value:0.###}"));
        return $"{Id}: {Arm ?? string.Join(", ", shares!)}";
    }
}
