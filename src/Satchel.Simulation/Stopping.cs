namespace Satchel.Simulation;

/// <summary>What happens when a budget runs out.</summary>
public enum Stopping
{
    /// <summary>Demand is served until an allowance runs out, and arms that need no spent resource go on.</summary>
    Cap,

    /// <summary>There are no allowances; the first period that passes a budget earns nothing and ends the run.</summary>
    Paper,
}
