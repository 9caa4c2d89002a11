namespace Satchel.Forecasting.Auto;

/// <summary>
/// Finds cycles from the data alone: its autocorrelation proposes lengths, and <see cref="ProfileFit"/> tests them.
/// </summary>
internal static class SeasonSearch
{
    /// <summary>Enough for three weeks of minutes.</summary>
    private const int MostPeriods = 32_768;

    /// <summary>A peak that is lower than this share of the highest is not worth a test, nor is one within the noise.</summary>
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
        double[] ranks = Series.Ranks(Series.LastKnown(demand, MostPeriods));
        int known = Series.Known(ranks);
        var cycle = Profile.Flat;

        // A week of days is always tried: it is the commonest season, and can hide behind a larger one.
        foreach (int length in Candidates(ranks).Take(MostCandidates).Prepend(7))
        {
            if (length <= cycle.Length || length % cycle.Length != 0 || !IsTestable(length, known))
            {
                continue;
            }

            // Every lag had its chance to be proposed, so the test is that much stricter.
            var fit = new ProfileFit(ranks, length, cycle);
            if (fit.Chance < Doubt / known)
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
        double[] correlations = Autocorrelation.Of(demand);
        double[] heights = Heights(correlations);
        double lowest = Math.Max(LowestPeak * heights.Max(), 2.5 / Math.Sqrt(demand.Length));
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

    /// <summary>
    /// The top of a peak. Noise moves a broad one by a few lags, so its multiples vote too, and a usual length wins a near tie.
    /// </summary>
    private static int Top(double[] correlations, int from, int to)
    {
        int multiples = Math.Min(8, Math.Max(1, correlations.Length / 2 / to));
        double Votes(int lag) => Enumerable.Range(1, multiples).Average(multiple => correlations[multiple * lag]);
        return Enumerable.Range(from, to - from + 1).MaxBy(lag => Votes(lag) + (IsUsual(lag) ? 0.015 : 0));
    }

    /// <summary>
    /// How far each lag's autocorrelation stands above that of the half cycle on either side, which trend and drift do not.
    /// </summary>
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
}
