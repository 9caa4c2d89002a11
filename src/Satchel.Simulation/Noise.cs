namespace Satchel.Simulation;

/// <summary>Where chance enters a period.</summary>
public enum Noise
{
    /// <summary>Every unit is drawn.</summary>
    PerUnit,

    /// <summary>One draw, times the demand, as in the paper.</summary>
    PerPeriod,
}
