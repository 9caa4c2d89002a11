using Satchel.Reports;
using Satchel.Reports.Charts;
using Satchel.Simulation;

namespace Satchel.Cli.Reports;

/// <summary>The charts of a simulation. A policy has one colour throughout, and the best possible is drawn in dashes.</summary>
internal sealed class CourseCharts(Scenario scenario, IReadOnlyList<SimulatedPolicy> policies)
{
    private readonly CampaignSpec _spec = scenario.Campaign;
    private readonly double[] _edges = policies[0].Course.Edges;

    public Optimum Optimum { get; } = Optimum.Of(scenario);

    /// <summary>The policies that are followed over time: as many as there are colours.</summary>
    public IReadOnlyList<SimulatedPolicy> Followed { get; } = [.. policies.Take(Inks.Colours)];

    /// <summary>Every policy gets the same forecasts, but under the paper's rule a run may end before the last of them.</summary>
    private SimulatedPolicy Longest => policies.MaxBy(policy => policy.Recorder.Expected.Count)!;

    private Axis Periods => Axis.Periods with
    {
        Title = _spec.PeriodLength is { } length ? $"Period ({length} each)" : "Period",
        Covers = [0, _spec.Periods],
    };

    public Chart LossByPolicy() => new BarChart("Loss by policy", new("Loss (% of the optimum)"), [.. policies.Select(LossBar)])
    {
        Caption = policies[0].Result.Runs > 1 ? "Error bars span two standard errors on each side." : null,
    };

    public Chart Reward() => new LineChart(
        "Cumulative reward against the optimum",
        Periods,
        new("Reward so far"),
        [.. Cumulative(course => course.Reward), Best("Optimum", entry: 0)]);

    public Chart Shortfall() => new LineChart(
        "How far each policy is behind the optimum",
        Periods,
        new("Regret so far (reward)"),
        [.. Cumulative(course => course.Reward).Select(BehindTheOptimum)])
    {
        Caption = "Below zero a policy is ahead, usually because it spends its budget too fast.",
    };

    public Chart Use(int resource)
    {
        var (name, budget) = _spec.Budgets.ElementAt(resource);
        return new LineChart(
            $"Use of {name}",
            Periods,
            new($"{name} used so far"),
            [.. Cumulative(course => course.Used[resource]), Best("Best mix", resource + 1)])
        {
            References = [new($"Budget, {Readable.Number((double)budget)}", (double)budget)],
        };
    }

    public Chart Demand() => new LineChart("Demand and its forecast", Periods, new("Demand (units a period)"),
    [
        Series.ByPeriod("Demand", [.. scenario.Demand.Take(_spec.Periods)]) with { Ink = Ink.Grey },
        Series.ByPeriod("Forecast, one period ahead", Longest.Recorder.Expected) with { Ink = Ink.Blue },
    ]);

    public Chart Advice() => new LineChart(
        "Predicted total demand",
        Periods,
        new("Demand (units in the whole campaign)") { FromZero = false },
        [PerPeriod(Longest, course => course.Advice) with { Name = "Seen so far, plus the forecast" }])
    {
        References = [new($"True total, {Readable.Number(scenario.TotalDemand)}", scenario.TotalDemand)],
    };

    public Chart Mix(SimulatedPolicy policy)
    {
        string[] names = [.. _spec.Arms.Select(arm => arm.Name), Arm.None];
        var layers = names.Select((name, arm) => new Layer(name, policy.Course.Served[arm])
        {
            Target = Optimum.Mix[arm],
            Idle = arm == _spec.Arms.Count,
        });
        return new ShareChart($"The mix of {policy.Name}", Periods, "Share of demand", _edges, [.. layers])
        {
            TargetName = "Best",
        };
    }

    public Chart ShadowPrice(int resource)
    {
        string name = _spec.Budgets.ElementAt(resource).Resource;
        double truth = Optimum.ShadowPrices[resource];
        Series[] prices = [.. Followed.Select(policy => PerPeriod(policy, course => course.ShadowPrices[resource]))];

        // One policy's wild guess must not flatten the others onto the axis.
        bool log = truth > 0 && prices.Any(series => series.Y.Any(price => price > 10 * truth));
        return new LineChart($"Shadow price of {name}", Periods, new($"Reward for one more unit of {name}") { Log = log }, prices)
        {
            References = [new($"True price, {Readable.Number(truth)}", truth)],
            Caption = log ? "The axis is logarithmic, so a price of zero is not drawn." : null,
        };
    }

    private static Bar LossBar(SimulatedPolicy policy, int index)
    {
        double loss = policy.Result.LossPercent;
        return new(policy.Name, loss, loss - policy.LossMargin, loss + policy.LossMargin)
        {
            Ink = index < Inks.Colours ? Inks.At(index) : Ink.Grey,
            Label = Readable.Percent(loss),
        };
    }

    private IEnumerable<Series> Cumulative(Func<Course, double[]> row) =>
        Followed.Select(policy => new Series(policy.Name, _edges, Course.Cumulative(row(policy.Course))));

    private Series PerPeriod(SimulatedPolicy policy, Func<Course, double[]> row)
    {
        double[] middles = [.. _edges.Zip(_edges[1..], (before, last) => (before + 1 + last) / 2)];
        return new(policy.Name, middles, policy.Course.PerPeriod(row(policy.Course)));
    }

    private Series BehindTheOptimum(Series reward) =>
        reward with { Y = [.. reward.Y.Zip(BestSoFar(entry: 0), (earned, best) => best - earned)] };

    private Series Best(string name, int entry) =>
        new(name, _edges, BestSoFar(entry)) { Stroke = Stroke.Dashed, Ink = Ink.Plain };

    /// <summary>What the optimum has earned or used by each edge.</summary>
    private double[] BestSoFar(int entry)
    {
        double[] soFar = Course.Cumulative([.. Optimum.PerUnit(entry).Zip(scenario.Demand, (each, demand) => each * demand)]);
        return Array.ConvertAll(_edges, edge => soFar[(int)edge]);
    }
}
