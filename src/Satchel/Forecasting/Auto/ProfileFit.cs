using MathNet.Numerics.Distributions;

namespace Satchel.Forecasting.Auto;

/// <summary>
/// The shape of a cycle, learnt from a series. It is split into bands, from broad to fine, and each band is kept only as far as
/// it repeats from one cycle to the next. So clean data keeps every detail, noisy data a smooth outline, and noise nothing.
/// </summary>
internal sealed class ProfileFit
{
    /// <summary>Shapes change, so older cycles are left out. Four weeks of days weigh each weekday alike.</summary>
    private const int MostCycles = 28;

    /// <summary>Each band's details are this many times narrower than the last one's.</summary>
    private const int BandRatio = 4;

    /// <summary>Until cycles can be compared, a band's noise is taken to be a tenth of the level.</summary>
    private const double AssumedNoise = 0.01;

    /// <summary>One cycle cannot tell a peak from a burst, so it may raise a slice by this share of the level at most.</summary>
    private const double LargestUnprovenRise = 0.5;

    /// <summary>A slice below this share of its usual height may be closed, and not just quiet by chance.</summary>
    private const double Low = 0.5;

    /// <summary>The height of a closed slice is not quite 0, as it may open.</summary>
    public const double Closed = 0.001;

    private readonly Profile _inner;
    private readonly double?[] _demandBySlice;
    private readonly double[] _shape;
    private readonly int[] _sliceOf;

    /// <param name="demand">A series of at least about one cycle, which ends at time 0.</param>
    /// <param name="length">The periods in the cycle.</param>
    /// <param name="inner">A shorter cycle that divides this one.</param>
    /// <param name="trend">The level of each period, if better known than by the mean of the cycle around it.</param>
    public ProfileFit(ReadOnlySpan<double> demand, double length, Profile inner, double[]? trend = null)
    {
        _inner = inner;
        _shape = new double[(int)Math.Round(length)];
        Cycles = Series.Known(demand) / length;
        var recent = Series.LastKnown(demand, MostCycles * length);
        double[] rest = Deviations(recent, trend is null ? Trend.Of(recent, _shape.Length) : trend.AsSpan(^recent.Length));
        _sliceOf = [.. Enumerable.Range(-rest.Length, rest.Length).Select(time => Slice((time + 0.5) / length))];
        _demandBySlice = new double?[_shape.Length];
        for (int t = 0; t < recent.Length; t++)
        {
            ref double? sum = ref _demandBySlice[_sliceOf[t]];
            sum = double.IsNaN(recent[t]) ? sum : (sum ?? 0) + recent[t];
        }

        foreach (int width in Widths(_shape.Length))
        {
            AddRepeatingPart(TakeBand(rest, width), width);
        }
    }

    public double Cycles { get; }

    /// <summary>Whether there are too few cycles to compare.</summary>
    public bool IsUnproven => Cycles < 1.5;

    /// <summary>The chance that noise alone would repeat as well as the best band does.</summary>
    public double Chance { get; private set; } = 1;

    /// <summary>Whether the cycle adds anything to the inner one.</summary>
    public bool Varies => _shape.Any(height => Math.Abs(height) > 1e-6);

    /// <summary>The inner cycle plus a share of this one.</summary>
    public double[] Shape(double share = 1)
    {
        double[] shape = new double[_shape.Length];
        for (int slice = 0; slice < shape.Length; slice++)
        {
            // Shrinking leaves a little in every slice, but one that is low and has never had demand is closed.
            double inner = _inner.Mean(slice, 1), height = inner + (share * _shape[slice]);
            shape[slice] = height < Low * Math.Max(1, inner) && _demandBySlice[slice] == 0 ? Closed : Math.Max(Closed, height);
        }

        return shape;
    }

    private static IEnumerable<int> Widths(int slices)
    {
        for (int width = slices / (2 * BandRatio); width > 2; width /= BandRatio)
        {
            yield return width | 1;
        }

        yield return 1;
    }

    /// <summary>Takes the details of at least this width out of the series, and returns them.</summary>
    private static double[] TakeBand(double[] rest, int width)
    {
        double[] band = Series.Smooth(rest, width);
        for (int t = 0; t < rest.Length; t++)
        {
            rest[t] -= band[t];
        }

        return band;
    }

    private int Slice(double cycles) => Math.Min(_shape.Length - 1, (int)((cycles - Math.Floor(cycles)) * _shape.Length));

    /// <summary>Each period over its trend, less what the inner cycle explains.</summary>
    private double[] Deviations(ReadOnlySpan<double> demand, ReadOnlySpan<double> trend)
    {
        double[] deviations = new double[demand.Length];
        for (int t = 0; t < demand.Length; t++)
        {
            double deviation = trend[t] > 0 ? (demand[t] / trend[t]) - _inner.Mean(t - demand.Length, 1) : double.NaN;
            deviations[t] = IsUnproven ? Math.Min(deviation, LargestUnprovenRise) : deviation;
        }

        return deviations;
    }

    /// <summary>
    /// An analysis of variance by slice. Adds the slices' means, less the share of them that is noise (James and Stein).
    /// </summary>
    private void AddRepeatingPart(double[] band, int width)
    {
        double[] sums = new double[_shape.Length];
        int[] counts = new int[_shape.Length];
        double squares = 0, known = 0;
        for (int t = 0; t < band.Length; t++)
        {
            if (!double.IsNaN(band[t]))
            {
                sums[_sliceOf[t]] += band[t];
                counts[_sliceOf[t]]++;
                squares += band[t] * band[t];
                known++;
            }
        }

        double filled = counts.Count(count => count > 0);
        double between = sums.Zip(counts, (sum, count) => count > 0 ? sum * sum / count : 0).Sum();
        if (filled < 2 || between < 1e-12 * known)
        {
            return;
        }

        double kept = between / (between + (AssumedNoise * filled));
        if (known > filled)
        {
            // Neighbours in a smoothed band are alike, so a width of them counts as one.
            double freedom = (known - filled) / width;
            double noiseShare = Math.Max(1e-12, (squares - between) / (known - filled) / (between / filled));
            kept = double.Lerp(kept, Math.Max(0, 1 - noiseShare), freedom / (freedom + 1));
            Chance = Math.Min(Chance, FisherSnedecor.CDF(freedom, filled / width, noiseShare));
        }

        for (int slice = 0; slice < _shape.Length; slice++)
        {
            _shape[slice] += kept * sums[slice] / Math.Max(1, counts[slice]);
        }
    }
}
