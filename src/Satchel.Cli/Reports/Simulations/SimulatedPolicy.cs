using Satchel.Simulation;

namespace Satchel.Cli.Reports;

/// <summary>One policy's part of a report: its result, and its course over time.</summary>
internal sealed record SimulatedPolicy(SimulationResult Result, CourseRecorder Recorder)
{
    public string Name => Result.Policy;

    public Course Course => field ??= Recorder.Mean();

    /// <summary>Two standard errors of the reward, in percent of the <see cref="Yardstick"/>.</summary>
    public double Margin =>
        (Result.BlindOptimum ?? Result.Optimum) is > 0 and var whole ? 2 * 100 * Result.RewardStdErr / whole : 0;
}
