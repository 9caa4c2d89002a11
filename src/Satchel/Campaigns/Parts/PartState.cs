namespace Satchel;

/// <summary>What an outcome that was put together from parts has to remember beside its totals.</summary>
/// <param name="AwaitsUse">Whether its use is still to come, or is a running total.</param>
/// <param name="Fingerprint">That of the latest part.</param>
/// <param name="Revisions">By field, such as <c>used.usd</c>, the revisions that are above the whole outcome's.</param>
internal sealed record PartState(bool AwaitsUse, long Fingerprint, IReadOnlyDictionary<string, long> Revisions)
{
    /// <summary>Whether a part has said that the call failed. See <see cref="Failures"/> for its reward.</summary>
    public bool Failed { get; init; }
}
