using Satchel.Forecasting;

namespace Satchel;

/// <summary>
/// Bayes's rule for the demand to come, with the forecast as the prior and advice with a range as the evidence. Either may be
/// far out: demand may break with its past, and advice may be a blunder. So where the two clash, the result is near one of them
/// and not halfway. Steady demand breaks by less than restless demand, and a break needs time to happen. So advice that is far
/// from a steady history, or that demand does not bear out, loses its weight.
/// </summary>
/// <remarks>It works on x, the logarithm of the demand to come over its forecast.</remarks>
internal readonly struct Weighing
{
    // The chance of a break while all the demand is ahead. Its scale is a multiple of the forecast's own, within limits.
    private const double BreakChance = 0.2;
    private const double BreakTimes = 3, LeastBreak = 0.15, MostBreak = 0.8;

    // The chance that advice has nothing to do with its range, and how far off it then is: Cauchy's scale for x.
    private const double BlunderChance = 0.05;
    private const double BlunderSize = 1.5;

    /// <summary>Errors and breaks are Student's t with four degrees of freedom. This is its 90% point.</summary>
    private const double T80 = 1.5332;

    // The sum runs over nodes around each of the two peaks: a quarter of a deviation apart at first, and ever wider.
    private const int NodesEachWay = 32;
    private const double NodeStep = 0.25;
    private const double Farthest = 25;

    private static readonly double[] Offsets =
        [.. Enumerable.Range(-NodesEachWay, (2 * NodesEachWay) + 1).Select(node => Math.Sinh(NodeStep * node))];

    private readonly double _past, _forecast, _forecastScale, _ahead, _fallScale, _riseScale;
    private readonly double _advised, _scaleBelow, _scaleAbove;

    /// <param name="advice">The advised total, with its range.</param>
    /// <param name="past">The demand gone by.</param>
    /// <param name="forecast">The forecast of the rest.</param>
    /// <param name="ahead">Of the demand that was to come when the advice was given, the share that still is.</param>
    public Weighing(Forecast advice, double past, Forecast forecast, double ahead)
    {
        _past = past;
        _forecast = Math.Max(forecast.Mean, 1e-9);
        _forecastScale = Math.Max(0.003, Math.Log(1 + ((forecast.High - forecast.Low) / (2 * _forecast))) / T80);
        _ahead = ahead;
        (_fallScale, _riseScale) = (BreakScale(_forecastScale), BreakScale(ahead * _forecastScale));
        _advised = Math.Max(advice.Mean, 1e-3 * advice.High);

        // A guess at the very end of its range is not a wall.
        double below = Math.Min(3, Math.Log(_advised / advice.Low)), above = Math.Log(advice.High / _advised);
        double least = Math.Max(1e-12, (below + above) / 8);
        (_scaleBelow, _scaleAbove) = (Math.Max(least, below) / Forecast.Z80, Math.Max(least, above) / Forecast.Z80);
    }

    /// <summary>The geometric mean, which a far and unlikely peak cannot drag, and the 80% interval.</summary>
    public Forecast Remaining()
    {
        const int Each = (2 * NodesEachWay) + 1;
        Span<double> nodes = stackalloc double[2 * Each], mass = stackalloc double[2 * Each];
        double spread = _advised * Math.Min(_scaleBelow, _scaleAbove), advisedRest = Math.Max(_advised - _past, spread);
        Spread(nodes[..Each], 0, _forecastScale);
        Spread(nodes[Each..], Math.Log(advisedRest / _forecast), spread / advisedRest);
        nodes.Sort();

        double moment = 0, before = Density(nodes[0]);
        for (int i = 1; i < nodes.Length; i++)
        {
            double density = Density(nodes[i]), half = (nodes[i] - nodes[i - 1]) / 2;
            mass[i] = mass[i - 1] + (half * (before + density));
            moment += half * ((before * nodes[i - 1]) + (density * nodes[i]));
            before = density;
        }

        double mean = moment / mass[^1];
        double low = Math.Min(mean, Quantile(nodes, mass, 0.1)), high = Math.Max(mean, Quantile(nodes, mass, 0.9));
        return new Forecast(Math.Exp(mean), Math.Exp(low), Math.Exp(high)).Times(_forecast);
    }

    private static double BreakScale(double usual) => Math.Max(usual, Math.Clamp(BreakTimes * usual, LeastBreak, MostBreak));

    private static void Spread(Span<double> nodes, double centre, double scale)
    {
        for (int i = 0; i < nodes.Length; i++)
        {
            nodes[i] = centre + Math.Clamp(scale * Offsets[i], -Farthest, Farthest);
        }
    }

    private static double Quantile(ReadOnlySpan<double> nodes, ReadOnlySpan<double> mass, double share)
    {
        double wanted = share * mass[^1];
        int i = 1;
        while (mass[i] < wanted)
        {
            i++;
        }

        return double.Lerp(nodes[i - 1], nodes[i], (wanted - mass[i - 1]) / (mass[i] - mass[i - 1]));
    }

    private static double Cauchy(double x, double scale) => scale / (Math.PI * ((scale * scale) + (x * x)));

    private static double Student(double x, double scale)
    {
        double z = x / scale, fall = 1 + (z * z / 4);
        return 0.375 / (fall * fall * Math.Sqrt(fall) * scale);
    }

    private static double Bell(double z) => Math.Exp(-z * z / 2) / Math.Sqrt(Math.Tau);

    private double Density(double x)
    {
        // A rise is sized against all the demand since the advice, so a sale is no less likely for coming late.
        double times = Math.Exp(x), whole = 1 - _ahead + (_ahead * times);
        double broken = x < 0 ? Student(x, _fallScale) : Student(Math.Log(whole), _riseScale) * _ahead * times / whole;
        double miss = Math.Log((_past + (_forecast * times)) / _advised);
        double asStated = Bell(miss / (miss < 0 ? _scaleBelow : _scaleAbove)) * 2 / (_scaleBelow + _scaleAbove);
        return double.Lerp(Student(x, _forecastScale), broken, BreakChance * _ahead)
            * double.Lerp(asStated, Cauchy(miss, BlunderSize), BlunderChance);
    }
}
