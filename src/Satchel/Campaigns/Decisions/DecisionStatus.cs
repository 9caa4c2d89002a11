using System.Text.Json.Serialization;
using Satchel.Json;

namespace Satchel;

/// <summary>A decision, and its outcome so far.</summary>
[JsonConverter(typeof(SatchelJsonConverter))]
public sealed class DecisionStatus
{
    internal DecisionStatus(Decision decision) => Decision = decision;

    /// <summary>The decision as it was answered.</summary>
    public Decision Decision { get; }

    /// <summary>Whether it still holds budget, and waits for its use.</summary>
    public bool IsOpen { get; internal init; }

    /// <summary>Whether it expired before its use was settled.</summary>
    public bool IsExpired { get; internal init; }

    /// <summary>What it holds now.</summary>
    public Amounts Held { get; internal init; } = [];

    /// <summary>All that has been reported, or null if nothing has. A reward that has not come is null.</summary>
    public Outcome? Outcome { get; internal init; }

    /// <summary>What is odd about the outcome.</summary>
    public IReadOnlyList<OutcomeFlag> Flags { get; internal init; } = [];

    internal static DecisionStatus Of(DecisionRecord record) => new(record.Decision)
    {
        IsOpen = record.IsOpen,
        IsExpired = record.Expired,
        Held = record.Held,
        Outcome = record.Revision > 0 ? record.Outcome! with { Revision = record.Revision } : record.Outcome,
        Flags = record.Flags,
    };
}
