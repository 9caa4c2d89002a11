using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Satchel.Numerics;

/// <summary>
/// Arithmetic on eight numbers at once that gives the same bits on every processor: the width is fixed, sums go in one order, and
/// nothing is fused or estimated, as the runtime's own exponential is.
/// </summary>
internal static class Lanes
{
    public const int Count = 8;

    public static int Padded(int count) => (count + Count - 1) / Count * Count;

    /// <summary>The exponential to six digits. Powers beyond ±60 are taken as ±60.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<float> Exp(Vector256<float> power)
    {
        power = Vector256.MinNative(Vector256.MaxNative(power, Vector256.Create(-60f)), Vector256.Create(60f));
        var twos = Vector256.Floor((power * 1.442695f) + Vector256.Create(0.5f));
        var rest = power - (twos * 0.693359375f) + (twos * 2.1219444e-4f);
        var series = Vector256.Create(1f / 120) + (rest * (1f / 720));
        series = Vector256.Create(1f / 24) + (rest * series);
        series = Vector256.Create(1f / 6) + (rest * series);
        series = Vector256.Create(0.5f) + (rest * series);
        series = Vector256<float>.One + (rest * (Vector256<float>.One + (rest * series)));
        return series * ((Vector256.ConvertToInt32Native(twos) + Vector256.Create(127)) << 23).AsSingle();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<float> Logistic(Vector256<float> logOdds) =>
        Vector256<float>.One / (Vector256<float>.One + Exp(-logOdds));

    /// <summary>The logarithm, exact at powers of two and straight between them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<float> RoughLog(Vector256<float> positive) =>
        Vector256.ConvertToSingle(positive.AsInt32() - Vector256<float>.One.AsInt32()) * (0.6931472f / (1 << 23));

    public static double Sum(Vector256<double> lanes) => lanes[0] + lanes[1] + lanes[2] + lanes[3];

    public static double Sum(Vector256<float> lanes) =>
        (double)lanes[0] + lanes[1] + lanes[2] + lanes[3] + lanes[4] + lanes[5] + lanes[6] + lanes[7];
}
