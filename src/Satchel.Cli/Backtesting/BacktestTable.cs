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
        if (backtest.HasOnlySuccesses)
        {
            table.Print(shell);
            shell.Print();
            shell.Print(BacktestWords.OnlySuccesses);
            return;
        }

        foreach (var (name, replay) in BacktestWords.Rows(backtest))
        {
            table.AddRow([name, .. Cells(replay.Reward), .. resources.Select(resource => Number(replay.Result.Used[resource]))]);
        }

        table.AddRow([$"best single arm ({backtest.BestArm.Name})", .. Cells(backtest.BestArm.Reward)]);
        table.AddRow([BacktestWords.Optimum(backtest), .. Cells(backtest.Optimum)]);
        table.Print(shell);

        shell.Print();
        foreach (string finding in BacktestWords.Findings(backtest))
        {
            shell.Print(finding);
        }

        shell.Print(BacktestWords.Caveat(backtest));
    }

    private static string[] Cells(RewardEstimate reward) =>
        [Number(reward.Mean), $"{Number(reward.Low)} to {Number(reward.High)}"];
}
