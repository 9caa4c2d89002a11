using Satchel.Simulation;
using Satchel.Testing;

namespace Satchel.Benchmarks.Quality;

/// <summary>
/// Prints Markdown tables of how often the interval of the gain over a baseline holds the truth. In each run, up to five arms
/// take turns as the baseline.
/// </summary>
internal static class BaselineCoverage
{
    private const int MostArms = 5, Requests = 12_000, Periods = 30;

    private const string Head = """
        | Campaign | Reports | With an interval | It held the truth | Wrong verdicts | Median width | Mean error |
        | --- | ---: | ---: | ---: | ---: | ---: | ---: |
        """;

    public static void Print(string folder, int runs)
    {
        Console.WriteLine(Head);
        string[] paths = Directory.GetFiles(folder, "campaign.yaml", SearchOption.AllDirectories);
        foreach (var scenario in paths.Order(StringComparer.Ordinal).Select(Scenario.Load))
        {
            Print(scenario.Campaign.Name, runs, () => scenario);
        }
    }

    /// <summary>With features. Every run has new requests, since one that came twice would pass for more evidence.</summary>
    public static void PrintMadeUp(int runs)
    {
        var (made, alike) = (new MadeUpRequests(), new MadeUpRequests { AllAlike = true });
        const int Half = Requests / 2, Third = Requests / 3;
        Console.WriteLine(Head);
        Print("three budgets", runs, () => With(made, made.Rows(Requests)));
        Print("they refill five times", runs, () => Refilling(With(made, made.Rows(Requests))));
        Print("no feature matters", runs, () => With(alike, alike.Rows(Requests)));
        Print("the mix shifts halfway", runs, () => With(made, made.Rows(Half, lean: -1), made.Rows(Half, lean: 1)));
        Print(
            "an arm is down for a third", runs, () => With(made, made.Rows(Third), made.Rows(Third, down: 3), made.Rows(Third)));
    }

    private static Scenario With(MadeUpRequests made, params MadeUpRequests.Row[][] parts)
    {
        var spec = made.Spec(Requests, Periods);
        var markets = parts.Select(rows => Market.OfRequests(spec, rows.Select(row => (row.Features, row.Drawn))));
        var moving = Market.Moving(markets.Select((market, part) => (1 + (part * Periods / parts.Length), market)));
        return new(spec, [.. Enumerable.Repeat<double>(Requests / Periods, Periods)], moving);
    }

    private static Scenario Refilling(Scenario scenario)
    {
        var windows = scenario.Campaign.Budgets.Select(budget => new BudgetWindow(budget.Resource, budget.Amount / 5, "6"));
        return scenario with { Campaign = scenario.Campaign with { Windows = [.. windows] } };
    }

    private static void Print(string title, int runs, Func<Scenario> next)
    {
        BaselineTrial[] trials = [.. Enumerable.Range(1, runs).SelectMany(seed => Play(next(), seed))];
        var told = Array.FindAll(trials, trial => trial.Report.Gain is not null);
        double[] widths = [.. told.Select(trial => trial.Width).Order()];
        Console.WriteLine(
            $"| {title} | {trials.Length} | {told.Length} | {told.Count(trial => trial.Holds)} "
            + $"| {told.Count(trial => trial.Misleads)} | {widths.ElementAtOrDefault(widths.Length / 2):0.0%} "
            + $"| {told.Select(trial => trial.Error).DefaultIfEmpty().Average():0.0%} |");
    }

    private static BaselineTrial[] Play(Scenario scenario, int seed)
    {
        var all = scenario.Campaign.Arms;
        int count = Math.Min(MostArms, all.Count);
        var arms = Enumerable.Range(0, count).Select(each => all[each * (all.Count - 1) / Math.Max(1, count - 1)].Name);
        return BaselineTrial.Play(scenario, [.. arms], seed);
    }
}
