namespace Satchel.Reports.Charts.Drawing;

/// <summary>Draws one series in layers, so that a chart can put all bands under all lines, and all markers on top.</summary>
/// <param name="badged">Whether a solid line wears a few markers, to tell it from others without colour.</param>
internal sealed class SeriesPainter(Series series, int index, bool badged, Scale x, Scale y)
{
    private const int Columns = 400;
    private const int MarkerColumns = 100;
    private const int Badges = 4;

    private readonly Ink _ink = series.Ink ?? Inks.At(index);

    private bool HasBadges => badged && series.Stroke == Stroke.Solid && _ink < Ink.Grey;

    private string LineStyle => series.Stroke == Stroke.Dashed ? "line dashed" : "line";

    public Html Band()
    {
        if (series.HasMarkers || series.Interval is not { } interval)
        {
            return Html.Empty;
        }

        var path = new PathData();
        int[] kept = [.. Kept(interval.Low, Columns / 2).Union(Kept(interval.High, Columns / 2)).Order()];
        foreach (var run in Unbroken(kept, i => Left(i) + Floored(interval.Low[i]) + y.Place(interval.High[i])))
        {
            var top = run.Select(i => (Left(i), y.Place(interval.High[i])));
            path.Polygon([.. top, .. run.Select(i => (Left(i), Floored(interval.Low[i]))).Reverse()]);
        }

        return Html.Of($"<path class='band {_ink.Word()}' d='{path}'/>");
    }

    public Html Line()
    {
        if (series.Stroke == Stroke.Points)
        {
            return Html.Empty;
        }

        var path = new PathData();
        foreach (var run in Unbroken(Kept(series.Y, Columns), i => Left(i) + Up(i)))
        {
            path.Line([.. run.Select(i => (Left(i), Up(i)))]);
        }

        string weight = series.X.Count > Columns / 2 && series.Stroke == Stroke.Solid && IsJagged() ? " fine" : "";
        return Html.Of($"<path class='{LineStyle}{weight} {_ink.Word()}' d='{path}'><title>{series.Name}</title></path>");
    }

    public Html Markers()
    {
        var marks = series.HasMarkers ? Kept(series.Y, MarkerColumns).Select(i => Html.Join(ErrorBar(i), Marker(i)))
            : HasBadges ? BadgeIndices().Select(i => Shapes.At(Left(i), Up(i), Shapes.Marker(_ink)))
            : [];
        return Html.Of($"<g class='{_ink.Word()}'>{marks}</g>");
    }

    public IEnumerable<Key> Keys()
    {
        if (series.InLegend)
        {
            yield return new(series.Name, _ink, Html.Join(
                series.Stroke == Stroke.Points ? Html.Empty : Shapes.LineSwatch(LineStyle),
                series.HasMarkers || HasBadges ? Shapes.MarkerSwatch(_ink) : Html.Empty));
        }

        if (series.Interval?.Name is { } name && !series.HasMarkers)
        {
            yield return new(name, _ink, Shapes.BoxSwatch("band"));
        }
    }

    /// <summary>Splits indices into the runs between those whose place is NaN.</summary>
    private static IEnumerable<List<int>> Unbroken(IEnumerable<int> indices, Func<int, double> place)
    {
        List<List<int>> runs = [[]];
        foreach (int i in indices)
        {
            if (double.IsNaN(place(i)))
            {
                runs.Add([]);
            }
            else
            {
                runs[^1].Add(i);
            }
        }

        return runs.Where(run => run.Count > 0);
    }

    private double Left(int i) => x.Place(series.X[i]);

    private double Up(int i) => y.Place(series.Y[i]);

    /// <summary>An interval that reaches zero runs to the foot of a logarithmic axis.</summary>
    private double Floored(double low) => y.Place(Math.Max(low, y.Min));

    private IEnumerable<int> Kept(IReadOnlyList<double> values, int columns) => Thinning.Extremes(values, Left, columns);

    /// <summary>Whether the line climbs and falls so often that a full stroke would blot it.</summary>
    private bool IsJagged()
    {
        double[] heights = [.. Kept(series.Y, Columns).Select(Up).Where(double.IsFinite)];
        return heights.Zip(heights.Skip(1), (from, to) => Math.Abs(to - from)).Sum() > 10;
    }

    /// <summary>Spread along the axis, and staggered by series so that lines on top of each other all show.</summary>
    private IEnumerable<int> BadgeIndices() => Enumerable.Range(0, Badges)
        .Select(badge => (badge + ((1 + (int)_ink) / (Inks.Colours + 1.0))) / Badges)
        .SelectMany(place => Enumerable.Range(0, series.X.Count).Where(i => Left(i) >= place).Take(1));

    private Html Marker(int i)
    {
        string tip = $"{series.Name}: {Readable.Number(series.Y[i])} at {x.Axis.Label(series.X[i])}";
        return Shapes.At(Left(i), Up(i), Html.Of($"<title>{tip}</title>{Shapes.Marker(_ink)}"));
    }

    private Html ErrorBar(int i)
    {
        if (series.Interval is not { } interval || !(interval.High[i] > interval.Low[i]))
        {
            return Html.Empty;
        }

        var (left, low, high) = (Left(i), Floored(interval.Low[i]), y.Place(interval.High[i]));
        var cap = Html.Of($"<path class='error' d='M-4 0h8'/>");
        return Html.Join(Shapes.Segment("error", left, low, left, high), Shapes.At(left, low, cap), Shapes.At(left, high, cap));
    }
}
