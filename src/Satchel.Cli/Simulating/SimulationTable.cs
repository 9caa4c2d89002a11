using Satchel.Cli.Hosting;
using Satchel.Cli.Output;
using Satchel.Cli.Reports;
using Satchel.Simulation;
using static Satchel.Cli.Output.Display;

namespace Satchel.Cli.Simulating;

/// <summary>A simulation's results for people: a row for each policy.</summary>
internal static class SimulationTable
{
    public static void Print(Shell shell, CampaignSpec spec, IReadOnlyList<SimulationResult> results)
    {
        var first = results[0];
        var (periods, runs) = (Count(spec.Periods, "period"), Count(first.Runs, "run"));
        shell.Print($"{spec.Name}: {periods}, a demand of {Number(first.TotalDemand)}, {runs}");
        if (first.GainPercent is null)
        {
            shell.Print($"The optimum is {Number(first.Optimum)}: no policy earns more on average, even if it knows the market.");
        }
        else
        {
            shell.Print(PlainWords.Gain(results.MaxBy(result => result.Reward)!));
            shell.Print(PlainWords.Hindsight(first));
        }

        if (first.PlainCap is { } capped)
        {
            shell.Print($"A plain cap earns {Number(capped)}: the best arm, until a window is empty.");
        }

        if (spec.Serve == ServeRule.All && first.TotalDemand > 0)
        {
            var served = results.Select(each => $"{each.Policy} {Percent(100 * each.Served / each.TotalDemand, places: 2)}");
            shell.Print($"Demand served: {string.Join(", ", served)}. The optimum is free to turn demand away.");
        }

        shell.Print();
        string score = first.GainPercent is null ? "loss" : "gain";
        var table = new TextTable()
            .Text("policy", "forecast")
            .Numbers(["reward", "std err", score, .. spec.Budgets.Select(budget => $"{budget.Resource} used"), "stopped at"]);
        foreach (var result in results)
        {
            table.AddRow(
            [
                result.Policy,
                result.Forecast,
                Number(result.Reward),
                result.Runs > 1 ? Number(result.RewardStdErr) : "-",
                Percent(result.GainPercent ?? result.LossPercent, places: 2),
                .. spec.Totals.Select(budget => Use(result.Used[budget.Resource], (double)budget.Amount)),
                Number(Math.Round(result.StoppedAt)),
            ]);
        }

        table.Print(shell);
    }

    private static string Use(double used, double budget) =>
        budget > 0 ? $"{Number(used)} ({Percent(100 * used / budget)})" : Number(used);
}
