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
}

/// <param name="Name">Its entry in the legend, such as "80% interval", if it needs one.</param>
public sealed record Interval(IReadOnlyList<double> Low, IReadOnlyList<double> High, string? Name = null);

/// <summary>A dashed line across a chart, at a value or, if vertical, at a place on the horizontal axis.</summary>
public sealed record Reference(string Name, double At, bool Vertical = false, Ink Ink = Ink.Plain);
