using MathNet.Numerics.Statistics;

namespace Satchel.Forecasting.Auto;

/// <summary>Arithmetic on a series of periods in which NaN is unknown.</summary>
internal static class Series
{
    /// <summary>The mean of the known values, or NaN if there are none.</summary>
    public static double Mean(ReadOnlySpan<double> values)
    {
        double sum = 0, count = 0;
        foreach (double value in values)
        {
            if (!double.IsNaN(value))
            {
                sum += value;
                count++;
            }
        }

        return sum / count;
    }

    public static int Known(ReadOnlySpan<double> values) => values.Length - values.Count(double.NaN);

    /// <summary>The end of a series, as far back as it takes to hold <paramref name="count"/> known values.</summary>
    public static ReadOnlySpan<double> LastKnown(ReadOnlySpan<double> values, double count)
    {
        int from = values.Length;
        for (int known = 0; from > 0 && known < count; from--)
        {
            known += double.IsNaN(values[from - 1]) ? 0 : 1;
        }

        return values[from..];
    }

    /// <summary>
    /// The mean of the <paramref name="width"/> periods around each period. At the ends the window stops sliding.
    /// </summary>
    public static double[] Smooth(ReadOnlySpan<double> values, int width)
    {
        width = Math.Min(width, values.Length);
        double[] sums = new double[values.Length + 1];
        int[] counts = new int[values.Length + 1];
        for (int t = 0; t < values.Length; t++)
        {
            bool known = !double.IsNaN(values[t]);
            sums[t + 1] = sums[t] + (known ? values[t] : 0);
            counts[t + 1] = counts[t] + (known ? 1 : 0);
        }

        double[] means = new double[values.Length];
        for (int t = 0; t < values.Length; t++)
        {
            int from = Math.Clamp(t - (width / 2), 0, values.Length - width);
            means[t] = (sums[from + width] - sums[from]) / (counts[from + width] - counts[from]);
        }

        return means;
    }

    /// <summary>Each known value's rank among them, from 1. Equal values share the mean of their ranks.</summary>
    public static double[] Ranks(ReadOnlySpan<double> values)
    {
        double[] ranks = values.ToArray();
        int[] known = [.. Enumerable.Range(0, ranks.Length).Where(t => !double.IsNaN(ranks[t]))];
        foreach (var (t, rank) in known.Zip(ArrayStatistics.RanksInplace(Array.ConvertAll(known, t => ranks[t]))))
        {
            ranks[t] = rank;
        }

        return ranks;
    }

    /// <summary>
    /// A copy with the highest hundredth of the busy periods cut down to the rest, so that a burst is not taken for a season.
    /// </summary>
    public static double[] WithoutPeaks(ReadOnlySpan<double> values)
    {
        double[] cut = values.ToArray();
        double[] busy = Array.FindAll(cut, value => value > 0);
        if (busy.Length > 0)
        {
            double ceiling = ArrayStatistics.OrderStatisticInplace(busy, busy.Length - (busy.Length / 100));
            for (int t = 0; t < cut.Length; t++)
            {
                cut[t] = Math.Min(cut[t], ceiling);
            }
        }

        return cut;
    }
}
