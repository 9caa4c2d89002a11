namespace Satchel.Reports.Charts.Drawing;

/// <summary>An axis fitted to its data: where a value goes, and where the ticks are.</summary>
internal sealed record Scale(Axis Axis, double Min, double Max)
{
    private const int MostIntervals = 6;

    /// <summary>The share of the plotting area that the axis spans.</summary>
    public double Reach { get; init; } = 1;

    /// <summary>Spans just the data, as a horizontal axis does.</summary>
    public static Scale Across(Axis axis, IEnumerable<double> values)
    {
        var (min, max) = Extent(axis, values);
        var scale = min < max ? new(axis, min, max) : Around(axis, min);
        return scale with { Axis = axis.Fit?.Invoke(axis, scale.Min, scale.Max) ?? axis };
    }

    /// <summary>Ends on round numbers.</summary>
    public static Scale OfValues(Axis axis, IEnumerable<double> values)
    {
        var (min, max) = Extent(axis, axis.FromZero ? values.Append(0) : values);
        if (axis.Log)
        {
            double[] round = [.. RoundInLogs(min / 10, max * 10, [1, 2, 5])];
            return new(axis, round.Last(value => value < min), round.First(value => value > max));
        }

        // A range that is tiny beside its values would need labels too long for their margin.
        if (max - min <= 0.06 * Math.Abs(max))
        {
            (min, max) = max == 0 ? (0, 1) : (min - (0.03 * Math.Abs(min)), max + (0.03 * Math.Abs(max)));
        }

        double step = Step(axis, max - min);
        return new(axis, Math.Floor((min / step) + 1e-6) * step, Math.Ceiling((max / step) - 1e-6) * step);
    }

    /// <summary>From 0 at the left or bottom to 1 at the other end; NaN for a value that has no place.</summary>
    public double Place(double value)
    {
        double place = Axis.Log ? Math.Log(value / Min) / Math.Log(Max / Min) : (value - Min) / (Max - Min);
        return double.IsFinite(place) ? place * Reach : double.NaN;
    }

    public double[] Ticks()
    {
        var ticks = Axis.Ticks ?? (Axis.Log ? LogTicks() : LinearTicks());
        return [.. ticks.Where(tick => Place(tick) / Reach is > -1e-9 and < 1 + 1e-9)];
    }

    private static Scale Around(Axis axis, double value) =>
        axis.Log ? new(axis, value / 2, value * 2) : new(axis, value - 1, value + 1);

    private static (double Min, double Max) Extent(Axis axis, IEnumerable<double> values)
    {
        double min = double.PositiveInfinity, max = double.NegativeInfinity;
        foreach (double value in values.Concat(axis.Covers).Where(value => double.IsFinite(value) && (value > 0 || !axis.Log)))
        {
            (min, max) = (Math.Min(min, value), Math.Max(max, value));
        }

        return min <= max ? (min, max) : (1, 1);
    }

    /// <summary>The least of 1, 2 or 5 times a power of ten that cuts a span into few enough intervals.</summary>
    private static double Step(Axis axis, double span)
    {
        double least = Math.Max(span / MostIntervals, axis.Whole ? 1 : 1e-300);
        return RoundInLogs(least, least * 10, [1, 2, 5]).First(step => step >= least * (1 - 1e-9));
    }

    private static IEnumerable<double> RoundInLogs(double min, double max, int[] multiples)
    {
        int first = (int)Math.Floor(Math.Log10(Math.Max(min, 1e-305)));
        return Enumerable.Range(first, Math.Max((int)Math.Ceiling(Math.Log10(max)) - first, 0) + 1)
            .SelectMany(power => multiples.Select(multiple => multiple * Math.Pow(10, power)));
    }

    private double[] LinearTicks()
    {
        double step = Step(Axis, Max - Min);
        return [.. Enumerable.Range(0, MostIntervals + 3).Select(index => (Math.Floor(Min / step) + index) * step)];
    }

    private double[] LogTicks()
    {
        double decades = Math.Log10(Max / Min);
        int stride = (int)Math.Ceiling(decades / (MostIntervals + 1));
        return decades < 0.7
            ? LinearTicks()
            : [.. RoundInLogs(Min, Max, decades <= 2.5 ? [1, 2, 5] : [1]).Where((_, index) => index % stride == 0)];
    }
}
