using Satchel.Simulation;

namespace Satchel.Benchmarks.Quality;

/// <summary>Prints Markdown tables of what features gain, in percent, over the best mix that ignores them.</summary>
internal static class Gains
{
    private const int Requests = 30_000, Periods = 30;

    public static void Print(string folder)
    {
        Console.WriteLine("| Campaign | `exact` | Its worst run | `auto` | Reward lost to `auto` | `exact`, features ignored |");
        Console.WriteLine("| --- | ---: | ---: | ---: | ---: | ---: |");
        string[] paths = Directory.GetFiles(folder, "campaign.yaml", SearchOption.AllDirectories);
        foreach (string path in paths.Order(StringComparer.Ordinal))
        {
            var scenario = Scenario.Load(path);
            var exact = Simulator.Run(scenario with { ExactForecast = true });
            var auto = Simulator.Run(scenario);
            var blind = Simulator.Run(scenario.WithoutFeatures() with { ExactForecast = true });
            Console.WriteLine(
                $"| {scenario.Campaign.Name} | {Gain(exact)} | {Worst(exact):F1} | {auto.GainPercent:F1} "
                + $"| {100 * (1 - (auto.Reward / exact.Reward)):F1} | {Gain(blind)} |");
        }
    }

    public static void PrintMadeUp()
    {
        Console.WriteLine("| Campaign | `exact` | Its worst run | Knowing every mean |\n| --- | ---: | ---: | ---: |");
        Print("three budgets", new(), made => [made.Rows(Requests)]);
        Print("the mix shifts halfway", new(), made => [made.Rows(Requests / 2, lean: -1), made.Rows(Requests / 2, lean: 1)]);
        Print("no feature matters", new() { AllAlike = true }, made => [made.Rows(Requests)]);
        Print("an id as a category", new() { WithId = true }, made => [made.Rows(Requests)]);
        Print("2 of 64 features matter", new(features: 64), made => [made.Rows(Requests)]);
        Print(
            "an arm is down for a third",
            new(),
            made => [made.Rows(Requests / 3), made.Rows(Requests / 3, down: 3), made.Rows(Requests / 3)]);
    }

    /// <summary>The tables take turns, for equal parts of the campaign.</summary>
    private static void Print(string title, MadeUpRequests made, Func<MadeUpRequests, MadeUpRequests.Row[][]> tables)
    {
        var spec = made.Spec(Requests, Periods);
        var parts = tables(made);
        Scenario With(Func<MadeUpRequests.Row, double[][]> outcomes)
        {
            var markets = parts.Select(rows => Market.OfRequests(spec, rows.Select(row => (row.Features, outcomes(row)))));
            var moving = Market.Moving(markets.Select((market, part) => (1 + (part * Periods / parts.Length), market)));
            return new(spec, [.. Enumerable.Repeat<double>(Requests / Periods, Periods)], moving) { ExactForecast = true };
        }

        var drawn = Simulator.Run(With(row => row.Drawn), new() { Runs = 10 });
        var means = Simulator.Run(With(row => row.Means).WithoutFeatures(), new() { Runs = 1 });
        Console.WriteLine($"| {title} | {Gain(drawn)} | {Worst(drawn):F1} | {Percent(means.Optimum, means):F1} |");
    }

    private static double? Percent(double reward, SimulationResult result) => 100 * ((reward / result.BlindOptimum) - 1);

    private static string Gain(SimulationResult result) =>
        $"{result.GainPercent:F1} ± {100 * result.RewardStdErr / result.BlindOptimum:F1}";

    private static double? Worst(SimulationResult result) => Percent(result.Each.Min(run => run.Reward), result);
}
