using System.Buffers.Binary;
using Satchel.Storage.Log;

namespace Satchel.Storage.Writing;

/// <summary>
/// The folds of a campaign at a position of its log, under a checksum. Another fold is one more member here, and a higher
/// <see cref="Layout"/>: a snapshot is a cache, so no release needs to read another's.
/// </summary>
internal sealed record Snapshot(Position Position, byte[] Campaign, byte[] History)
{
    public const int MostBytes = 256 * 1024 * 1024;

    private const int Layout = 2;

    /// <summary>Null if the bytes are damaged, or of another layout.</summary>
    public static Snapshot? Read(byte[] bytes)
    {
        using var reader = new BinaryReader(new MemoryStream(bytes));
        if (bytes.Length < sizeof(long) || reader.ReadInt64() != ChecksumOf(bytes) || reader.ReadInt32() != Layout)
        {
            return null;
        }

        var position = new Position(reader.ReadInt64(), reader.ReadInt64());
        return new Snapshot(position, reader.ReadBytes(reader.ReadInt32()), reader.ReadBytes(reader.ReadInt32()));
    }

    public byte[] ToBytes()
    {
        using var stream = new MemoryStream(Campaign.Length + History.Length + 64);
        using var writer = new BinaryWriter(stream);
        writer.Write(0L);
        writer.Write(Layout);
        writer.Write(Position.Sequence);
        writer.Write(Position.Checksum);
        writer.Write(Campaign.Length);
        writer.Write(Campaign);
        writer.Write(History.Length);
        writer.Write(History);

        byte[] bytes = stream.ToArray();
        BinaryPrimitives.WriteInt64LittleEndian(bytes, ChecksumOf(bytes));
        return bytes;
    }

    private static long ChecksumOf(byte[] bytes) => Checksum.Of(default, bytes.AsSpan(sizeof(long)));
}
