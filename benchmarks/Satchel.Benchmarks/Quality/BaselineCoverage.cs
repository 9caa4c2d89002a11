using Satchel.Simulation;
using Satchel.Testing;

namespace Satchel.Benchmarks.Quality;

/// <summary>Prints a Markdown table of how often the interval of the gain over a baseline holds the truth.</summary>
internal static class BaselineCoverage
{
    private const int MostArms = 5;

    /// <summary>In each campaign, up to five arms take turns as the baseline. Runs that give no interval are counted apart.</summary>
    public static void Print(string folder, int runs)
    {
        Console.WriteLine("| Campaign | Reports | With an interval | It held the truth | Wrong verdicts | Median width | Mean error |");
        Console.WriteLine("| --- | ---: | ---: | ---: | ---: | ---: | ---: |");
        foreach (string path in Directory.GetFiles(folder, "campaign.yaml", SearchOption.AllDirectories).Order(StringComparer.Ordinal))
        {
            var scenario = Scenario.Load(path);
            var all = scenario.Campaign.Arms;
            int count = Math.Min(MostArms, all.Count);
            string[] arms = [.. Enumerable.Range(0, count).Select(each => all[each * (all.Count - 1) / Math.Max(1, count - 1)].Name)];
            BaselineTrial[] trials = [.. Enumerable.Range(1, runs).AsParallel().SelectMany(seed => BaselineTrial.Play(scenario, arms, seed))];
            var told = Array.FindAll(trials, trial => trial.Report.Gain is not null);
            double[] widths = [.. told.Select(trial => trial.Width).Order()];
            Console.WriteLine(
                $"| {scenario.Campaign.Name} | {trials.Length} | {told.Length} | {told.Count(trial => trial.Holds)} "
                + $"| {told.Count(trial => trial.Misleads)} | {widths.ElementAtOrDefault(widths.Length / 2):P1} "
                + $"| {told.Select(trial => trial.Error).DefaultIfEmpty().Average():P1} |");
        }
    }
}
