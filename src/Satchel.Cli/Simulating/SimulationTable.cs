using Satchel.Cli.Hosting;
using Satchel.Cli.Output;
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
        shell.Print($"The optimum is {Number(first.Optimum)}: no policy earns more on average, even if it knows the market.");
        shell.Print();

        var table = new TextTable()
            .Text("policy", "forecast")
            .Numbers(["reward", "std err", "loss", .. spec.Budgets.Select(budget => $"{budget.Resource} used"), "stopped at"]);
        foreach (var result in results)
        {
            table.AddRow(
            [
                result.Policy,
                result.Forecast,
                Number(result.Reward),
                result.Runs > 1 ? Number(result.RewardStdErr) : "-",
                Percent(result.LossPercent, places: 2),
                .. spec.Budgets.Select(budget => Use(result.Used[budget.Resource], (double)budget.Amount)),
                Number(Math.Round(result.StoppedAt)),
            ]);
        }

        table.Print(shell);
    }

    private static string Use(double used, double budget) =>
        budget > 0 ? $"{Number(used)} ({Percent(100 * used / budget)})" : Number(used);
}
