using Satchel.Numerics;

namespace Satchel.Features;

/// <summary>The latest examples, oldest first. They are kept whole, so each fit can look at them afresh.</summary>
internal sealed class Window(int terms, int entries)
{
    private Example[] _examples = [];
    private Cell[] _cells = [];
    private double[] _totals = [], _offsets = [];

    public int Count { get; private set; }

    public int Terms => terms;

    public int Entries => entries;

    public Span<Example> Examples => _examples.AsSpan(0, Count);

    /// <summary>By example and term.</summary>
    public Span<Cell> AllCells => _cells.AsSpan(0, Count * terms);

    public Span<Cell> Cells(int row) => _cells.AsSpan(row * terms, terms);

    /// <summary>By entry, the total as a share of the arm's max; not a number where that is 0.</summary>
    public Span<double> Totals(int row) => _totals.AsSpan(row * entries, entries);

    /// <summary>By entry, the arm's <see cref="Shift"/> at the time.</summary>
    public Span<double> Offsets(int row) => _offsets.AsSpan(row * entries, entries);

    /// <summary>Adds a row, for the caller to fill.</summary>
    public int Add(in Example example)
    {
        if (Count == _examples.Length)
        {
            int capacity = Math.Max(16, 2 * Count);
            Array.Resize(ref _examples, capacity);
            Array.Resize(ref _cells, capacity * terms);
            Array.Resize(ref _totals, capacity * entries);
            Array.Resize(ref _offsets, capacity * entries);
        }

        _examples[Count] = example;
        return Count++;
    }

    /// <summary>Sets the offset of an arm's latest examples, once they turn out to have come after a change.</summary>
    public void SetLatestOffsets(int arm, int entry, int examples, double offset)
    {
        for (int row = Count - 1; row >= 0 && examples > 0; row--)
        {
            if (_examples[row].Arm == arm)
            {
                Offsets(row)[entry] = offset;
                examples--;
            }
        }
    }

    public void DropOldest(int rows)
    {
        Count -= rows;
        Array.Copy(_examples, rows, _examples, 0, Count);
        Array.Copy(_cells, rows * terms, _cells, 0, Count * terms);
        Array.Copy(_totals, rows * entries, _totals, 0, Count * entries);
        Array.Copy(_offsets, rows * entries, _offsets, 0, Count * entries);
    }

    public void Save(BinaryWriter writer, Encoder encoder)
    {
        writer.Write(Count);
        foreach (var example in Examples)
        {
            encoder.Write(writer, example.Features);
            writer.Write(example.Sequence);
            writer.Write(example.Arm);
            writer.Write(example.Units);
            writer.Write(example.Age);
        }

        writer.WriteArray<double>(_totals.AsSpan(0, Count * entries));
        writer.WriteArray<double>(_offsets.AsSpan(0, Count * entries));
    }

    public void Restore(BinaryReader reader, Encoder encoder)
    {
        Count = 0;
        for (int count = reader.ReadInt32(); count > 0; count--)
        {
            Add(new Example(
                encoder.Read(reader), reader.ReadInt64(), reader.ReadInt32(), reader.ReadDouble(), reader.ReadDouble()));
        }

        reader.ReadArray<double>().CopyTo(_totals, 0);
        reader.ReadArray<double>().CopyTo(_offsets, 0);
    }

    /// <summary>The same examples with room for more terms and entries. Their cells are yet to be found.</summary>
    public Window Widened(int moreTerms, int moreEntries)
    {
        var wider = new Window(moreTerms, moreEntries);
        for (int row = 0; row < Count; row++)
        {
            wider.Add(_examples[row]);
            wider.Totals(row).Fill(double.NaN);
            Totals(row).CopyTo(wider.Totals(row));
            Offsets(row).CopyTo(wider.Offsets(row));
        }

        return wider;
    }
}
