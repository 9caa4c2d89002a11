namespace Satchel.Reports.Charts;

public enum Stroke
{
    Solid,
    Dashed,

    /// <summary>A line with a marker on each point. Its intervals are error bars.</summary>
    Marked,

    /// <summary>Markers alone. Its intervals are error bars.</summary>
    Points,
}

/// <summary>One line of a chart. X ascends, a Y that is NaN leaves a gap, and long series are thinned when drawn.</summary>
public sealed record Series(string Name, IReadOnlyList<double> X, IReadOnlyList<double> Y)
{
    /// <summary>By default, the colour that goes with the series' place in its chart.</summary>
    public Ink? Ink { get; init; }

    public Stroke Stroke { get; init; }

    /// <summary>An interval around each point: a band behind a line, or error bars on markers.</summary>
    public Interval? Interval { get; init; }

    /// <summary>False for a series that another's entry explains, such as a fit in the same colour.</summary>
    public bool InLegend { get; init; } = true;

    public bool HasMarkers => Stroke is Stroke.Marked or Stroke.Points;

    /// <summary>A value for each period, from <paramref name="first"/> on.</summary>
    public static Series ByPeriod(string name, IReadOnlyList<double> values, double first = 1) =>
        new(name, [.. Enumerable.Range(0, values.Count).Select(index => first + index)], values);

    /// <summary>The index of the first point that is not before a place; the count if there is none.</summary>
    internal int IndexFrom(double at)
    {
        int low = 0, high = X.Count;
        while (low < high)
        {
            int middle = (low + high) / 2;
            (low, high) = X[middle] < at ? (middle + 1, high) : (low, middle);
        }

        return low;
    }

    /// <summary>The part within a range. A line that crosses one of its ends is cut there.</summary>
    internal Series Within(double from, double to)
    {
        int first = IndexFrom(from), end = IndexFrom(Math.BitIncrement(to));
        bool enters = !HasMarkers && first > 0 && first < X.Count && X[first] > from;
        bool leaves = !HasMarkers && end > 0 && end < X.Count && X[end - 1] < to;
        double[] Cut(IReadOnlyList<double> values)
        {
            double[] Crossing(bool crosses, int next, double at) =>
                crosses ? [double.Lerp(values[next - 1], values[next], (at - X[next - 1]) / (X[next] - X[next - 1]))] : [];
            return [.. Crossing(enters, first, from), .. values.Take(first..end), .. Crossing(leaves, end, to)];
        }

        var interval = Interval is null ? null : Interval with { Low = Cut(Interval.Low), High = Cut(Interval.High) };
        return this with { X = Cut(X), Y = Cut(Y), Interval = interval };
    }
}

/// <param name="Name">Its entry in the legend, such as "80% interval", if it needs one.</param>
public sealed record Interval(IReadOnlyList<double> Low, IReadOnlyList<double> High, string? Name = null);

/// <summary>A dashed line across a chart, at a value or, if vertical, at a place on the horizontal axis.</summary>
public sealed record Reference(string Name, double At, bool Vertical = false, Ink Ink = Ink.Plain);

/// <summary>A shaded stretch of the horizontal axis, such as a sale. It is drawn as far as the series reach.</summary>
public sealed record Span(string Name, double From, double To, Ink Ink = Ink.Orange);
