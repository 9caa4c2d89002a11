namespace Satchel.Reports.Charts.Drawing;

/// <summary>A place along a chart, with a value or nothing for each of the readout's names.</summary>
internal sealed record Stop(double Place, string Label, IEnumerable<string> Values);

/// <summary>The values that <c>charts.js</c> shows under a pointer or the arrow keys.</summary>
internal sealed record Readout(IReadOnlyList<string> Names, IReadOnlyList<Stop> Stops)
{
    private const int MostStops = 170;

    /// <summary>Stops on the series' own points, so that no value is made up.</summary>
    public static Readout Of(IReadOnlyList<Series> series, Scale x)
    {
        Series[] named = [.. series.Where(each => each.InLegend)];
        var stops =
            from line in named
            from index in Enumerable.Range(0, line.X.Count)
            where double.IsFinite(line.Y[index] + x.Place(line.X[index]))
            group line.X[index] by Math.Ceiling((x.Place(line.X[index]) * MostStops) - 1e-9) into column
            let at = column.Max()
            orderby at
            select new Stop(x.Place(at), x.Axis.Describe(at), named.Select(line => ValueAt(line, at)));
        return new([.. named.Select(line => line.Name)], [.. stops]);
    }

    /// <summary>A line of names, then one for each stop, with tabs between the cells.</summary>
    public override string ToString() => string.Join('\n', [
        Line(Names),
        .. Stops.Select(stop => Line([FormattableString.Invariant($"{stop.Place:0.####}"), stop.Label, .. stop.Values])),
    ]);

    private static string Line(IEnumerable<string> cells) =>
        string.Join('\t', cells.Select(cell => cell.ReplaceLineEndings(" ").Replace('\t', ' ')));

    private static string ValueAt(Series series, double at)
    {
        int index = series.IndexFrom(at);
        if (index == series.X.Count || series.X[index] != at || !double.IsFinite(series.Y[index]))
        {
            return "";
        }

        string value = Readable.Number(series.Y[index]);
        return series.Interval is { } band && band.High[index] > band.Low[index]
            ? $"{value} ({Readable.Number(band.Low[index])} to {Readable.Number(band.High[index])})"
            : value;
    }
}
