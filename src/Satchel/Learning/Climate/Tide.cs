using Satchel.Numerics;

namespace Satchel.Learning;

/// <summary>
/// The factor by which one entry of every arm is multiplied in a period: a season, which averages 1, times a trend, which is 1 in
/// the anchor's period. Immutable.
/// </summary>
/// <param name="cycles">The campaign's cycles.</param>
/// <param name="anchor">The last period that it was fitted on.</param>
/// <param name="growth">The logarithm of what the trend has multiplied by from the start until the anchor.</param>
/// <param name="weights">The weight of each wave in the season.</param>
internal sealed class Tide(Cycles cycles, int anchor, double growth, double[] weights)
{
    /// <summary>A trend fades over about this many times the periods that it was seen for.</summary>
    private const double Reach = 2;

    private const double LeastSeason = 0.1;

    private double[][]? _byPhase;

    public int Anchor => anchor;

    public double Growth => growth;

    public ReadOnlySpan<double> Weights => weights;

    public bool HasSeason { get; } = weights.AsSpan().ContainsAnyExcept(0.0);

    public bool IsFlat => growth == 0 && !HasSeason;

    public static Tide Flat(Cycles cycles, int anchor) =>
        new(cycles, anchor, 0, new double[cycles.Lengths.Length * Cycles.WavesPerCycle]);

    public double Trend(double period)
    {
        if (growth == 0)
        {
            return 1;
        }

        double ahead = (period - anchor) / anchor;
        return Math.Exp(growth * (ahead <= 0 ? ahead : Reach * ahead / (Reach + ahead)));
    }

    public double Season(Stretch stretch) => HasSeason ? Math.Max(LeastSeason, 1 + Dot(weights, stretch.Waves)) : 1;

    public double Season(int period)
    {
        double season = 1;
        foreach (double[] phases in HasSeason ? _byPhase ??= [.. cycles.Lengths.Select(ByPhase)] : [])
        {
            season += phases[period % phases.Length];
        }

        return Math.Max(LeastSeason, season);
    }

    public void Save(BinaryWriter writer)
    {
        writer.Write(anchor);
        writer.Write(growth);
        writer.WriteArray<double>(weights);
    }

    public static Tide Restore(BinaryReader reader, Cycles cycles) =>
        new(cycles, reader.ReadInt32(), reader.ReadDouble(), reader.ReadArray<double>());

    private static double Dot(ReadOnlySpan<double> weights, ReadOnlySpan<double> waves)
    {
        double sum = 0;
        for (int wave = 0; wave < waves.Length; wave++)
        {
            sum += weights[wave] * waves[wave];
        }

        return sum;
    }

    private double[] ByPhase(int length, int cycle)
    {
        var own = weights.AsSpan(cycle * Cycles.WavesPerCycle, Cycles.WavesPerCycle);
        double[] phases = new double[own.ContainsAnyExcept(0.0) ? length : 1];
        Span<double> waves = stackalloc double[Cycles.WavesPerCycle];
        for (int phase = 0; phase < phases.Length; phase++)
        {
            Cycles.WriteWaves(length, phase, waves);
            phases[phase] = Dot(own, waves);
        }

        return phases;
    }
}
