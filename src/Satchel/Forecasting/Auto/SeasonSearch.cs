using System.Numerics;
using MathNet.Numerics.IntegralTransforms;

namespace Satchel.Forecasting.Auto;

/// <summary>Finds cycles from the data alone: its autocorrelation proposes lengths, and <see cref="ProfileFit"/> tests them.</summary>
internal static class SeasonSearch
{
    /// <summary>Enough for three weeks of minutes.</summary>
    private const int MostPeriods = 32_768;

    /// <summary>A peak that is lower than this share of the highest is not worth a test.</summary>
    private const double LowestPeak = 0.25;

    private const int MostCandidates = 8;

    /// <summary>How often noise may pass for a season.</summary>
    private const double Doubt = 0.002;

    /// <summary>The days of 1h, 30m, 15m, 10m, 5m and 1m periods.</summary>
    private static readonly int[] UsualDays = [24, 48, 96, 144, 288, 1440];

    public static bool IsUsualDay(int? length) => UsualDays.Contains(length ?? 0);

    /// <summary>The shortest cycle that passes its test, then each multiple that adds to it.</summary>
    public static IEnumerable<int> Find(double[] demand)
    {
        // In ranks, two bursts that happen to lie a lag apart prove nothing.
        double[] ranks = Series.Ranks(Series.Last(demand, MostPeriods));
        var cycle = Profile.Flat;
        foreach (int length in Candidates(ranks).Take(MostCandidates).Prepend(7).Where(length => IsTestable(length, ranks.Length)))
        {
            // Every lag had its chance to be proposed, so the test is that much stricter.
            if (length > cycle.Length && length % cycle.Length == 0 && new ProfileFit(ranks, length, cycle) is var fit && fit.Chance < Doubt / ranks.Length)
            {
                cycle = new Profile(fit.Shape(), length);
                yield return length;
            }
        }
    }

    /// <summary>Drift often repeats once by chance, so a length that no calendar has must be seen three times.</summary>
    private static bool IsTestable(int length, int periods) => periods >= length * (IsUsual(length) ? 2 : 3);

    private static bool IsUsual(int length) => IsUsualDay(length) || length is 4 or 7 or 12 or 52 or 168;

    /// <summary>The lags at which the series seems to repeat, shortest first.</summary>
    private static IEnumerable<int> Candidates(double[] demand)
    {
        double[] correlations = Autocorrelations(demand);
        double[] heights = Heights(correlations);
        double lowest = LowestPeak * heights.Max();
        for (int lag = 2; lag < heights.Length; lag++)
        {
            if (heights[lag] > lowest)
            {
                int from = lag;
                while (lag + 1 < heights.Length && heights[lag + 1] > lowest / 2)
                {
                    lag++;
                }

                yield return Top(correlations, from, lag);
            }
        }
    }

    /// <summary>The top of a peak. Noise moves a broad one by a few lags, so its multiples vote too, and a usual length wins a near tie.</summary>
    private static int Top(double[] correlations, int from, int to)
    {
        int multiples = Math.Min(8, Math.Max(1, correlations.Length / 2 / to));
        return Enumerable.Range(from, to - from + 1).MaxBy(
            lag => Enumerable.Range(1, multiples).Sum(multiple => correlations[multiple * lag]) + (IsUsual(lag) ? 0.015 * multiples : 0));
    }

    /// <summary>How far each lag's autocorrelation stands above that of the half cycle on either side, which trend and drift do not.</summary>
    private static double[] Heights(double[] correlations)
    {
        double[] sums = new double[correlations.Length];
        for (int lag = 1; lag < sums.Length; lag++)
        {
            sums[lag] = sums[lag - 1] + correlations[lag];
        }

        double[] heights = new double[(correlations.Length / 2) + 1];
        for (int lag = 2; lag < heights.Length; lag++)
        {
            int half = lag / 2;
            double height = correlations[lag] - ((sums[lag + half] - sums[lag - half - 1]) / ((2 * half) + 1));
            heights[lag] = double.IsFinite(height) ? height : 0;
        }

        return heights;
    }

    private static double[] Autocorrelations(ReadOnlySpan<double> demand)
    {
        double mean = Series.Mean(demand);
        var waves = new Complex[BitOperations.RoundUpToPowerOf2((uint)(demand.Length * 7 / 4) + 1)];
        for (int t = 0; t < demand.Length; t++)
        {
            waves[t] = double.IsNaN(demand[t]) ? 0 : demand[t] - mean;
        }

        Fourier.Forward(waves);
        waves = Array.ConvertAll(waves, wave => wave * Complex.Conjugate(wave));
        Fourier.Inverse(waves);
        int length = demand.Length;
        return [.. Enumerable.Range(0, length).Select(lag => waves[lag].Real / waves[0].Real * length / (length - lag))];
    }
}
