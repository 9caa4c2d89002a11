using System.IO.Compression;

namespace Satchel.Files.Tables;

/// <summary>
/// Unpacks gzip as it is read, within the limit on a file. It notices a file that was cut short, which <see cref="GZipStream"/>
/// does not. Its position and length are those of the packed file.
/// </summary>
internal sealed class GzipReader : ForwardStream
{
    private readonly TableFile _file;
    private readonly GZipStream _unpacking;
    private readonly byte[] _buffer = new byte[1 << 16];
    private int _start, _end;
    private long _unpacked;
    private bool _isOver;

    public GzipReader(Stream packed, TableFile file)
        : base(packed) => (_file, _unpacking) = (file, new GZipStream(new Marked(packed), CompressionMode.Decompress));

    /// <summary>Packed as one more member after the file's own, it comes out only if the last of those was whole.</summary>
    private static ReadOnlySpan<byte> EndMark => "\0the end of the file\0"u8;

    public static bool Begins(ReadOnlySpan<byte> start) => start is [0x1F, 0x8B, ..];

    public override int Read(Span<byte> buffer)
    {
        if (_end - _start <= EndMark.Length && !_isOver)
        {
            Refill();
        }

        // The last bytes are held back, since they may be the mark.
        int count = Math.Min(buffer.Length, _end - _start - EndMark.Length);
        _buffer.AsSpan(_start, count).CopyTo(buffer);
        _start += count;
        return count;
    }

    protected override void Dispose(bool disposing)
    {
        _unpacking.Dispose();
        base.Dispose(disposing);
    }

    private void Refill()
    {
        _buffer.AsSpan(_start.._end).CopyTo(_buffer);
        (_start, _end) = (0, _end - _start);
        try
        {
            int count = _unpacking.ReadAtLeast(_buffer.AsSpan(_end), _buffer.Length - _end, throwOnEndOfStream: false);
            (_end, _unpacked) = (_end + count, _unpacked + count);
        }
        catch (InvalidDataException)
        {
            throw Damaged();
        }

        _isOver = _end < _buffer.Length;
        if (_isOver && !_buffer.AsSpan(0, _end).EndsWith(EndMark))
        {
            throw Damaged();
        }

        if (_unpacked > TableLimits.FileBytes)
        {
            throw _file.TooLargeUnpacked();
        }
    }

    private SatchelException Damaged() => _file.Refuse($"The gzip file is damaged or cut short. Pack or fetch it again.");

    /// <summary>The packed file, followed by the mark.</summary>
    private sealed class Marked(Stream packed) : ForwardStream(packed)
    {
        private static readonly byte[] Member = Pack(EndMark);

        private int _given;

        public override int Read(Span<byte> buffer)
        {
            int count = _given == 0 ? Source.Read(buffer) : 0;
            if (count == 0)
            {
                count = Math.Min(buffer.Length, Member.Length - _given);
                Member.AsSpan(_given, count).CopyTo(buffer);
                _given += count;
            }

            return count;
        }

        private static byte[] Pack(ReadOnlySpan<byte> bytes)
        {
            using var member = new MemoryStream();
            using (var gzip = new GZipStream(member, CompressionLevel.Fastest))
            {
                gzip.Write(bytes);
            }

            return member.ToArray();
        }
    }
}
