namespace Satchel.Simulation;

/// <summary>The choices of <c>simulation.outcomes</c>.</summary>
internal enum OutcomeKind
{
    Conversion,
    Bernoulli,
    TruncatedNormal,
    Fixed,
    Log,
}
