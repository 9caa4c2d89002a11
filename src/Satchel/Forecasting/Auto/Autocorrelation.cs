using System.Numerics;

namespace Satchel.Forecasting.Auto;

/// <summary>A series' correlation with itself at every lag, in n log n time.</summary>
internal static class Autocorrelation
{
    /// <summary>
    /// Unknown periods count as the mean. Lags past three quarters of the series wrap around, and mean nothing.
    /// </summary>
    public static double[] Of(ReadOnlySpan<double> series)
    {
        int length = series.Length;
        double mean = Series.Mean(series);
        var waves = new Complex[BitOperations.RoundUpToPowerOf2((uint)(length * 7 / 4) + 1)];
        for (int t = 0; t < length; t++)
        {
            waves[t] = double.IsNaN(series[t]) ? 0 : series[t] - mean;
        }

        // The power is real and even, so transforming it again is the inverse, up to a factor that cancels.
        double angle = Math.Tau / waves.Length;
        Complex[] turns = [.. Enumerable.Range(0, waves.Length / 2).Select(k => Complex.FromPolarCoordinates(1, k * angle))];
        var power = Array.ConvertAll(Transform(waves, turns), wave => wave * Complex.Conjugate(wave));
        var sums = Transform(power, turns);
        return [.. Enumerable.Range(0, length).Select(lag => sums[lag].Real / sums[0].Real * length / (length - lag))];
    }

    /// <summary>Stockham's fast Fourier transform. Math.NET's starts threads, which this library does not.</summary>
    private static Complex[] Transform(Complex[] from, Complex[] turns)
    {
        var to = new Complex[from.Length];
        int half = from.Length / 2;
        for (int stride = 1; stride <= half; stride *= 2)
        {
            for (int block = 0; block < half; block += stride)
            {
                for (int i = block; i < block + stride; i++)
                {
                    to[block + i] = from[i] + from[half + i];
                    to[block + stride + i] = (from[i] - from[half + i]) * turns[block];
                }
            }

            (from, to) = (to, from);
        }

        return from;
    }
}
