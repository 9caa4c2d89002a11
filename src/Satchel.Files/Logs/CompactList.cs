namespace Satchel.Files.Logs;

/// <summary>A list that grows without copying, and keeps one value for a chunk whose values are all the same.</summary>
internal sealed class CompactList<T>
    where T : struct, IEquatable<T>
{
    private const int ChunkBits = 13;
    private const int ChunkLength = 1 << ChunkBits;

    private readonly List<T[]> _chunks = [];

    public int Count { get; private set; }

    public T this[int index] =>
        _chunks[index >> ChunkBits] is var chunk && chunk.Length == 1 ? chunk[0] : chunk[index & (ChunkLength - 1)];

    public void Add(T value)
    {
        int at = Count++ & (ChunkLength - 1);
        if (at == 0)
        {
            _chunks.Add([value]);
        }
        else if (_chunks[^1] is not [var only])
        {
            _chunks[^1][at] = value;
        }
        else if (!only.Equals(value))
        {
            _chunks[^1] = new T[ChunkLength];
            Array.Fill(_chunks[^1], only, 0, at);
            _chunks[^1][at] = value;
        }
    }
}
