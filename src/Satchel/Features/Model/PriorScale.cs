using System.Runtime.Intrinsics;

namespace Satchel.Features;

/// <summary>
/// Learns how large one group of weights tends to be. A few sizes, from next to nothing upward, are weighed by how well each
/// explains the evidence, so a feature that says nothing is shrunk away and can still come back.
/// </summary>
internal sealed class PriorScale
{
    /// <summary>The deviation of the logarithm of a size about the typical one.</summary>
    private const double Vagueness = 0.8;

    private const double ExceptionOdds = 0.015, ExceptionVariance = 4;

    private static readonly double[] Variances = [.. new[] { 0.005, 0.04, 0.08, 0.16, 0.32, 0.64, 1.3, 2.6 }.Select(x => x * x)];

    private readonly double[] _slab, _fit = new double[Variances.Length], _volume = new double[Variances.Length];
    private double _precision, _weights;

    /// <param name="typical">The likeliest deviation of the weights, if they matter.</param>
    /// <param name="chance">The chance that they do.</param>
    public PriorScale(double typical, double chance)
    {
        double Likeness(double variance) => Math.Exp(-0.5 * Math.Pow(Math.Log(Math.Sqrt(variance) / typical) / Vagueness, 2));
        _slab = [0, .. Variances.Skip(1).Select(Likeness)];
        double sum = _slab.Sum();
        _slab = [.. _slab.Select(weight => weight / sum)];
        Array.Fill(_volume, 1);
        Settle(chance);
    }

    public double Variance { get; private set; }

    /// <summary>The chance that the weights matter, given the evidence.</summary>
    public double Matters { get; private set; }

    /// <summary>
    /// The variance to add for one weight, by the chance that it is an exception. Most groups take to an arm alike, and without
    /// this the many would shrink away the one that does not.
    /// </summary>
    public double LeewayFor(Cavity cavity)
    {
        double wide = Variance + ExceptionVariance, usual = cavity.Shrinkage(Variance), freed = cavity.Shrinkage(wide);
        double fit = 0.5 * cavity.Score * cavity.Score * ((wide * freed) - (Variance * usual));
        double odds = ExceptionOdds * Math.Sqrt(freed / usual) * Math.Exp(Math.Min(100, fit));
        return ExceptionVariance * odds * freed / (usual + (odds * freed));
    }

    public void Observe(Cavity cavity)
    {
        var (precision, score) = cavity;
        if (precision == 0)
        {
            return;
        }

        _precision += precision;
        _weights++;
        for (int i = 0; i < Variances.Length; i += Vector256<double>.Count)
        {
            var widening = Vector256<double>.One + (precision * Vector256.Create(Variances, i));
            (Vector256.Create(_fit, i) + (score * score * Vector256.Create(Variances, i) / widening)).CopyTo(_fit, i);
            (Vector256.Create(_volume, i) * widening).CopyTo(_volume, i);
        }

        // Volumes are multiplied to save logarithms, until the largest nears overflow.
        for (int i = 0; _volume[^1] > 1e200; i++)
        {
            (_fit[i], _volume[i]) = (_fit[i] - Math.Log(_volume[i]), 1);
        }
    }

    /// <summary>Sets the variance to the one that shrinks a typical weight as much as the sizes do on average.</summary>
    public void Settle(double chance)
    {
        double best = double.NegativeInfinity, precision = _precision / Math.Max(1, _weights);
        for (int i = 0; i < Variances.Length; i++)
        {
            _fit[i] = (0.5 * (_fit[i] - Math.Log(_volume[i]))) + Math.Log(i == 0 ? 1 - chance : chance * _slab[i]);
            best = Math.Max(best, _fit[i]);
        }

        double total = 0, kept = 0, shrunk = 0;
        for (int i = 0; i < Variances.Length; i++)
        {
            double weight = Math.Exp(_fit[i] - best), share = weight / (1 + (Variances[i] * precision));
            (total, kept, shrunk) = (total + weight, kept + (share * Variances[i]), shrunk + share);
        }

        (Variance, Matters) = (kept / shrunk, 1 - (Math.Exp(_fit[0] - best) / total));
        (_precision, _weights) = (0, 0);
        Array.Clear(_fit);
        Array.Fill(_volume, 1);
    }

    public void Save(BinaryWriter writer)
    {
        writer.Write(Variance);
        writer.Write(Matters);
    }

    public void Restore(BinaryReader reader) => (Variance, Matters) = (reader.ReadDouble(), reader.ReadDouble());
}
