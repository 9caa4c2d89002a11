using System.Text.Json.Serialization;
using Satchel.Json;

namespace Satchel;

/// <summary>Asks for a decision. Every field is optional.</summary>
[JsonConverter(typeof(SatchelJsonConverter))]
public sealed record DecisionRequest
{
    /// <summary>Per request, a name of yours that makes a retry safe.</summary>
    public string? Id { get; init; }

    /// <summary>
    /// Whether to refuse a repeat whose decision has had a report or has expired. Its allowance is then no longer held, so set
    /// this where a job that is run again would spend again.
    /// </summary>
    public bool Fresh { get; init; }

    /// <summary>By default the clock's, else the first that is neither settled nor expired; per request, the latest.</summary>
    public int? Period { get; init; }

    /// <summary>Arms that cannot be used this time.</summary>
    public IReadOnlyCollection<string> Exclude
    {
        get;
        init => field = value is { Count: > 0 } ? ValueList<string>.Of(Check.NoNulls(value, "exclude")) : ValueList<string>.Empty;
    } = ValueList<string>.Empty;

    /// <summary>What is known of the request, for the features that the campaign declares.</summary>
    public FeatureValues Features { get; init => field = value ?? FeatureValues.Empty; } = FeatureValues.Empty;

    /// <summary>
    /// Per request, by arm, the most that this request uses of some resources. It takes the place of the arm's max as the
    /// allowance, and decides whether the arm fits.
    /// </summary>
    public IReadOnlyDictionary<string, Amounts> Max { get; init => field = RequestMax.Of(value); } = RequestMax.Empty;
}
