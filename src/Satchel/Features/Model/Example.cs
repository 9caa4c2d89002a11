namespace Satchel.Features;

/// <summary>An outcome on one arm, or a sum of outcomes. A correction has no units, and only moves the totals.</summary>
/// <param name="Features">Those of the request.</param>
/// <param name="Sequence">The number of the decision's event; 0 for what was known beforehand.</param>
/// <param name="Arm">The arm's index.</param>
/// <param name="Units">The requests that it covers.</param>
/// <param name="Age">The half-lives that had gone by at the decision.</param>
internal readonly record struct Example(FeatureValues Features, long Sequence, int Arm, double Units, double Age)
{
    /// <summary>Whether it has a place in time, and so can show a change.</summary>
    public bool IsLive => Sequence > 0;
}
