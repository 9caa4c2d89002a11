namespace Satchel.Simulation;

/// <summary>One run's totals. <paramref name="Used"/> goes by resource.</summary>
internal sealed record RunResult(double Reward, decimal[] Used, int StoppedAt)
{
    /// <summary>The units that were given an arm.</summary>
    public double Served { get; init; }
}
