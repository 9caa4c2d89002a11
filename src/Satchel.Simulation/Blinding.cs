namespace Satchel.Simulation;

/// <summary>Takes the features out of a campaign, to see what they are worth or to try what cannot use them.</summary>
internal static class Blinding
{
    public static CampaignSpec WithoutFeatures(this CampaignSpec spec) => spec.Features.Count == 0
        ? spec
        : spec with { Features = [], Prior = [.. spec.Prior.Select(row => row with { Features = [] })] };
}
