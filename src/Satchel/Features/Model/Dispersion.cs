using Satchel.Numerics;

namespace Satchel.Features;

/// <summary>
/// How much an entry's outcomes scatter about the model, beside all-or-nothing ones with the same mean: 1 for conversions, and
/// near 0 for a cost that the features foretell. Since E[y(1 − y)] = p(1 − p) − Var(y), it is Σ(y − p)² over that plus Σy(1 − y).
/// </summary>
internal sealed class Dispersion
{
    /// <summary>
    /// The outcomes at which an estimate counts for half: the pooled one against 1, an arm's against the pooled.
    /// </summary>
    private const double PooledAt = 4, OwnAt = 16;

    private const double Least = 0.01;

    private Sums[] _past = [], _now = [];

    /// <summary>By arm, one over its dispersion.</summary>
    public double[] Trust { get; private set; } = [];

    /// <summary>By arm, the large errors that are allowed for beside those seen. It may be shorter than the arms.</summary>
    public double[] Unseen { get; set; } = [];

    public void Resize(int arms)
    {
        Array.Resize(ref _past, arms);
        _now = new Sums[arms];
        Trust = [.. Trust, .. Enumerable.Repeat(1.0, arms - Trust.Length)];
    }

    /// <summary>Starts a count from the past examples.</summary>
    public void Begin() => _past.CopyTo(_now, 0);

    public void Add(int arm, double weight, double share, double expected)
    {
        ref var sums = ref _now[arm];
        sums.Count += weight;
        sums.Squares += weight * (share - expected) * (share - expected);
        sums.Inside += weight * share * (1 - share);
    }

    /// <summary>Makes what has been counted the past.</summary>
    public void Keep() => _now.CopyTo(_past, 0);

    public void Estimate()
    {
        var all = default(Sums);
        foreach (var sums in _now)
        {
            all = new Sums(all.Count + sums.Count, all.Squares + sums.Squares, all.Inside + sums.Inside);
        }

        double pooled = all.Toward(0, PooledAt);
        for (int arm = 0; arm < _now.Length; arm++)
        {
            Trust[arm] = Math.Exp(-_now[arm].Toward(pooled, OwnAt));
            if (arm < Unseen.Length && Unseen[arm] > 0)
            {
                Trust[arm] = Math.Max(1, 1 / ((1 / Trust[arm]) + (Unseen[arm] / (_now[arm].Squares + _now[arm].Inside))));
            }
        }
    }

    public void Fade(int arm, double factor) =>
        _past[arm] = new Sums(factor * _past[arm].Count, factor * _past[arm].Squares, factor * _past[arm].Inside);

    public void Save(BinaryWriter writer)
    {
        writer.WriteArray<Sums>(_past);
        writer.WriteArray<double>(Trust);
    }

    public void Restore(BinaryReader reader) => (_past, Trust) = (reader.ReadArray<Sums>(), reader.ReadArray<double>());

    private record struct Sums(double Count, double Squares, double Inside)
    {
        /// <summary>The logarithm of the dispersion, drawn toward a guess of it.</summary>
        public readonly double Toward(double guess, double halfAt)
        {
            double own = Inside > 1e-12 ? Math.Log(Math.Max(Squares / (Squares + Inside), Least * Inside / Count)) : 0;
            return guess + ((own - guess) * Count / (Count + halfAt));
        }
    }
}
