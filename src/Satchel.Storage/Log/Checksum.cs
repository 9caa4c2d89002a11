using System.Buffers.Binary;
using System.Security.Cryptography;

namespace Satchel.Storage.Log;

/// <summary>
/// The stored checksum, which never changes: the first 8 bytes of a SHA-256. All numbers are 64-bit and big-endian.
/// </summary>
internal static class Checksum
{
    [ThreadStatic]
    private static IncrementalHash? _hash;

    /// <summary>Hashes the sequence and checksum of what came before, then the bytes.</summary>
    public static long Of(Position before, ReadOnlySpan<byte> bytes)
    {
        Span<byte> buffer = stackalloc byte[SHA256.HashSizeInBytes];
        BinaryPrimitives.WriteInt64BigEndian(buffer, before.Sequence);
        BinaryPrimitives.WriteInt64BigEndian(buffer[8..], before.Checksum);

        var hash = _hash ??= IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        hash.AppendData(buffer[..16]);
        hash.AppendData(bytes);
        hash.GetHashAndReset(buffer);
        return BinaryPrimitives.ReadInt64BigEndian(buffer);
    }
}
