using Satchel.Forecasting;

namespace Satchel;

/// <summary>A campaign at one moment.</summary>
public sealed class CampaignStatus
{
    internal CampaignStatus(string name) => Name = name;

    /// <summary>The campaign's name.</summary>
    public string Name { get; }

    /// <summary>The current period: 0 before the start, and one past the horizon after the end.</summary>
    public int Period { get; internal init; }

    /// <summary>The horizon.</summary>
    public int Periods { get; internal init; }

    /// <summary>The decisions made, <c>none</c> included.</summary>
    public long Decisions { get; internal init; }

    /// <summary>The decisions that have an outcome.</summary>
    public long Outcomes { get; internal init; }

    /// <summary>The decisions that hold their allowances and wait for an outcome.</summary>
    public int Open { get; internal init; }

    /// <summary>The decisions that expired and still have no outcome.</summary>
    public long Expired { get; internal init; }

    /// <summary>The outcomes that stand with a flag.</summary>
    public long Flagged { get; internal init; }

    /// <summary>What has been earned.</summary>
    public decimal Reward { get; internal init; }

    /// <summary>The demand that has been reported or counted.</summary>
    public double DemandSeen { get; internal init; }

    /// <summary>The predicted demand of the whole campaign.</summary>
    public Forecast TotalDemand { get; internal init; }

    /// <summary>The advice in force, if any.</summary>
    public double? Advice { get; internal init; }

    /// <summary>Each budget, in the spec's order.</summary>
    public IReadOnlyList<BudgetStatus> Budgets { get; internal init; } = [];

    /// <summary>Each arm, in the spec's order, without <c>none</c>.</summary>
    public IReadOnlyList<ArmStatus> Arms { get; internal init; } = [];
}

/// <summary>One budget at one moment.</summary>
public sealed class BudgetStatus
{
    internal BudgetStatus(string resource) => Resource = resource;

    /// <summary>The resource's name.</summary>
    public string Resource { get; }

    /// <summary>How much there is in all.</summary>
    public decimal Budget { get; internal init; }

    /// <summary>What outcomes have used, with what expiry has assumed.</summary>
    public decimal Used { get; internal init; }

    /// <summary>What open decisions hold.</summary>
    public decimal Held { get; internal init; }

    /// <summary>What a new decision may hold.</summary>
    public decimal Free => Math.Max(0, Budget - Used - Held);

    /// <summary>By how much the use has passed the budget.</summary>
    public decimal Excess => Math.Max(0, Used - Budget);

    /// <summary>What one more unit would earn, by the estimates' means. It is 0 for a budget that does not bind.</summary>
    public double ShadowPrice { get; internal init; }

    /// <summary>The use so far if the budget were spread evenly over the campaign's demand.</summary>
    public double OnPace { get; internal init; }

    /// <summary>What is expected to be left at the end.</summary>
    public double ExpectedLeft { get; internal init; }
}

/// <summary>One arm at one moment.</summary>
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

    /// <summary>What one unit uses, for each resource that the arm uses.</summary>
    public IReadOnlyDictionary<string, Estimate> Used { get; internal init; } = new Dictionary<string, Estimate>();
}

/// <summary>An estimated mean, with an 80% interval.</summary>
/// <param name="Mean">The best guess.</param>
/// <param name="Low">The truth is below this one time in ten.</param>
/// <param name="High">The truth is above this one time in ten.</param>
public readonly record struct Estimate(double Mean, double Low, double High);
