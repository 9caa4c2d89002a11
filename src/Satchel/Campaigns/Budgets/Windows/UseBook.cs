using Satchel.Numerics;

namespace Satchel;

/// <summary>
/// What the decisions of each period have used and hold. A window's balance is a sum over it, so no job resets anything, and a
/// window that an amendment adds knows its use so far. Old periods are joined, which keeps the book's size bounded.
/// </summary>
internal sealed class UseBook
{
    /// <summary>The newest lines are never joined, older ones only within a day, and the oldest into as few as can be.</summary>
    private const int Recent = 256, ByDay = 400, Most = Recent + ByDay + 128;

    private List<Line> _lines = [];
    private int _resources;

    public IReadOnlyList<Line> Lines => _lines;

    public bool IsFull => _lines.Count >= Most;

    /// <summary>The first period of those that <see cref="Condense"/> leaves as they are.</summary>
    public int FirstRecent => _lines[^Recent].First;

    public void Resize(int resources)
    {
        _resources = resources;
        _lines = _lines.ConvertAll(line => line with { Used = Resized(line.Used), Held = Resized(line.Held) });

        decimal[] Resized(decimal[] amounts) => [.. amounts, .. new decimal[resources - amounts.Length]];
    }

    /// <summary>The line that has a period, which is added if need be.</summary>
    public Line For(int period)
    {
        int index = _lines.Count > 0 && _lines[^1].First == period ? _lines.Count - 1 : FirstFrom(period);
        if (index == _lines.Count || _lines[index].First > period)
        {
            _lines.Insert(index, new Line(period, period, new decimal[_resources], new decimal[_resources]));
        }

        return _lines[index];
    }

    /// <summary>The index of the first line that does not end before a period.</summary>
    public int FirstFrom(int period)
    {
        int low = 0, high = _lines.Count;
        while (low < high)
        {
            int middle = (low + high) / 2;
            (low, high) = _lines[middle].Last < period ? (middle + 1, high) : (low, middle);
        }

        return low;
    }

    /// <summary>Joins old lines, but never across the start of one of the periods given.</summary>
    public void Condense(int[] starts, Schedule? days)
    {
        // From the newest back, so that the count of lines kept tells how old the next one is.
        var kept = _lines[^Recent..];
        kept.Reverse();
        for (int index = _lines.Count - Recent - 1; index >= 0; index--)
        {
            var (line, next) = (_lines[index], kept[^1]);
            bool joins = kept.Count > Recent
                && (kept.Count > Recent + ByDay || (days is not null && days.WindowOf(line.First) == days.WindowOf(next.Last)))
                && !starts.Any(start => line.First < start && start <= next.Last);
            if (joins)
            {
                kept[^1] = new Line(line.First, next.Last, Sum(line.Used, next.Used), Sum(line.Held, next.Held));
            }
            else
            {
                kept.Add(line);
            }
        }

        kept.Reverse();
        _lines = kept;

        static decimal[] Sum(decimal[] one, decimal[] other) => [.. one.Zip(other, decimal.Add)];
    }

    public void Save(BinaryWriter writer)
    {
        writer.Write(_lines.Count);
        foreach (var line in _lines)
        {
            writer.Write(line.First);
            writer.Write(line.Last);
            writer.WriteArray<decimal>(line.Used);
            writer.WriteArray<decimal>(line.Held);
        }
    }

    public void Restore(BinaryReader reader)
    {
        for (int count = reader.ReadInt32(); count > 0; count--)
        {
            var (first, last) = (reader.ReadInt32(), reader.ReadInt32());
            _lines.Add(new Line(first, last, reader.ReadArray<decimal>(), reader.ReadArray<decimal>()));
        }
    }

    /// <summary>Some periods, and by resource what they use and hold. It counts in full in each window it touches.</summary>
    internal sealed record Line(int First, int Last, decimal[] Used, decimal[] Held);
}
