using System.Runtime.InteropServices;
using Satchel.Numerics;

namespace Satchel.Learning;

/// <summary>
/// The sums of one arm's outcomes, by entry. They belong to the campaign and not to a policy, so they outlive a change of policy,
/// and each outcome can be taken out again.
/// </summary>
internal sealed class ArmEvidence
{
    private Sums[] _entries = [];

    // Σ weight·x·y/served for each pair of entries, as a packed lower triangle, which a new resource only extends.
    private ExactSum[] _products = [];

    // The age, in whole half-lives, at which an outcome has weight 1. Halving is exact, so a withdrawal still cancels exactly.
    private double _age;

    /// <summary>Changes whenever the sums do.</summary>
    public long Version { get; private set; }

    /// <summary>
    /// Weighted units. An entry counts only while its max is above 0, so a resource that is added starts unknown.
    /// </summary>
    public double Units(int entry) => Observations(entry) > 0 ? Math.Max(0, _entries[entry].Units.Value) : 0;

    /// <summary>The weighted number of outcomes.</summary>
    public double Weight(int entry) => Math.Max(0, _entries[entry].Weight.Value);

    public double Total(int entry) => Math.Max(0, _entries[entry].Total.Value);

    public double Product(int entry, int other) => _products[Triangle.Index(entry, other)].Value;

    /// <summary>The number of outcomes, whatever their size or age.</summary>
    public long Observations(int entry) => _entries[entry].Observations;

    /// <summary>The paper's mean: the plain average of per-unit outcomes, one for each period.</summary>
    public double PlainMean(int entry) => Math.Max(0, _entries[entry].PerUnit.Value) / Math.Max(1, Observations(entry));

    /// <summary>The factor that makes an outcome of some age weigh 1.</summary>
    public double Freshness(double age) => age == _age ? 1 : double.Exp2(Math.Min(1, _age - age));

    public void Resize(int entries)
    {
        Array.Resize(ref _entries, entries);
        Array.Resize(ref _products, Triangle.Size(entries));
    }

    public void Clear()
    {
        Array.Clear(_entries);
        Array.Clear(_products);
        Version++;
    }

    /// <summary>Adds an outcome (sign 1) or takes it out (sign -1). The totals are already clipped to the max.</summary>
    public void Add(int sign, double served, ReadOnlySpan<double> totals, ReadOnlySpan<double> max, double age)
    {
        Version++;
        double whole = Math.Ceiling(age);
        if (whole > _age)
        {
            Forget(whole);
        }

        double weight = age == _age ? sign : Math.ScaleB(sign * double.Exp2(age - whole), (int)(whole - _age));
        for (int entry = 0; entry < max.Length; entry++)
        {
            if (max[entry] > 0)
            {
                double perUnit = totals[entry] / served;
                ref var sums = ref _entries[entry];
                sums.Observations += sign;
                sums.PerUnit.Add(sign * perUnit);
                sums.Weight.Add(weight);
                sums.Units.Add(weight * served);
                sums.Total.Add(weight * totals[entry]);
                var products = _products.AsSpan(Triangle.Size(entry), entry + 1);
                for (int other = 0; other < products.Length; other++)
                {
                    products[other].Add(weight * perUnit * totals[other]);
                }
            }
        }
    }

    public void Save(BinaryWriter writer)
    {
        writer.Write(_age);
        writer.WriteArray<Sums>(_entries);
        writer.WriteArray<ExactSum>(_products);
    }

    public void Restore(BinaryReader reader)
    {
        _age = reader.ReadDouble();
        _entries = reader.ReadArray<Sums>();
        _products = reader.ReadArray<ExactSum>();
    }

    private void Forget(double age)
    {
        double factor = Math.ScaleB(1, (int)(_age - age));
        _age = age;
        foreach (ref var sums in _entries.AsSpan())
        {
            sums.Weight.Scale(factor);
            sums.Units.Scale(factor);
            sums.Total.Scale(factor);
        }

        foreach (ref var product in _products.AsSpan())
        {
            product.Scale(factor);
        }
    }

    [StructLayout(LayoutKind.Sequential)]
    private struct Sums
    {
        public long Observations;
        public ExactSum PerUnit, Weight, Units, Total;
    }
}
