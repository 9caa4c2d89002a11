using System.Runtime.InteropServices;
using Satchel.Numerics;

namespace Satchel.Learning;

/// <summary>
/// What a campaign knows about its arms: the sums of their outcomes, and the traffic that each has had and awaits.
/// </summary>
internal sealed class Evidence
{
    private ArmEvidence[] _arms = [];
    private Traffic[] _traffic = [];

    /// <summary>Changes whenever the sums do, so that what is computed from them can be cached.</summary>
    public long Version { get; private set; }

    public ArmEvidence this[int arm] => _arms[arm];

    /// <summary>The units of the arm's closed decisions.</summary>
    public double Served(int arm) => Math.Max(0, _traffic[arm].Served.Value);

    /// <summary>The units that the arm's open decisions are expected to cover.</summary>
    public double Awaited(int arm) => IsAwaited(arm) ? Math.Max(0, _traffic[arm].Awaited.Value) : 0;

    public bool IsAwaited(int arm) => _traffic[arm].Open > 0;

    public void Resize(int arms, int entries)
    {
        _arms = [.. _arms, .. Enumerable.Range(0, arms - _arms.Length).Select(_ => new ArmEvidence())];
        Array.ForEach(_arms, arm => arm.Resize(entries));
        Array.Resize(ref _traffic, arms);
        Version++;
    }

    public void Add(
        int arm, int sign, double served, ReadOnlySpan<double> totals, ReadOnlySpan<double> max, double age, bool isWhole = true)
    {
        _arms[arm].Add(sign, served, totals, max, age, isWhole);
        Version++;
    }

    public void RaiseRewards(int arm, double perUnit)
    {
        _arms[arm].RaiseRewards(perUnit);
        Version++;
    }

    public void Clear(int arm)
    {
        _arms[arm].Clear();
        Version++;
    }

    public void CountServed(int arm, double units) => _traffic[arm].Served.Add(units);

    public void CountAwaited(int arm, int sign, double units)
    {
        _traffic[arm].Open += sign;
        _traffic[arm].Awaited.Add(sign * units);
    }

    public void Save(BinaryWriter writer)
    {
        writer.WriteArray<Traffic>(_traffic);
        Array.ForEach(_arms, arm => arm.Save(writer));
    }

    public void Restore(BinaryReader reader)
    {
        _traffic = reader.ReadArray<Traffic>();
        Array.ForEach(_arms, arm => arm.Restore(reader));
        Version++;
    }

    [StructLayout(LayoutKind.Sequential)]
    private struct Traffic
    {
        public long Open;
        public ExactSum Served, Awaited;
    }
}
