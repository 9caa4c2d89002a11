using System.Text.Json.Serialization;
using Satchel.Json;

namespace Satchel;

/// <summary>
/// A part of a decision's outcome, such as its cost now and its rating later. It replaces the totals that it names, and keeps the
/// rest. Parts may come in any order, and any number of times.
/// </summary>
[JsonConverter(typeof(SatchelJsonConverter))]
public sealed record PartRequest
{
    /// <summary>Names the decision of a part.</summary>
    public PartRequest(string id) => Id = Check.Given(id);

    /// <summary>The decision's <see cref="Decision.Id"/>.</summary>
    public string Id { get; }

    /// <inheritdoc cref="Outcome.Demand"/>
    public double? Demand { get; init => field = Check.Units(value, "demand"); }

    /// <inheritdoc cref="Outcome.Served"/>
    public double? Served { get; init => field = Check.Units(value, "served"); }

    /// <summary>What was earned.</summary>
    public decimal? Reward { get; init => field = Check.Reward(value, "reward"); }

    /// <summary>What was used of these resources. It settles the hold, even if it is empty, unless there is more.</summary>
    public Amounts? Used { get; init; }

    /// <summary>For a split decision, parts of each arm's totals.</summary>
    public IReadOnlyList<ArmPart>? Arms
    {
        get;
        init => field = value is null ? null : ValueList<ArmPart>.Of(Check.NoNulls(value, "arms"));
    }

    /// <summary>
    /// Whether these are running totals, which only grow. The rest of the allowance stays held, until a part without this or
    /// expiry.
    /// </summary>
    public bool More { get; init; }

    /// <summary>
    /// Whether the call gave no answer; in place of a <see cref="Reward"/> of 0. The campaign rates failures 0 as often as
    /// answers get rated, so that they weigh what they should, and all of them during an outage.
    /// </summary>
    public bool Failed { get; init; }

    /// <summary>Orders the reports of each total: the highest wins. Only going back to a replaced total needs it.</summary>
    public long? Revision { get; init => field = Check.Revision(value); }

    internal bool NamesUse => Used is not null || (Arms?.Any(arm => arm.Used is not null) ?? false);

    internal bool NamesReward => Reward is not null || (Arms?.Any(arm => arm.Reward is not null) ?? false);
}
