using System.Diagnostics;
using Satchel.Simulation;

namespace Satchel.Benchmarks.Speed;

/// <summary>How a simulation's time and memory grow with its size, as ratios in one run.</summary>
internal static class Scaling
{
    public static void Print()
    {
        Console.WriteLine("| Growth | Smaller | Larger | Ratio |\n| --- | ---: | ---: | ---: |");
        Compare(
            "10⁵ to 10⁶ periods, seconds", Seconds, Instances.Scenario(10, 100_000, 100), Instances.Scenario(10, 1_000_000, 100));
        Compare("100 to 1,000 arms, seconds", Seconds, Instances.Scenario(100, 3000, 100), Instances.Scenario(1000, 3000, 100));
        Compare(
            "10 to 10⁶ units a period, seconds",
            Seconds,
            Instances.Scenario(10, 50_000, 10),
            Instances.Scenario(10, 50_000, 1e6));
        Compare(
            "10⁶ to 10⁷ requests, MB in use",
            Megabytes,
            Instances.Scenario(10, 100, 1e4, DecideMode.PerRequest),
            Instances.Scenario(10, 100, 1e5, DecideMode.PerRequest));
    }

    private static void Compare(string growth, Func<Scenario, double> measure, Scenario smaller, Scenario larger)
    {
        // The first runs warm the compiler up.
        double small = Enumerable.Range(0, 3).Min(_ => measure(smaller)), large = measure(larger);
        Console.WriteLine($"| {growth} | {small:F2} | {large:F2} | {large / small:F1} |");
    }

    private static double Seconds(Scenario scenario)
    {
        long start = Stopwatch.GetTimestamp();
        Simulator.Run(scenario, new() { Runs = 1 });
        return Stopwatch.GetElapsedTime(start).TotalSeconds;
    }

    /// <summary>What the whole process still holds in the run's last period.</summary>
    private static double Megabytes(Scenario scenario)
    {
        long bytes = 0;
        void Watch(PeriodTrace trace) => bytes = trace.Period == scenario.Campaign.Periods ? GC.GetTotalMemory(true) : bytes;

        Simulator.Run(scenario, new() { Runs = 1, Watch = _ => Watch });
        return bytes / 1e6;
    }
}
