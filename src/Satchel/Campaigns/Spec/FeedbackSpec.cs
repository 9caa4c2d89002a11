using System.Text.Json.Serialization;
using Satchel.Json;

namespace Satchel;

/// <summary>How a campaign waits for outcomes.</summary>
[JsonConverter(typeof(SatchelJsonConverter))]
public sealed record FeedbackSpec
{
    /// <summary>
    /// When an unreported decision expires. Per request it counts from the decision, and is 30 minutes by default. Otherwise it
    /// counts from the period's end and is three periods by default; without a clock, from the decision, and never by default.
    /// </summary>
    public TimeSpan? Timeout
    {
        get;
        init => field = value <= TimeSpan.Zero || value > TimeSpan.FromDays(3660)
            ? throw SatchelException.Invalid(
                "feedback.timeout", $"feedback.timeout is {value}, but it must be above 0 and at most ten years.")
            : value;
    }

    /// <summary>What expiry assumes. By default zero per request, and otherwise spent.</summary>
    public MissingOutcome? Missing { get; init => field = value is { } rule ? Check.Defined(rule, "feedback.missing") : null; }

    /// <summary>What a per-request decision holds. A period's decision always holds its allowance.</summary>
    public HoldRule Hold { get; init => field = Check.Defined(value, "feedback.hold"); }
}
