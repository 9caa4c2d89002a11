namespace Satchel.Storage.History;

/// <summary>A slice for each of the latest periods, so that the recent past stays sharp however long a campaign runs.</summary>
internal sealed class LatestPeriods
{
    /// <summary>A month of hours, and a little more.</summary>
    public const int Kept = 800;

    private readonly Dictionary<int, Slice> _slices = [];

    /// <summary>The latest period that was posted to, or 0.</summary>
    public int Last { get; private set; }

    /// <summary>The earliest period that is kept.</summary>
    public int First => Math.Max(1, Last - Kept + 1);

    /// <summary>Null if nothing happened in the period, or it is too old.</summary>
    public Slice? this[int period] => _slices.GetValueOrDefault(period);

    /// <summary>The slice to post to; null for a period that is too old.</summary>
    public Slice? At(int period)
    {
        if (period > Last)
        {
            for (int old = First; old <= Math.Min(Last, period - Kept); old++)
            {
                _slices.Remove(old);
            }

            Last = period;
        }

        return period < First ? null : this[period] ?? (_slices[period] = new Slice());
    }

    public void Save(BinaryWriter writer)
    {
        writer.Write(_slices.Count);
        foreach (var (period, slice) in _slices.OrderBy(each => each.Key))
        {
            writer.Write(period);
            slice.Save(writer);
        }
    }

    public void Restore(BinaryReader reader)
    {
        for (int count = reader.ReadInt32(); count > 0; count--)
        {
            At(reader.ReadInt32())!.Restore(reader);
        }
    }
}
