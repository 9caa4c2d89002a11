using Satchel.Reports.Charts.Drawing;

namespace Satchel.Reports.Charts;

/// <summary>What was used over a stretch of the horizontal axis, and the budget that it had.</summary>
public sealed record Column(double From, double To, double Used, double Budget);

/// <summary>Columns side by side in time, each under a line at its own budget.</summary>
public sealed record ColumnChart(string Title, Axis X, Axis Y, IReadOnlyList<Column> Columns) : Chart(Title)
{
    /// <summary>The part of its stretch that a column leaves empty on each side.</summary>
    private const double Gap = 0.1;

    private protected override Plot Draw()
    {
        var x = Scale.Across(X, Columns.SelectMany(column => new[] { column.From, column.To }));
        var y = Scale.OfValues(Y, Columns.SelectMany(column => new[] { column.Used, column.Budget }));
        var (areas, budgets) = (new PathData(), new PathData());
        foreach (var (from, to, used, _) in Columns)
        {
            var (left, right) = (x.Place(double.Lerp(from, to, Gap)), x.Place(double.Lerp(to, from, Gap)));
            areas.Polygon([(left, y.Place(0)), (left, y.Place(used)), (right, y.Place(used)), (right, y.Place(0))]);
        }

        budgets.Line(
            [.. from column in Columns from at in new[] { column.From, column.To } select (x.Place(at), y.Place(column.Budget))]);
        var marks = Html.Join(
            Guides.Rows(y),
            Guides.Columns(x),
            Shapes.Stretched([Html.Of($"<path class='area blue' d='{areas}'/><path class='rule plain' d='{budgets}'/>")]));
        Key[] keys = [new("Used", Ink.Blue, Shapes.BoxSwatch("area")), new("Budget", Ink.Plain, Shapes.LineSwatch("rule"))];
        var stops = Columns.Select(column => new Stop(
            x.Place((column.From + column.To) / 2),
            x.Axis.Describe(column.From, column.To),
            [Readable.Number(column.Used), Readable.Number(column.Budget)]));
        return new(marks, x.Axis.Title, Y.Title, keys) { Readout = new([.. keys.Select(key => key.Name)], [.. stops]) };
    }

    private protected override IEnumerable<object?[]> Rows() =>
    [
        ["from", "to", "used", "budget"],
        .. Columns.Select(column => new object?[] { column.From, column.To, column.Used, column.Budget }),
    ];
}
