using Satchel.Simulation;

namespace Satchel.Benchmarks.Quality;

/// <summary>Prints Markdown tables on budgets that refill, and on serving all demand.</summary>
internal static class Refills
{
    private const int Runs = 20;

    /// <summary>The loss in percent of each way to decide, beside that of a plain cap.</summary>
    public static void PrintLosses(string folder)
    {
        Console.WriteLine("| Campaign | Optimum | split | split, no end | per-period | plain cap | best single arm |");
        Console.WriteLine("| --- | ---: | ---: | ---: | ---: | ---: | ---: |");
        foreach (var scenario in In(folder))
        {
            var spec = scenario.Campaign with { Decide = DecideMode.Split };
            var (split, cap) = (Run(scenario, spec), new PlainCap(scenario));
            double[] rewards =
            [
                split.Reward,
                Run(scenario, spec with { Periods = CampaignSpec.NoEnd }).Reward,
                Run(scenario, scenario.Campaign).Reward,
                cap.OfBestArm(),
                spec.Arms.Select((_, arm) => cap.Play(scenario.Market, arm).Reward).Max(),
            ];
            var losses = rewards.Select(reward => $"{100 * (1 - (reward / split.Optimum)):F2}");
            Console.WriteLine($"| {spec.Name} | {split.Optimum:F4} | {string.Join(" | ", losses)} |");
        }
    }

    /// <summary>The percent of demand that is served when the budgets cover the cheapest arm with a tenth to spare.</summary>
    public static void PrintServed(string folder)
    {
        Console.WriteLine("| Campaign | split | its worst run | per-request | its worst run |");
        Console.WriteLine("| --- | ---: | ---: | ---: | ---: |");
        foreach (var scenario in In(folder).Where(each => each.Campaign.Name.EndsWith("routing", StringComparison.Ordinal)))
        {
            var spec = scenario.Campaign with { Serve = ServeRule.All, Budgets = Barely(scenario) };
            string Served(DecideMode decide, int runs)
            {
                double[] served = [.. Run(scenario, spec with { Decide = decide }, runs).Each.Select(run => run.Served)];
                return $"{100 * served.Average() / scenario.TotalDemand:F2} | {100 * served.Min() / scenario.TotalDemand:F2}";
            }

            Console.WriteLine($"| {spec.Name} | {Served(DecideMode.Split, Runs)} | {Served(DecideMode.PerRequest, Runs / 4)} |");
        }
    }

    /// <summary>The cheapest arm is the one that strains the campaign's own budgets least.</summary>
    private static Amounts Barely(Scenario scenario)
    {
        var budgets = scenario.Campaign.Budgets;
        double[] Uses(int arm)
        {
            double[] means = new double[budgets.Count + 1];
            scenario.Market.Mean(arm, means);
            return means[1..];
        }

        double[] cheapest = scenario.Campaign.Arms.Select((_, arm) => Uses(arm))
            .MinBy(uses => uses.Zip(budgets, (use, budget) => use / (double)budget.Amount).Max())!;
        return [.. budgets.Zip(cheapest, (budget, use) => (budget.Resource, (decimal)(1.1 * use * scenario.TotalDemand)))];
    }

    private static IEnumerable<Scenario> In(string folder) =>
        Directory.GetFiles(folder, "campaign.yaml", SearchOption.AllDirectories)
            .Order(StringComparer.Ordinal).Select(Scenario.Load);

    private static SimulationResult Run(Scenario scenario, CampaignSpec spec, int runs = Runs) =>
        Simulator.Run(scenario with { Campaign = spec }, new() { Runs = runs });
}
