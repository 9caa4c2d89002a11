namespace Satchel.Simulation.Paper;

/// <summary>The policies that the paper compares.</summary>
internal static class Contenders
{
    public const string OaUcb = "oa-ucb";
    public const string Pdb = "pdb";
    public const string AdUcb = "ad-ucb";
    public const string SwUcb = "sw-ucb";

    public static IReadOnlyList<string> All { get; } = [OaUcb, Pdb, AdUcb, SwUcb];

    /// <summary>The name as the paper prints it.</summary>
    public static string Title(string policy) => policy.ToUpperInvariant();

    /// <summary>Where outcomes are fixed, only the policies that draw from a mix can differ between runs.</summary>
    public static int RunsOnFixedOutcomes(string policy, PaperSize size) => policy is AdUcb or SwUcb ? size.FewRuns : 1;

    public static Scenario PlayedBy(this Scenario scenario, PolicySpec policy) =>
        scenario with { Campaign = scenario.Campaign with { Policy = policy } };
}
