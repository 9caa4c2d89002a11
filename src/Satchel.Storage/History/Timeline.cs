namespace Satchel.Storage.History;

/// <summary>
/// Slices of equal width over positions that count from 1. When a position lies beyond the last slice, neighbours merge and the
/// width doubles, so a timeline of any length has the same bounded size.
/// </summary>
internal sealed class Timeline
{
    public const int MostSlices = 128;

    private List<Slice> _slices = [];
    private int _doublings;

    public long Width => 1L << _doublings;

    /// <summary>From position 1 to the latest that was touched.</summary>
    public IReadOnlyList<Slice> Slices => _slices;

    public Slice At(long position)
    {
        while ((position - 1) >> _doublings >= MostSlices)
        {
            _slices = [.. _slices.Chunk(2).Select(Merge)];
            _doublings++;
        }

        int index = (int)((position - 1) >> _doublings);
        while (_slices.Count <= index)
        {
            _slices.Add(new Slice());
        }

        return _slices[index];
    }

    public void Save(BinaryWriter writer)
    {
        writer.Write(_doublings);
        writer.Write(_slices.Count);
        _slices.ForEach(slice => slice.Save(writer));
    }

    public void Restore(BinaryReader reader)
    {
        _doublings = reader.ReadInt32();
        _slices = [.. Enumerable.Range(0, reader.ReadInt32()).Select(_ => new Slice())];
        _slices.ForEach(slice => slice.Restore(reader));
    }

    private static Slice Merge(Slice[] pair)
    {
        if (pair is [var first, var second])
        {
            first.Absorb(second);
        }

        return pair[0];
    }
}
