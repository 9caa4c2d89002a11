using Satchel.Reports;
using Satchel.Reports.Charts;
using Satchel.Simulation;

namespace Satchel.Cli.Reports;

/// <summary>The charts of a simulation. A policy has one colour throughout, and the yardstick is drawn in dashes.</summary>
internal sealed class CourseCharts(Scenario scenario, IReadOnlyList<SimulatedPolicy> policies)
{
    private readonly CampaignSpec _spec = scenario.Campaign;
    private readonly double[] _edges = policies[0].Course.Edges;

    public Yardstick Yardstick { get; } = Yardstick.Of(scenario);

    /// <summary>The policies that are followed over time: as many as there are colours.</summary>
    public IReadOnlyList<SimulatedPolicy> Followed { get; } = [.. policies.Take(Inks.Colours)];

    /// <summary>Every policy gets the same forecasts, but under the paper's rule a run may end before the last of them.</summary>
    private SimulatedPolicy Longest => policies.MaxBy(policy => policy.Recorder.Expected.Count)!;

    private Axis Periods => TimeAxis.Of(_spec) with { Covers = [0, _spec.Periods] };

    /// <summary>For values that belong to one period, which is dated by its start.</summary>
    private Axis EachPeriod => TimeAxis.Of(_spec, atStarts: true) with { Covers = [1, _spec.Periods] };

    public Chart ScoreByPolicy() => new BarChart(
        Yardstick.IsBlind ? "Gain by policy" : "Loss by policy",
        new(Yardstick.IsBlind ? "Gain (% of the best blind mix)" : "Loss (% of the optimum)"),
        [.. policies.Select(ScoreBar)])
    {
        Caption = policies[0].Result.Runs > 1 ? "Error bars span two standard errors on each side." : null,
    };

    public Chart Reward() => new LineChart(
        $"Cumulative reward against the {Yardstick.Name.ToLowerInvariant()}",
        Periods,
        new("Reward so far"),
        [.. Cumulative(course => course.Reward), Best(Yardstick.Name, entry: 0)]);

    public Chart Shortfall() => new LineChart(
        "How far each policy is behind the optimum",
        Periods,
        new("Regret so far (reward)"),
        Apart((earned, best) => best - earned))
    {
        Caption = "Below zero a policy is ahead, usually because it spends its budget too fast.",
    };

    public Chart Lead() => new LineChart(
        "How far each policy is ahead of the best blind mix",
        Periods,
        new("Gain so far (reward)"),
        Apart((earned, blind) => earned - blind))
    {
        Caption = "A policy starts behind, since the blind mix knows each arm's means from the first request.",
    };

    public Chart Use(int resource)
    {
        var (name, budget) = _spec.Totals.ElementAt(resource);
        return new LineChart(
            $"Use of {name}",
            Periods,
            new($"{name} used so far"),
            [.. Cumulative(course => course.Used[resource]), Best(Yardstick.MixName, resource + 1)])
        {
            References =
                [new($"{(_spec.Refills ? "All windows" : "Budget")}, {Readable.Number((double)budget)}", (double)budget)],
        };
    }

    public Chart Demand() => new LineChart("Demand and its forecast", EachPeriod, new("Demand (units a period)"),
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
            Target = Yardstick.Plan.Mix[arm],
            Idle = arm == _spec.Arms.Count,
        });
        return new ShareChart($"The mix of {policy.Name}", Periods, "Share of demand", _edges, [.. layers])
        {
            TargetName = Yardstick.IsBlind ? "Blind" : "Best",
        };
    }

    public Chart ShadowPrice(int resource)
    {
        string name = _spec.Budgets.ElementAt(resource).Resource;
        double truth = Yardstick.Plan.ShadowPrices[resource];
        Series[] prices = [.. Followed.Select(policy => PerPeriod(policy, course => course.ShadowPrices[resource]))];

        // One policy's wild guess must not flatten the others onto the axis.
        bool log = truth > 0 && prices.Any(series => series.Y.Any(price => price > 10 * truth));
        return new LineChart($"Shadow price of {name}", Periods, new($"Reward for one more unit of {name}") { Log = log }, prices)
        {
            References = [new($"{(Yardstick.IsBlind ? "Blind" : "True")} price, {Readable.Number(truth)}", truth)],
            Caption = log ? "The axis is logarithmic, so a price of zero is not drawn." : null,
        };
    }

    private Bar ScoreBar(SimulatedPolicy policy, int index)
    {
        double score = Yardstick.Score(policy.Result);
        return new(policy.Name, score, score - policy.Margin, score + policy.Margin)
        {
            Ink = index < Inks.Colours ? Inks.At(index) : Ink.Grey,
            Label = Readable.Percent(score),
        };
    }

    private IEnumerable<Series> Cumulative(Func<Course, double[]> row) =>
        Followed.Select(policy => new Series(policy.Name, _edges, Course.Cumulative(row(policy.Course))));

    private Series PerPeriod(SimulatedPolicy policy, Func<Course, double[]> row)
    {
        double[] middles = [.. _edges.Zip(_edges[1..], (before, last) => (before + 1 + last) / 2)];
        return new(policy.Name, middles, policy.Course.PerPeriod(row(policy.Course)));
    }

    private Series[] Apart(Func<double, double, double> gap) =>
        [.. Cumulative(course => course.Reward).Select(reward => reward with { Y = [.. reward.Y.Zip(BestSoFar(0), gap)] })];

    private Series Best(string name, int entry) =>
        new(name, _edges, BestSoFar(entry)) { Stroke = Stroke.Dashed, Ink = Ink.Plain };

    /// <summary>What the yardstick has earned or used by each edge.</summary>
    private double[] BestSoFar(int entry)
    {
        var byPeriod = Yardstick.Plan.PerUnit(entry).Zip(scenario.Demand, (each, demand) => each * demand);
        double[] soFar = Course.Cumulative([.. byPeriod]);
        return Array.ConvertAll(_edges, edge => soFar[(int)edge]);
    }
}
