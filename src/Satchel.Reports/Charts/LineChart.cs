using Satchel.Reports.Charts.Drawing;

namespace Satchel.Reports.Charts;

/// <summary>Lines or points over two axes, with bands, error bars and reference lines.</summary>
public sealed record LineChart(string Title, Axis X, Axis Y, IReadOnlyList<Series> Series) : Chart(Title)
{
    public IReadOnlyList<Reference> References { get; init; } = [];

    public IReadOnlyList<Span> Spans { get; init; } = [];

    private IEnumerable<Reference> ShownReferences => References.Where(reference =>
        !reference.Vertical || X.Within is not var (from, to) || (reference.At >= from && reference.At <= to));

    private protected override Plot Draw()
    {
        var shown = X.Within is var (from, to) ? [.. Series.Select(series => series.Within(from, to))] : Series;
        var x = Scale.Across(X, shown.SelectMany(series => series.X).Concat(ReferencesAt(vertical: true)));
        var y = Scale.OfValues(Y, shown.SelectMany(Heights).Concat(ReferencesAt(vertical: false)));
        Span[] spans = [.. Spans.Where(span => span.To > x.Min && span.From < x.Max)];

        // Among many lines, colour alone is not enough: each also wears its own shape here and there.
        bool crowded = shown.Count(series => series is { Stroke: Stroke.Solid, Ink: not (Ink.Grey or Ink.Plain) }) > 2;
        SeriesPainter[] painters = [.. shown.Select((series, index) => new SeriesPainter(series, index, crowded, x, y))];

        var marks = Html.Join(
            Html.Join(spans.Select(span => Shade(span, x))),
            Guides.Rows(y),
            Guides.Columns(x),
            Shapes.Stretched(painters.Select(painter => painter.Band()).Concat(painters.Select(painter => painter.Line()))),
            Html.Join(ShownReferences.Select(reference => Rule(reference, x, y))),
            Html.Join(painters.Select(painter => painter.Markers())));
        var keys = painters.SelectMany(painter => painter.Keys())
            .Concat(ShownReferences.Select(reference => new Key(reference.Name, reference.Ink, Shapes.LineSwatch("rule"))))
            .Concat(spans.Select(span => new Key(span.Name, span.Ink, Shapes.BoxSwatch("band"))));
        return new(marks, x.Axis.Title, Y.Title, [.. keys.DistinctBy(key => key.Name)]) { Readout = Readout.Of(shown, x) };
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

    private static Html Shade(Span span, Scale x)
    {
        double left = Math.Max(0, x.Place(span.From)), right = Math.Min(1, x.Place(span.To));
        return Html.Of($"<rect class='band {span.Ink.Word()}' x='{left:0.##%}' width='{right - left:0.##%}' height='100%'/>");
    }

    private static Html Rule(Reference reference, Scale x, Scale y)
    {
        double at = (reference.Vertical ? x : y).Place(reference.At);
        string style = $"rule {reference.Ink.Word()}";
        return reference.Vertical ? Shapes.Segment(style, at, 0, at, 1) : Shapes.Segment(style, 0, at, 1, at);
    }

    private IEnumerable<double> ReferencesAt(bool vertical) =>
        ShownReferences.Where(reference => reference.Vertical == vertical).Select(reference => reference.At);
}
