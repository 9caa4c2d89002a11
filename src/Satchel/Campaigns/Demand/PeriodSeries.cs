using System.Runtime.InteropServices;
using Satchel.Numerics;

namespace Satchel;

/// <summary>Each period's demand. A campaign with no end drops the oldest, and keeps only their total.</summary>
internal sealed class PeriodSeries
{
    /// <summary>Enough days to find a yearly season, within limits on the periods.</summary>
    private const int DaysKept = 800, FewestKept = 1024, MostKept = 1 << 16;

    // NaN is unknown.
    private List<double> _values = [];

    /// <summary>How many periods have been dropped.</summary>
    public int Dropped { get; private set; }

    /// <summary>Their demand, as far as it was known.</summary>
    public double DroppedDemand { get; private set; }

    private int Last => Dropped + _values.Count;

    /// <summary>Null is unknown, as a dropped period is.</summary>
    public double? this[int period]
    {
        get => period > Dropped && period <= Last && _values[period - Dropped - 1] is var value and >= 0 ? value : null;
        set
        {
            _values.AddRange(Enumerable.Repeat(double.NaN, Math.Max(0, period - Last)));
            _values[period - Dropped - 1] = value ?? double.NaN;
        }
    }

    /// <summary>Makes room for a period, a quarter at a time, and says whether that dropped any.</summary>
    public bool MakeRoom(int period, PeriodLength? length)
    {
        int kept = (int)Math.Clamp(DaysKept / (length?.Duration.TotalDays ?? 1), FewestKept, MostKept);
        if (period - Dropped <= kept + (kept / 4))
        {
            return false;
        }

        int count = Math.Min(_values.Count, period - kept - Dropped);
        DroppedDemand += _values.Take(count).Where(double.IsFinite).Sum();
        _values.RemoveRange(0, count);
        Dropped = period - kept;
        return true;
    }

    /// <summary>Goes back to a period that a wrong clock had it drop.</summary>
    public void StartAt(int period) => (Dropped, _values) = (period - 1, []);

    public void Save(BinaryWriter writer)
    {
        writer.Write(Dropped);
        writer.Write(DroppedDemand);
        writer.WriteArray<double>(CollectionsMarshal.AsSpan(_values));
    }

    public void Restore(BinaryReader reader) =>
        (Dropped, DroppedDemand, _values) = (reader.ReadInt32(), reader.ReadDouble(), [.. reader.ReadArray<double>()]);
}
