using Satchel.Reports;
using Satchel.Reports.Charts;
using Satchel.Simulation.Backtests;
using static Satchel.Reports.Readable;

namespace Satchel.Cli.Reports;

/// <summary>The page of <c>satchel backtest --report</c>.</summary>
internal static class BacktestReport
{
    private const int MostArms = 12;

    public static string Of(BacktestResult backtest, IReadOnlyList<string> notes, IReadOnlyList<string> warnings)
    {
        var spec = backtest.Scenario.Campaign;
        if (backtest.HasOnlySuccesses)
        {
            return Page.Offline(
                $"Backtest of {spec.Name}",
                Page.Lead(BacktestWords.OnlySuccesses),
                Page.Tiles([("Logged", Number((double)backtest.Logged.Reward))]),
                Remarks("Warnings", warnings),
                Remarks("How the log was read", notes));
        }

        var time = TimeAxis.Of(spec, atStarts: true);
        var demand =
            new LineChart("The log's demand", time, new("Demand"), [Series.ByPeriod("demand", backtest.Scenario.Demand)]);
        return Page.Offline(
            $"Backtest of {spec.Name}",
            Html.Join(BacktestWords.Findings(backtest).Select(Page.Lead)),
            Page.Note(Setting(backtest)),
            Page.Tiles(
            [
                ("Logged", Number((double)backtest.Logged.Reward)),
                .. backtest.Policies.Select(replay => (replay.Result.Policy, Number(replay.Reward.Mean))),
                .. backtest.Policies.Take(1).Select(replay => ("Gain over the log", BacktestWords.Gain(replay, backtest.Logged))),
                (backtest.HasFeatures ? "Best blind mix" : "Optimum", Number(backtest.Optimum.Mean)),
            ]),
            Remarks("Warnings", warnings),
            Page.Section("Reward", Page.Grid(Rewards(backtest).ToHtml(), RewardSoFar(backtest).ToHtml()), Totals(backtest)),
            Page.Section("What the log shows", Page.Grid(ArmRewards(backtest).ToHtml(), demand.ToHtml()), Arms(backtest)),
            Remarks("How the log was read", notes));
    }

    private static string Setting(BacktestResult backtest)
    {
        var spec = backtest.Scenario.Campaign;
        string dates =
            TimeAxis.StartOf(spec, spec.Periods + 1L) is { } end ? $", from {TimeAxis.StartOf(spec, 1)} until {end}" : "";
        return $"The campaign {spec.Name}, replayed on a log of {Count(spec.Periods, "period")}{dates}, with a demand of "
            + $"{Number(backtest.Scenario.TotalDemand)}. Ranges are 95% intervals.";
    }

    private static Html Remarks(string heading, IReadOnlyList<string> remarks) =>
        remarks.Count == 0
            ? Html.Empty
            : Page.Section(heading, Html.Of($"<ul>{remarks.Select(remark => Html.Of($"<li>{remark}</li>"))}</ul>"));

    private static BarChart Rewards(BacktestResult backtest) => new(
        "Total reward",
        new Axis("Reward"),
        [
            new Bar("logged", (double)backtest.Logged.Reward) { Ink = Ink.Plain },
            .. BacktestWords.Rows(backtest).Select((row, i) => BarOf(row.Name, row.Replay.Reward) with { Ink = Inks.At(i) }),
            BarOf($"best single arm ({backtest.BestArm.Name})", backtest.BestArm.Reward) with { Ink = Ink.Grey },
            BarOf(BacktestWords.Optimum(backtest), backtest.Optimum) with { Ink = Ink.Grey },
        ])
    {
        Caption = $"The 95% intervals include the log's own sampling error. {BacktestWords.Caveat(backtest)}",
    };

    private static LineChart RewardSoFar(BacktestResult backtest)
    {
        static double[] SoFar(double[] byPeriod)
        {
            double sum = 0;
            return Array.ConvertAll(byPeriod, reward => sum += reward);
        }

        Series[] lines =
        [
            Series.ByPeriod("logged", SoFar(backtest.Logged.ByPeriod)) with { Ink = Ink.Plain },
            .. BacktestWords.Rows(backtest).Select(
                (row, index) => Series.ByPeriod(row.Name, SoFar(row.Replay.ByPeriod)) with { Ink = Inks.At(index) }),
        ];
        return new LineChart("Reward so far", TimeAxis.Of(backtest.Scenario.Campaign), new Axis("Reward"), lines)
        {
            Caption = $"A policy's line is the mean of {Count(backtest.Policies[0].Result.Runs, "run")}.",
        };
    }

    private static BarChart ArmRewards(BacktestResult backtest)
    {
        Bar[] bars = [.. Shown(backtest).Select(arm => BarOf(arm.Item.Name, arm.Item.Reward))];
        string which = backtest.Arms.Count > MostArms ? $"The best {MostArms} of {Count(backtest.Arms.Count, "arm")}. " : "";
        return new BarChart("Reward for one unit of demand", new Axis("Reward"), bars)
        {
            Caption = $"{which}The log cannot rank arms whose 95% intervals overlap widely.",
        };
    }

    private static Html Totals(BacktestResult backtest)
    {
        var budgets = backtest.Scenario.Campaign.Totals;
        string[] logged =
        [
            "logged",
            Number((double)backtest.Logged.Reward),
            "",
            .. budgets.Select(budget => Number((double)backtest.Logged.Used[budget.Resource])),
        ];
        var policies = BacktestWords.Rows(backtest).Select(string[] (row) =>
        [
            row.Name, Number(row.Replay.Reward.Mean), $"{Number(row.Replay.Reward.Low)} to {Number(row.Replay.Reward.High)}",
            .. budgets.Select(budget => Number(row.Replay.Result.Used[budget.Resource])),
        ]);
        return Page.Table(
            [
                "Policy",
                "Reward",
                "95% interval",
                .. budgets.Select(budget => $"{budget.Resource} used of {Number((double)budget.Amount)}"),
            ],
            policies.Prepend(logged));
    }

    private static Html Arms(BacktestResult backtest)
    {
        string Share(double units) => Percent(100 * units / backtest.Scenario.TotalDemand);
        return Page.Table(
            ["Arm", "Rows", "Successes", "Logged share", .. backtest.Policies.Select(replay => $"{replay.Result.Policy} share")],
            Shown(backtest).Select(string[] (arm) =>
            [
                arm.Item.Name, Number(arm.Item.Rows), Number(arm.Item.Successes), Share(arm.Item.Served),
                .. backtest.Policies.Select(replay => Share(replay.Served[arm.Index])),
            ]));
    }

    private static IEnumerable<(int Index, ArmEvidence Item)> Shown(BacktestResult backtest) =>
        backtest.Arms.Index().OrderByDescending(arm => arm.Item.Reward.Mean).Take(MostArms).OrderBy(arm => arm.Index);

    private static Bar BarOf(string name, RewardEstimate estimate) => new(name, estimate.Mean, estimate.Low, estimate.High);
}
