using System.Text.Json.Serialization;
using Satchel.Forecasting;
using Satchel.Json;

namespace Satchel;

/// <summary>A campaign at one moment.</summary>
[JsonConverter(typeof(SatchelJsonConverter))]
public sealed class CampaignStatus
{
    internal CampaignStatus(string name) => Name = name;

    /// <summary>The campaign's name.</summary>
    public string Name { get; }

    /// <summary>What one decision covers.</summary>
    public DecideMode Decide { get; internal init; }

    /// <summary>The current period: 0 before the start, and one past the horizon after the end.</summary>
    public int Period { get; internal init; }

    /// <summary>The horizon, which may be <see cref="CampaignSpec.NoEnd"/>.</summary>
    public int Periods { get; internal init; }

    /// <summary>Whether the campaign has a last period.</summary>
    public bool HasEnd => Periods != CampaignSpec.NoEnd;

    /// <summary>The decisions made, <c>none</c> included.</summary>
    public long Decisions { get; internal init; }

    /// <summary>The decisions that have an outcome.</summary>
    public long Outcomes { get; internal init; }

    /// <summary>The decisions that hold their allowances and wait for an outcome.</summary>
    public int Open { get; internal init; }

    /// <summary>The decisions that expired and still have no outcome.</summary>
    public long Expired { get; internal init; }

    /// <summary>The outcomes whose use is settled, and whose reward has not come.</summary>
    public long Unrated { get; internal init; }

    /// <summary>The outcomes that stand with a flag.</summary>
    public long Flagged { get; internal init; }

    /// <summary>What has been earned.</summary>
    public decimal Reward { get; internal init; }

    /// <summary>The demand that has been reported or counted.</summary>
    public double DemandSeen { get; internal init; }

    /// <summary>The predicted demand of the whole campaign; with no end, up to that of its longest current window.</summary>
    public Forecast TotalDemand { get; internal init; }

    /// <summary>The advice in force, if any.</summary>
    public double? Advice { get; internal init; }

    /// <summary>The low end of the advice's 80% range, if it has one.</summary>
    public double? AdviceLow { get; internal init; }

    /// <summary>The high end of the advice's 80% range, if it has one.</summary>
    public double? AdviceHigh { get; internal init; }

    /// <summary>Each budget, in the spec's order.</summary>
    public IReadOnlyList<BudgetStatus> Budgets { get; internal init; } = [];

    /// <summary>Each arm, in the spec's order, without <c>none</c>.</summary>
    public IReadOnlyList<ArmStatus> Arms { get; internal init; } = [];

    /// <summary>What the features have shown. Null with no features, or with a policy of your own.</summary>
    public FeatureReport? Features { get; internal init; }

    /// <summary>The gain over the spec's <see cref="CampaignSpec.Baseline"/>. Null if it names none.</summary>
    public BaselineReport? Baseline { get; internal init; }

    /// <summary>The spec's <see cref="CampaignSpec.Units"/>.</summary>
    public IReadOnlyDictionary<string, string> Units { get; internal init; } = UnitNames.None;

    /// <summary>What a person should look at, the gravest first.</summary>
    public IReadOnlyList<CampaignWarning> Warnings { get; internal init; } = [];

    /// <summary>In the answer to applying a campaign to a store or a server, what that did; otherwise null.</summary>
    public CampaignChange? Change { get; private set; }

    internal CampaignStatus After(CampaignChange? change)
    {
        var copy = (CampaignStatus)MemberwiseClone();
        copy.Change = change;
        return copy;
    }
}
