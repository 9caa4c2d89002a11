using Satchel.Cli.Hosting;
using Satchel.Cli.Output;
using Satchel.Cli.Reports;
using Satchel.Simulation.Backtests;
using static Satchel.Cli.Output.Display;

namespace Satchel.Cli.Backtesting;

/// <summary>A backtest's results for people: what was earned, what each policy would have, and what could have been.</summary>
internal static class BacktestTable
{
    public static void Print(Shell shell, BacktestResult backtest)
    {
        var (spec, logged) = (backtest.Scenario.Campaign, backtest.Logged);
        string[] resources = [.. spec.Budgets.Select(budget => budget.Resource)];
        string runs = Count(backtest.Policies[0].Result.Runs, "run");
        shell.Print($"{spec.Name}: {Count(spec.Periods, "period")}, a demand of {Number(backtest.Scenario.TotalDemand)}, {runs}");
        shell.Print();

        var table = new TextTable().Text("")
            .Numbers(["reward", "95% interval", .. resources.Select(resource => $"{resource} used")]);
        table.AddRow(["logged", Number(logged.Reward), "", .. resources.Select(resource => Number(logged.Used[resource]))]);
        foreach (var (result, reward, _, _, _) in backtest.Policies)
        {
            table.AddRow([result.Policy, .. Cells(reward), .. resources.Select(resource => Number(result.Used[resource]))]);
        }

        table.AddRow([$"best single arm ({backtest.BestArm.Name})", .. Cells(backtest.BestArm.Reward)]);
        table.AddRow(["optimum", .. Cells(backtest.Optimum)]);
        table.Print(shell);

        shell.Print();
        foreach (var replay in backtest.Policies)
        {
            shell.Print(BacktestWords.Finding(replay, logged));
        }

        shell.Print(BacktestWords.OptimumCaveat);
    }

    private static string[] Cells(RewardEstimate reward) =>
        [Number(reward.Mean), $"{Number(reward.Low)} to {Number(reward.High)}"];
}
