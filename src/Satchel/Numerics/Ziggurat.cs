using System.Runtime.CompilerServices;

namespace Satchel.Numerics;

/// <summary>
/// Marsaglia and Tsang's normal sampler. Nearly every draw is one multiplication, where MathNet's takes a logarithm.
/// </summary>
internal static class Ziggurat
{
    // 256 layers of equal area cover the half-normal curve. The lowest has the tail, which starts here.
    private const int Layers = 256;
    private const double TailStart = 3.6541528853610088;
    private const double LayerArea = 0.00492867323399;

    private static readonly double[] Widths = BuildWidths();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Normal(SeededRandom random)
    {
        ulong bits = random.NextBits();
        int layer = (int)(bits % Layers);
        double x = ((long)bits >> 11) * (1.0 / (1L << 52)) * Widths[layer];
        return Math.Abs(x) < Widths[layer + 1] ? x : AtTheEdge(random, layer, x);
    }

    private static double AtTheEdge(SeededRandom random, int layer, double x)
    {
        if (layer > 0)
        {
            double floor = Curve(Widths[layer]), ceiling = Curve(Widths[layer + 1]);
            return floor + (random.NextDouble() * (ceiling - floor)) < Curve(x) ? x : Normal(random);
        }

        while (true)
        {
            double beyond = -Math.Log(1 - random.NextDouble()) / TailStart;
            if (-2 * Math.Log(1 - random.NextDouble()) > beyond * beyond)
            {
                return Math.CopySign(TailStart + beyond, x);
            }
        }
    }

    private static double Curve(double x) => Math.Exp(-x * x / 2);

    private static double[] BuildWidths()
    {
        double[] widths = new double[Layers + 1];
        (widths[0], widths[1]) = (LayerArea / Curve(TailStart), TailStart);
        for (int layer = 2; layer < Layers; layer++)
        {
            widths[layer] = Math.Sqrt(-2 * Math.Log(Curve(widths[layer - 1]) + (LayerArea / widths[layer - 1])));
        }

        return widths;
    }
}
