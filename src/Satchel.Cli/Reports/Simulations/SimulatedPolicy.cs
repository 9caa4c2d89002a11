using Satchel.Simulation;

namespace Satchel.Cli.Reports;

/// <summary>One policy's part of a report: its result, and its course over time.</summary>
internal sealed record SimulatedPolicy(SimulationResult Result, CourseRecorder Recorder)
{
    public string Name => Result.Policy;

    public Course Course => field ??= Recorder.Mean();

    /// <summary>Two standard errors of the loss, in percent of the optimum.</summary>
    public double LossMargin => Result.Optimum > 0 ? 2 * 100 * Result.RewardStdErr / Result.Optimum : 0;
}
