using Satchel.Reports;
using Satchel.Reports.Charts;
using Satchel.Simulation;
using Satchel.Simulation.Paper;

namespace Satchel.Cli.Reports;

/// <summary>A chart, and the name that its SVG and CSV files share.</summary>
internal sealed record Figure(string Name, Chart Chart);

/// <summary>The paper's four figures, and those of its ranking on other instances. A policy has one colour throughout.</summary>
internal static class PaperFigures
{
    private static readonly Axis Loss = new("Loss (% of the optimum, log scale)") { Log = true };

    public static Axis Horizon { get; } = new("Horizon T (periods)");

    public static Figure AdviceError(AdviceError error) => new("figure-1-advice-error", new LineChart(
        "Figure 1. The error of the advice",
        new("Period t") { Log = true },
        new("|Q̂ − Q| (% of the total demand Q)") { Log = true },
        [.. error.ByInstance.Take(2).Select(Marked), Marked(error.Mean) with { Ink = Ink.Plain }])
    {
        Caption = "Algorithm 2 refits at t = 2, 4, 8, … The first advice is good only because demand starts at its mean.",
    });

    public static Figure Regret(Group group) => new($"figure-{group.Number + 1}-regret-group-{group.Number}", new LineChart(
        $"Figure {group.Number + 1}. Regret in group {group.Number}",
        Horizon,
        new("Regret (reward below the optimum, log scale)") { Log = true },
        [.. Contenders.All.Select(group.RegretOf).Select(Marked)]));

    public static Figure Reward(Group group)
    {
        var results = Contenders.All.Select(group.ResultOf).ToArray();
        return new($"figure-4-reward-group-{group.Number}", new LineChart(
            $"Figure 4. Cumulative reward in group {group.Number}",
            Axis.Periods,
            new("Reward so far"),
            [.. Contenders.All.Select(policy => Cumulative(Contenders.Title(policy), group.CourseOf(policy)))])
        {
            References = [.. results.Select(StoppingTime), new("Optimum", results[0].Optimum)],
        });
    }

    public static Figure RankingByInstance(Ranking ranking) => new("ranking-by-instance", new LineChart(
        "Loss on each sampled instance, at δ = 1/T",
        new("Instance") { Whole = true, Covers = [0, PaperSize.Instances + 1] },
        Loss,
        [.. Contenders.All.Select(ranking.LossByInstance).Select(curve => Marked(curve) with { Stroke = Stroke.Points })])
    {
        Caption = "Instances 1 and 2 are the groups of Figures 2 to 4.",
    });

    public static Figure RankingByDelta(Ranking ranking) => new("ranking-by-delta", new LineChart(
        "Mean loss over the instances, by δ",
        new("L = ln(1/δ), the width of the bounds") { Log = true },
        Loss,
        [.. Contenders.All.Select(ranking.LossByWidth).Select(Marked)])
    {
        Caption = "The last point is the default, δ = 1/T. SW-UCB has no δ. Error bars come from the spread of instances.",
    });

    /// <summary>A curve with error bars of two standard errors.</summary>
    public static Series Marked(Curve curve) => new(curve.Name, curve.X, [.. curve.Y.Select(y => y.Mean)])
    {
        Stroke = Stroke.Marked,
        Interval = new([.. curve.Y.Select(y => y.Mean - (2 * y.StdErr))], [.. curve.Y.Select(y => y.Mean + (2 * y.StdErr))]),
    };

    private static Series Cumulative(string name, Course course) => new(name, course.Edges, Course.Cumulative(course.Reward));

    private static Reference StoppingTime(SimulationResult result, int index) => new(
        $"{Contenders.Title(result.Policy)} stops at {Readable.Number(result.StoppedAt)}",
        result.StoppedAt,
        Vertical: true,
        Inks.At(index));
}
