using System.IO.Compression;

namespace Satchel.Files.Tables;

/// <summary>Unpacks gzip, and notices a file that was cut short, which <see cref="GZipStream"/> does not.</summary>
internal static class Gzip
{
    /// <summary>Packed as one more member after the file's own, it comes out only if the last of those was whole.</summary>
    private static ReadOnlySpan<byte> EndMark => "\0the end of the file\0"u8;

    public static bool Begins(ReadOnlySpan<byte> start) => start is [0x1F, 0x8B, ..];

    /// <param name="packed">The file, which may have several members.</param>
    /// <param name="drain">Reads a stream to its end, within a limit.</param>
    /// <returns>Null for a damaged file.</returns>
    public static ArraySegment<byte>? Unpack(ArraySegment<byte> packed, Func<Stream, ArraySegment<byte>> drain)
    {
        using var marked = new MemoryStream(packed.Count + 64);
        marked.Write(packed);
        using (var member = new GZipStream(marked, CompressionLevel.Fastest, leaveOpen: true))
        {
            member.Write(EndMark);
        }

        marked.Position = 0;
        try
        {
            using var unpacking = new GZipStream(marked, CompressionMode.Decompress);
            var bytes = drain(unpacking);
            return bytes.AsSpan().EndsWith(EndMark) ? bytes[..^EndMark.Length] : default(ArraySegment<byte>?);
        }
        catch (InvalidDataException)
        {
            return null;
        }
    }
}
