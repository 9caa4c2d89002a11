namespace Satchel.Forecasting.Auto;

/// <summary>The level that a cycle is measured against: the mean of the one cycle around each period.</summary>
internal static class Trend
{
    public static double[] Of(ReadOnlySpan<double> demand, int cycle)
    {
        double[] trend = Series.Smooth(demand, cycle);

        // A moving mean is flat for half a cycle at each end, where growth would pass for a season.
        int half = cycle / 2, ends = Math.Min(demand.Length, 2 * cycle);
        if (demand.Length > cycle)
        {
            Grow(trend.AsSpan(0, half), SteadyGrowth(demand[..ends], cycle), -half);
            Grow(trend.AsSpan(demand.Length - cycle + half), SteadyGrowth(demand[^ends..], cycle), 0);
        }

        return trend;
    }

    /// <summary>The growth in a period, from one cycle to the next, as far as all periods agree on it.</summary>
    private static double SteadyGrowth(ReadOnlySpan<double> demand, int cycle)
    {
        double sum = 0, squares = 0, count = 0;
        for (int t = cycle; t < demand.Length; t++)
        {
            if (demand[t] + demand[t - cycle] > 0)
            {
                double change = 2 * (demand[t] - demand[t - cycle]) / (demand[t] + demand[t - cycle]);
                sum += change;
                squares += change * change;
                count++;
            }
        }

        return squares > 0 ? sum / count / cycle * (sum * sum / (count * squares)) : 0;
    }

    private static void Grow(Span<double> end, double growth, int firstOffset)
    {
        for (int t = 0; t < end.Length; t++)
        {
            end[t] *= Math.Exp(growth * (firstOffset + t));
        }
    }
}
