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
    public TimeSpan? Timeout { get; init => field = Checked(value, "feedback.timeout"); }

    /// <summary>What expiry assumes. By default zero per request, and otherwise spent.</summary>
    public MissingOutcome? Missing { get; init => field = value is { } rule ? Check.Defined(rule, "feedback.missing") : null; }

    /// <summary>What a per-request decision holds. A period's decision always holds its allowance.</summary>
    public HoldRule Hold { get; init => field = Check.Defined(value, "feedback.hold"); }

    /// <summary>What a reward that never comes teaches, when the use was reported as a part. By default nothing.</summary>
    public MissingReward? MissingReward
    {
        get;
        init => field = value is { } rule ? Check.Defined(rule, "feedback.missingReward") : null;
    }

    /// <summary>
    /// When a reward that has not come is missing. It counts as <see cref="Timeout"/> does. A later one is flagged, and still
    /// counts. By default a day under <c>zero</c>, or for a period's decision three periods if that is longer; otherwise never.
    /// </summary>
    public TimeSpan? RewardTimeout { get; init => field = Checked(value, "feedback.rewardTimeout"); }

    private static TimeSpan? Checked(TimeSpan? timeout, string key) =>
        timeout <= TimeSpan.Zero || timeout > TimeSpan.FromDays(3660)
            ? throw SatchelException.Invalid(key, $"{key} is {timeout}, but it must be above 0 and at most ten years.")
            : timeout;
}
