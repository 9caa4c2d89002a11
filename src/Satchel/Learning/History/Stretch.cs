using System.Runtime.InteropServices;
using Satchel.Numerics;

namespace Satchel.Learning;

/// <summary>The sums of one arm's outcomes over a run of its decisions. Each outcome can be taken out again.</summary>
internal sealed class Stretch(Moment start, double[] waves, int entries)
{
    private Sums[] _entries = new Sums[entries];

    public Moment Start { get; private init; } = start;

    public Moment End { get; private set; } = start;

    /// <summary>Where its units lie in the <see cref="Cycles"/>, on average.</summary>
    public double[] Waves { get; private set; } = waves;

    public long Outcomes { get; private set; }

    /// <summary>How many periods its units came from. The units of one period may have moved as one.</summary>
    public int Periods { get; private set; } = 1;

    public double Position => (Start.Position + End.Position) / 2.0;

    public double Period => (Start.Period + End.Period) / 2.0;

    public double Age => (Start.Age + End.Age) / 2;

    public bool IsPrior => End.Position == 0;

    /// <summary>The units of whichever entry has most. An entry counts units only while its max is above 0.</summary>
    public double Size
    {
        get
        {
            double size = 0;
            for (int entry = 0; entry < _entries.Length; entry++)
            {
                size = Math.Max(size, Units(entry));
            }

            return size;
        }
    }

    /// <summary>The outcomes in which an entry was known.</summary>
    public long OutcomesOf(int entry) => entry < _entries.Length ? _entries[entry].Outcomes : 0;

    public double Units(int entry) => OutcomesOf(entry) > 0 ? Math.Max(0, _entries[entry].Units.Value) : 0;

    public double Total(int entry) => entry < _entries.Length ? Math.Max(0, _entries[entry].Total.Value) : 0;

    /// <summary>Σ total²/served over its outcomes.</summary>
    public double Squares(int entry) => _entries[entry].Squares.Value;

    public void Reach(long position) => End = End with { Position = position };

    public void Add(int sign, double served, ReadOnlySpan<double> totals, ReadOnlySpan<double> max)
    {
        Widen(max.Length);
        Outcomes += sign;
        for (int entry = 0; entry < max.Length; entry++)
        {
            if (max[entry] > 0)
            {
                ref var sums = ref _entries[entry];
                sums.Outcomes += sign;
                sums.Units.Add(sign * served);
                sums.Total.Add(sign * totals[entry]);
                sums.Squares.Add(sign * totals[entry] * (totals[entry] / served));
            }
        }
    }

    /// <summary>Makes the sums what they would be if every unit had earned this much more.</summary>
    public void RaiseRewards(double perUnit)
    {
        ref var sums = ref _entries[0];
        sums.Squares.Add(perUnit * ((2 * sums.Total.Value) + (perUnit * sums.Units.Value)));
        sums.Total.Add(perUnit * sums.Units.Value);
    }

    /// <summary>Takes in the stretch that follows it.</summary>
    public void Absorb(Stretch next)
    {
        if (next.Start.Period != End.Period || next.Periods > 1 || Periods > 1 || IsPrior)
        {
            double size = Size + next.Size, part = size > 0 ? next.Size / size : 0;
            Waves = [.. Waves.Zip(next.Waves, (own, other) => double.Lerp(own, other, part))];
            Periods += next.Periods;
        }

        Widen(next._entries.Length);
        (End, Outcomes) = (next.End, Outcomes + next.Outcomes);
        for (int entry = 0; entry < next._entries.Length; entry++)
        {
            _entries[entry].Outcomes += next._entries[entry].Outcomes;
            _entries[entry].Units.Add(next._entries[entry].Units);
            _entries[entry].Total.Add(next._entries[entry].Total);
            _entries[entry].Squares.Add(next._entries[entry].Squares);
        }
    }

    public void Save(BinaryWriter writer)
    {
        writer.WriteArray<Moment>([Start, End]);
        writer.WriteArray<double>(Waves);
        writer.Write(Outcomes);
        writer.Write(Periods);
        writer.WriteArray<Sums>(_entries);
    }

    public static Stretch Restore(BinaryReader reader)
    {
        var moments = reader.ReadArray<Moment>();
        return new Stretch(moments[0], reader.ReadArray<double>(), entries: 0)
        {
            End = moments[1],
            Outcomes = reader.ReadInt64(),
            Periods = reader.ReadInt32(),
            _entries = reader.ReadArray<Sums>(),
        };
    }

    private void Widen(int entries)
    {
        if (_entries.Length < entries)
        {
            Array.Resize(ref _entries, entries);
        }
    }

    [StructLayout(LayoutKind.Sequential)]
    private struct Sums
    {
        public long Outcomes;
        public ExactSum Units, Total, Squares;
    }
}
