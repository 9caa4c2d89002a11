namespace Satchel.Simulation.Paper;

internal enum Verdict
{
    Holds,
    HoldsInPart,
    DoesNotHold,
}

/// <summary>One of the paper's claims, and how it fared in each case that tested it.</summary>
/// <param name="Source">Where the paper makes it.</param>
/// <param name="Statement">The claim in plain words.</param>
/// <param name="Test">What passing means, worded to follow "3 of 5".</param>
/// <param name="Cases">Whether each case passed.</param>
internal sealed record Claim(string Source, string Statement, string Test, IReadOnlyList<bool> Cases)
{
    /// <summary>The one rule behind every verdict.</summary>
    public const string Rule =
        "A claim holds if it passes in every case, holds in part if in at least half, and otherwise does not hold.";

    public int Passed => Cases.Count(passed => passed);

    public Verdict Verdict => (Cases.Count - Passed) switch
    {
        0 => Verdict.Holds,
        var failed when failed <= Passed => Verdict.HoldsInPart,
        _ => Verdict.DoesNotHold,
    };

    public string VerdictInWords => Verdict.Word().Replace('-', ' ');

    public string Evidence => $"{Passed} of {Cases.Count} {Test}.";
}
