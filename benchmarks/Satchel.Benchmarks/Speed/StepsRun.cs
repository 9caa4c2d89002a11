using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using Perfolizer.Horology;

namespace Satchel.Benchmarks.Speed;

/// <summary>Runs <see cref="Steps"/> in this process, and says how many times faster than the peer each one is.</summary>
internal static class StepsRun
{
    public static void Print()
    {
        var job = Job.Default.WithToolchain(InProcessEmitToolchain.Instance)
            .WithIterationTime(TimeInterval.FromMilliseconds(200)).WithWarmupCount(8).WithIterationCount(15);
        var config = ManualConfig.CreateMinimumViable().AddJob(job).WithOptions(ConfigOptions.DisableLogFile);
        var reports = BenchmarkRunner.Run<Steps>(config).Reports;

        double peer = reports.Single(report => report.BenchmarkCase.Descriptor.Baseline).ResultStatistics!.Median;
        Console.WriteLine("\n| Step | Median | Times faster than GLOP |\n| --- | ---: | ---: |");
        foreach (var report in reports)
        {
            double median = report.ResultStatistics!.Median;
            Console.WriteLine($"| {report.BenchmarkCase.Descriptor.WorkloadMethod.Name} | {median:N0} ns | {peer / median:F1} |");
        }
    }
}
