using System.Text.Json.Serialization;
using Satchel.Json;

namespace Satchel;

/// <summary>
/// What a decision earned and used, in totals. It replaces the decision's earlier outcome, and never adds to it.
/// </summary>
[JsonConverter(typeof(SatchelJsonConverter))]
public sealed record Outcome
{
    /// <summary>The units that arrived in the period, served or not. Leave it out per request.</summary>
    public double? Demand { get; init => field = Check.Units(value, "demand"); }

    /// <summary>The units that were served, if an allowance cut the period short. By default, all of the demand.</summary>
    public double? Served { get; init => field = Check.Units(value, "served"); }

    /// <summary>
    /// What was earned; negative only on an arm with a min. It is required, unless <see cref="Arms"/> is given or the decision
    /// was <c>none</c>. To report it later, use a <see cref="PartRequest"/>.
    /// </summary>
    public decimal? Reward { get; init => field = Check.Reward(value, "reward"); }

    /// <summary>What was used.</summary>
    public Amounts Used { get; init; } = [];

    /// <summary>
    /// For a split decision, each arm's totals, in place of <see cref="Served"/>, <see cref="Reward"/> and <see cref="Used"/>.
    /// </summary>
    public IReadOnlyList<ArmOutcome>? Arms { get; init => field = value is null ? null : ValueList<ArmOutcome>.Of(value); }

    /// <summary>
    /// Orders a decision's outcomes: the highest wins, and none counts as 0. Only going back to a replaced outcome needs it.
    /// </summary>
    public long? Revision { get; init => field = Check.Revision(value); }
}
