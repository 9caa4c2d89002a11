using Satchel.Reports.Charts.Drawing;

namespace Satchel.Reports.Charts;

/// <summary>Lines or points over two axes, with bands, error bars and reference lines.</summary>
public sealed record LineChart(string Title, Axis X, Axis Y, IReadOnlyList<Series> Series) : Chart(Title)
{
    public IReadOnlyList<Reference> References { get; init; } = [];

    private protected override Plot Draw()
    {
        var x = Scale.Across(X, Series.SelectMany(series => series.X).Concat(ReferencesAt(vertical: true)));
        var y = Scale.OfValues(Y, Series.SelectMany(Heights).Concat(ReferencesAt(vertical: false)));

        // Among many lines, colour alone is not enough: each also wears its own shape here and there.
        bool crowded = Series.Count(series => series is { Stroke: Stroke.Solid, Ink: not (Ink.Grey or Ink.Plain) }) > 2;
        SeriesPainter[] painters = [.. Series.Select((series, index) => new SeriesPainter(series, index, crowded, x, y))];

        var marks = Html.Join(
            Guides.Rows(y),
            Guides.Columns(x),
            Shapes.Stretched(painters.Select(painter => painter.Band()).Concat(painters.Select(painter => painter.Line()))),
            Html.Join(References.Select(reference => Rule(reference, x, y))),
            Html.Join(painters.Select(painter => painter.Markers())));
        var keys = painters.SelectMany(painter => painter.Keys())
            .Concat(References.Select(reference => new Key(reference.Name, reference.Ink, Shapes.LineSwatch("rule"))));
        return new(marks, X.Title, Y.Title, [.. keys.DistinctBy(key => key.Name)]);
    }

    private protected override IEnumerable<object?[]> Rows()
    {
        yield return ["series", X.Title, Y.Title, "low", "high"];
        foreach (var series in Series)
        {
            for (int i = 0; i < series.X.Count; i++)
            {
                yield return [series.Name, series.X[i], series.Y[i], series.Interval?.Low[i], series.Interval?.High[i]];
            }
        }

        foreach (var (name, at, vertical, _) in References)
        {
            yield return [name, vertical ? at : null, vertical ? null : at, null, null];
        }
    }

    private static IEnumerable<double> Heights(Series series) =>
        series.Interval is { } interval ? series.Y.Concat(interval.Low).Concat(interval.High) : series.Y;

    private static Html Rule(Reference reference, Scale x, Scale y)
    {
        double at = (reference.Vertical ? x : y).Place(reference.At);
        string style = $"rule {reference.Ink.Word()}";
        return reference.Vertical ? Shapes.Segment(style, at, 0, at, 1) : Shapes.Segment(style, 0, at, 1, at);
    }

    private IEnumerable<double> ReferencesAt(bool vertical) =>
        References.Where(reference => reference.Vertical == vertical).Select(reference => reference.At);
}
