using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace Satchel.Features;

/// <summary>
/// Points along a number's range, and the shapes that its effect may take over them: a slope on the scale that makes the number
/// most nearly normal, and cosines of its rank, which bend the line where the values are.
/// </summary>
internal sealed class Knots
{
    public const int Shapes = 6;

    /// <summary>The slope goes on this many deviations beyond the values seen, and to this many from their middle.</summary>
    private const double Reach = 2, Farthest = 6;

    private static readonly double[] Quantiles = [0, 0.02, 0.06, 0.13, 0.22, 0.33, 0.44, 0.56, 0.67, 0.78, 0.87, 0.94, 0.98, 1];

    private readonly double _unit, _least, _greatest;
    private readonly double[] _places;

    public Knots(double[] sorted)
    {
        (_least, _greatest, _unit) = (sorted[0], sorted[^1], BestUnit(sorted));
        double[] scaled = Array.ConvertAll(sorted, Scale);
        var (middle, deviation) = Spread(scaled);
        double[] inner = [.. Quantiles.Select(quantile => At(scaled, quantile)).Distinct()];
        _places = [inner[0] - (Reach * deviation), .. inner, inner[^1] + (Reach * deviation)];
        Basis = new double[Count * Shapes];
        for (int knot = 0; knot < Count; knot++)
        {
            double place = _places[knot];
            double rank = (scaled.Count(each => each < place) + scaled.Count(each => each <= place)) / (2.0 * scaled.Length);
            Basis[knot * Shapes] = Math.Clamp((place - middle) / deviation, -Farthest, Farthest);
            for (int bend = 1; bend < Shapes; bend++)
            {
                Basis[(knot * Shapes) + bend] = Math.Sqrt(2) * Math.Cos(Math.PI * bend * rank) / Math.Max(1, bend - 1);
            }
        }
    }

    public int Count => _places.Length;

    /// <summary>By knot and shape, the shape's value. The slope is first.</summary>
    public double[] Basis { get; }

    public bool Covers(double number) => number >= _least && number <= _greatest;

    /// <summary>The knot at or before the number, and how far it is toward the next.</summary>
    public (int Knot, float Part) Place(double number)
    {
        double place = Scale(number);
        int knot = 0;
        foreach (double next in _places.AsSpan(1, _places.Length - 2))
        {
            knot += next <= place ? 1 : 0;
        }

        return (knot, (float)Math.Clamp((place - _places[knot]) / (_places[knot + 1] - _places[knot]), 0, 1));
    }

    /// <summary>A line well within the unit and a logarithm well beyond it, for either sign.</summary>
    private static double Scale(double number, double unit) =>
        double.IsInfinity(unit) ? number : Math.CopySign(Math.Log(1 + Math.Min(1e300, Math.Abs(number) / unit)), number);

    private static double At(double[] sorted, double quantile) => sorted[(int)Math.Round(quantile * (sorted.Length - 1))];

    private static double BestUnit(double[] sorted)
    {
        double[] sizes = [.. sorted.Select(Math.Abs).Where(size => size > 0).Order()];
        if (sizes.Length == 0 || sorted[0] == sorted[^1])
        {
            return double.PositiveInfinity;
        }

        // Zeros would lie far below the rest on a plain logarithm.
        double small = At(sizes, 0.02) / (sorted[0] > 0 ? 16 : 1);
        double[] normal = [.. sorted.Select((_, i) => Normal.InvCDF(0, 1, (i + 0.5) / sorted.Length))];
        double[] units = [double.PositiveInfinity, At(sizes, 0.5), small];
        return units.MaxBy(unit => Correlation.Pearson(sorted.Select(number => Scale(number, unit)), normal));
    }

    /// <summary>The mean and the deviation with the extremes drawn in, unless nothing else varies.</summary>
    private static (double Middle, double Deviation) Spread(double[] sorted)
    {
        double low = At(sorted, 0.02), high = At(sorted, 0.98);
        var (middle, deviation) = sorted.Select(each => low < high ? Math.Clamp(each, low, high) : each).MeanStandardDeviation();
        double least = Math.Max(1e-100, 1e-14 * Math.Max(-sorted[0], sorted[^1]));
        return (middle, deviation > least ? deviation : Math.Max(1, Math.Abs(middle)));
    }

    private double Scale(double number) => Scale(number, _unit);
}
