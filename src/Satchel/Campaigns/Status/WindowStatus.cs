using System.Text.Json.Serialization;
using Satchel.Json;

namespace Satchel;

/// <summary>The current window of one of a resource's budgets.</summary>
[JsonConverter(typeof(SatchelJsonConverter))]
public sealed class WindowStatus
{
    internal WindowStatus()
    {
    }

    /// <summary>How often it refills: a length, or a number of periods. Null for a budget of the whole campaign.</summary>
    public string? Every { get; internal init; }

    /// <summary>The window's amount, with what was carried into it.</summary>
    public decimal Budget { get; internal init; }

    /// <summary>What the outcomes of its periods have used, with what expiry has assumed.</summary>
    public decimal Used { get; internal init; }

    /// <summary>What their open decisions hold.</summary>
    public decimal Held { get; internal init; }

    /// <summary>What is neither used nor held.</summary>
    public decimal Free => Math.Max(0, Budget - Used - Held);

    /// <summary>The use so far if the window's budget were spread evenly over its demand.</summary>
    public double OnPace { get; internal init; }

    /// <summary>Its first period.</summary>
    public int FirstPeriod { get; internal init; }

    /// <summary>Its last period, or the campaign's if that is earlier.</summary>
    public int LastPeriod { get; internal init; }

    /// <summary>When the next window begins. Null with no clock, and in the campaign's last window.</summary>
    public DateTimeOffset? RefillsAt { get; internal init; }
}
