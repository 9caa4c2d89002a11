using System.Text.Json.Serialization;
using Satchel.Json;

namespace Satchel;

/// <summary>One budget at one moment. For a resource that refills, its current window with the least free.</summary>
[JsonConverter(typeof(SatchelJsonConverter))]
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

    /// <summary>For a resource that refills, the current window of each of its budgets; otherwise empty.</summary>
    public IReadOnlyList<WindowStatus> Windows { get; internal init; } = [];
}
