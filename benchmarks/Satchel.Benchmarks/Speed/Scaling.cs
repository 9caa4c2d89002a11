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

    public static void PrintYears()
    {
        Console.WriteLine("| Growth | Smaller | Larger | Ratio |\n| --- | ---: | ---: | ---: |");
        Compare("six months to five years, seconds", Seconds, WithNoEnd(days: 181), WithNoEnd(days: 1826));
        Compare("six months to five years, MB in use", Megabytes, WithNoEnd(days: 181), WithNoEnd(days: 1826));
    }

    /// <summary>Hours with a monthly budget and a daily cap, which binds on weekdays.</summary>
    private static Scenario WithNoEnd(int days)
    {
        var scenario = Instances.Scenario(10, 24 * days, 100, DecideMode.Split);
        var random = new Random(3);
        double Demand(int hour) => hour / 24 % 7 < 5 ? 100 + random.Next(40) : 50 + random.Next(20);
        BudgetWindow[] WindowsOf(string resource) => [new(resource, 29_000, "1mo"), new(resource, 1050, "1d")];
        var spec = scenario.Campaign with
        {
            Periods = CampaignSpec.NoEnd,
            PeriodLength = PeriodLength.Parse("1h"),
            Start = new DateTime(2027, 1, 1),
            Windows = [.. Instances.Resources.SelectMany(WindowsOf)],
        };
        return scenario with { Campaign = spec, Demand = [.. Enumerable.Range(0, 24 * days).Select(Demand)] };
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
        void Watch(PeriodTrace trace) => bytes = trace.Period == scenario.Demand.Count ? GC.GetTotalMemory(true) : bytes;

        Simulator.Run(scenario, new() { Runs = 1, Watch = _ => Watch });
        return bytes / 1e6;
    }
}
