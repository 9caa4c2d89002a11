using Satchel.Reports.Charts.Drawing;

namespace Satchel.Reports.Charts;

/// <summary>One part of a whole, such as an arm's traffic.</summary>
/// <param name="Amounts">Its amount in each step, in any unit: the chart divides by the step's total.</param>
public sealed record Layer(string Name, IReadOnlyList<double> Amounts)
{
    /// <summary>Its share in the column that the chart is compared with.</summary>
    public double Target { get; init; }

    /// <summary>Whether it stands for doing nothing, as the arm <c>none</c> does. It is drawn faint, and on top.</summary>
    public bool Idle { get; init; }

    /// <summary>Whether it sums up many small parts, and so is the first to go without a colour.</summary>
    public bool Others { get; init; }
}

/// <summary>Shares that add up to 100% over time. If the colours run out, the smallest layers are drawn as one.</summary>
/// <param name="Edges">Where each step starts, and then where the last one ends.</param>
public sealed record ShareChart(string Title, Axis X, string YTitle, IReadOnlyList<double> Edges, IReadOnlyList<Layer> Layers)
    : Chart(Title)
{
    private const int MostSteps = 120;
    private const double TargetLeft = 0.9;
    private const double StepsRight = 0.86;

    /// <summary>A short heading, such as "Best", which adds a column of the layers' targets.</summary>
    public string? TargetName { get; init; }

    private int Steps => Math.Max(Edges.Count - 1, 0);

    private protected override Plot Draw()
    {
        var x = Scale.Across(X, Edges) with { Reach = TargetName is null ? 1 : StepsRight };
        var y = Scale.OfValues(new(YTitle) { Label = share => Readable.Percent(100 * share) }, [1]);
        var layers = Fold();
        (int Start, int End)[] buckets = [.. Thinning.Buckets(Steps, MostSteps)];
        var columns = buckets
            .Select(steps => Column(x.Place(Edges[steps.Start]), x.Place(Edges[steps.End]), layers, layer => Sum(layer, steps)))
            .Concat(TargetName is null ? [] : [Column(TargetLeft, 1, layers, layer => layer.Target)])
            .ToArray();

        var marks = Html.Join(
            Guides.Rows(y),
            Guides.Columns(x),
            Shapes.Stretched(layers.Select((layer, index) => Area(layer, index, columns))),
            TargetName is null ? Html.Empty : Html.Of($"<text class='name end' x='100%' y='-5'>{TargetName}</text>"));
        var keys = layers.Select(each => new Key(each.Layer.Name, each.Ink, Shapes.BoxSwatch(each.Style)));
        var stops = buckets.Select(steps => x.Axis.Describe(Edges[steps.Start], Edges[steps.End]))
            .Append(TargetName ?? "")
            .Zip(columns, StopOf);
        return new(marks, x.Axis.Title, YTitle, [.. keys])
        {
            Readout = new([.. layers.Select(each => each.Layer.Name)], [.. stops]),
        };
    }

    private protected override IEnumerable<object?[]> Rows()
    {
        yield return ["series", "from", "to", "share"];
        for (int step = 0; step < Steps; step++)
        {
            double total = Layers.Sum(layer => layer.Amounts[step]);
            foreach (var layer in Layers)
            {
                yield return [layer.Name, Edges[step], Edges[step + 1], layer.Amounts[step] / total];
            }
        }

        foreach (var layer in TargetName is null ? [] : Layers)
        {
            yield return [$"{layer.Name} ({TargetName})", null, null, layer.Target];
        }
    }

    private static Stop StopOf(string label, Stack column) => new(
        (column.Left + column.Right) / 2,
        label,
        column.Levels.Zip(column.Levels[1..], (low, high) => high > low ? Readable.Percent(100 * (high - low)) : ""));

    private static double Sum(Layer layer, (int Start, int End) steps) =>
        Enumerable.Range(steps.Start, steps.End - steps.Start).Sum(step => layer.Amounts[step]);

    private static Stack Column(double left, double right, Painted[] layers, Func<Layer, double> amount)
    {
        double[] levels = new double[layers.Length + 1];
        for (int i = 0; i < layers.Length; i++)
        {
            levels[i + 1] = levels[i] + amount(layers[i].Layer);
        }

        return new(left, right, Array.ConvertAll(levels, level => level / levels[^1]));
    }

    private static Html Area(Painted layer, int index, Stack[] columns)
    {
        var path = new PathData();
        foreach (var (left, right, levels) in columns.Where(column => column.Levels[index + 1] > column.Levels[index]))
        {
            path.Polygon([(left, levels[index]), (left, levels[index + 1]), (right, levels[index + 1]), (right, levels[index])]);
        }

        return Html.Of($"<path class='{layer.Style} {layer.Ink.Word()}' d='{path}'><title>{layer.Layer.Name}</title></path>");
    }

    /// <summary>Gives the colours to the layers that weigh most, in the steps or in the target, and keeps their order.</summary>
    private Painted[] Fold()
    {
        double total = Math.Max(Layers.Sum(layer => layer.Amounts.Sum()), double.Epsilon);
        Layer[] active = [.. Layers.Where(layer => !layer.Idle)];
        var ranked = active.OrderBy(layer => layer.Others)
            .ThenByDescending(layer => (layer.Amounts.Sum() / total) + layer.Target);
        Layer[] rest = [.. ranked.Skip(Inks.Colours)];
        var painted = active.Except(rest).Select((layer, index) => new Painted(layer, Inks.At(index), "area")).ToList();
        if (rest.Length > 0)
        {
            double[] amounts = [.. Enumerable.Range(0, Steps).Select(step => rest.Sum(layer => layer.Amounts[step]))];
            string name = rest is [var only] ? only.Name : Readable.Count(rest.Length, "other");
            painted.Add(new(new(name, amounts) { Target = rest.Sum(layer => layer.Target) }, Ink.Grey, "area"));
        }

        return [.. painted, .. Layers.Where(layer => layer.Idle).Select(layer => new Painted(layer, Ink.Grey, "band"))];
    }

    private sealed record Painted(Layer Layer, Ink Ink, string Style);

    private sealed record Stack(double Left, double Right, double[] Levels);
}
