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

    // The share of those sums that came from outcomes with an unknown entry, which say nothing of how entries move together.
    private Sums[] _partial = [];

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

    /// <summary>The sums of the whole outcomes, which are those that the products have.</summary>
    public (double Weight, double Units, double Total) OfWhole(int entry) => _partial[entry] is var partial
        && Observations(entry) > partial.Observations
            ? (Weight(entry) - partial.Weight.Value, Units(entry) - partial.Units.Value, Total(entry) - partial.Total.Value)
            : default;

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
        Array.Resize(ref _partial, entries);
        Array.Resize(ref _products, Triangle.Size(entries));
    }

    public void Clear()
    {
        Array.Clear(_entries);
        Array.Clear(_partial);
        Array.Clear(_products);
        Version++;
    }

    /// <summary>Adds an outcome (sign 1) or takes it out (sign -1). The totals are already clipped to the max.</summary>
    public void Add(
        int sign, double served, ReadOnlySpan<double> totals, ReadOnlySpan<double> max, double age, bool isWhole = true)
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
                _entries[entry].Add(sign, weight, served, totals[entry]);
                if (!isWhole)
                {
                    _partial[entry].Add(sign, weight, served, totals[entry]);
                    continue;
                }

                var products = _products.AsSpan(Triangle.Size(entry), entry + 1);
                for (int other = 0; other < products.Length; other++)
                {
                    products[other].Add(weight * perUnit * totals[other]);
                }
            }
        }
    }

    /// <summary>Makes the sums what they would be if every unit had earned this much more.</summary>
    public void RaiseRewards(double perUnit)
    {
        Version++;
        var (_, units, total) = OfWhole(0);
        _products[0].Add(perUnit * ((2 * total) + (perUnit * units)));
        for (int entry = 1; entry < _entries.Length; entry++)
        {
            _products[Triangle.Index(entry, 0)].Add(perUnit * OfWhole(entry).Total);
        }

        _entries[0].Raise(perUnit);
        _partial[0].Raise(perUnit);
    }

    public void Save(BinaryWriter writer)
    {
        writer.Write(_age);
        writer.WriteArray<Sums>(_entries);
        writer.WriteArray<Sums>(_partial);
        writer.WriteArray<ExactSum>(_products);
    }

    public void Restore(BinaryReader reader)
    {
        _age = reader.ReadDouble();
        _entries = reader.ReadArray<Sums>();
        _partial = reader.ReadArray<Sums>();
        _products = reader.ReadArray<ExactSum>();
    }

    private void Forget(double age)
    {
        double factor = Math.ScaleB(1, (int)(_age - age));
        _age = age;
        for (int entry = 0; entry < _entries.Length; entry++)
        {
            _entries[entry].Fade(factor);
            _partial[entry].Fade(factor);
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

        public void Add(int sign, double weight, double served, double total)
        {
            Observations += sign;
            PerUnit.Add(sign * (total / served));
            Weight.Add(weight);
            Units.Add(weight * served);
            Total.Add(weight * total);
        }

        public void Raise(double perUnit)
        {
            PerUnit.Add(perUnit * Observations);
            Total.Add(perUnit * Units.Value);
        }

        public void Fade(double factor)
        {
            Weight.Scale(factor);
            Units.Scale(factor);
            Total.Scale(factor);
        }
    }
}
