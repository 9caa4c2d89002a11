using Satchel.Numerics;

namespace Satchel;

/// <summary>Where a campaign stands among its periods when no clock says so.</summary>
internal sealed class PeriodCursor
{
    private HashSet<int> _closedAhead = [];

    /// <summary>The first period that is neither settled nor expired.</summary>
    public int FirstUnclosed { get; private set; } = 1;

    /// <summary>The latest period inside the horizon that has a decision; at first 1.</summary>
    public int Latest { get; private set; } = 1;

    public bool IsClosed(int period) => period >= 1 && (period < FirstUnclosed || _closedAhead.Contains(period));

    public void Reach(int period) => Latest = Math.Max(Latest, period);

    public void Rewind(int period) => Latest = Math.Clamp(period, 1, Latest);

    public void Close(int period)
    {
        if (period >= FirstUnclosed)
        {
            _closedAhead.Add(period);
        }

        while (_closedAhead.Remove(FirstUnclosed))
        {
            FirstUnclosed++;
        }
    }

    /// <summary>Gives up on the periods up to one, so that those after a gap need not be listed for ever.</summary>
    public void CloseUpTo(int period)
    {
        _closedAhead.RemoveWhere(closed => closed < period);
        FirstUnclosed = Math.Max(FirstUnclosed, period);
        Close(period);
    }

    /// <summary>Undoes <see cref="CloseUpTo"/> from a period on.</summary>
    public void Reopen(int period) => FirstUnclosed = Math.Min(FirstUnclosed, period);

    public void Save(BinaryWriter writer) => writer.WriteArray<int>([FirstUnclosed, Latest, .. _closedAhead.Order()]);

    public void Restore(BinaryReader reader)
    {
        int[] saved = reader.ReadArray<int>();
        FirstUnclosed = saved[0];
        Latest = saved[1];
        _closedAhead = [.. saved.Skip(2)];
    }
}
