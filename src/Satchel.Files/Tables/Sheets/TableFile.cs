namespace Satchel.Files.Tables;

/// <summary>A file that should hold a table. What kind it is follows from its bytes, since extensions often lie.</summary>
internal sealed class TableFile
{
    private const int RowsBetweenReports = 1 << 14;

    private static readonly (byte[] Start, string Kind, string Fix)[] OtherFormats =
    [
        ([0xD0, 0xCF, 0x11, 0xE0], "an old .xls workbook, or has a password", "Save it as CSV, or as .xlsx with no password."),
        ([0x28, 0xB5, 0x2F, 0xFD], "packed with zstd", "Unpack it, or pack it with gzip."),
        ([0xFD, .. "7zX"u8], "packed with xz", "Unpack it, or pack it with gzip."),
        ([0x1F, 0x8B], "packed twice", "Unpack it once."),
        ([.. "%PDF"u8], "a PDF", "Export the table as CSV or .xlsx."),
    ];

    // What came through a pipe, since a table is read more than once, or was unpacked for a reader that must seek.
    private ArraySegment<byte>? _held;
    private bool _isPacked;

    private TableFile(string path, TableOptions options)
    {
        (Path, Options) = (path, options);
        using var stream = Open();
        if (!stream.CanSeek)
        {
            _held = Drain(stream);
        }
        else if (stream.Length > TableLimits.FileBytes)
        {
            throw Refuse($"The file has {stream.Length:N0} bytes, but the limit is {TableLimits.FileBytes >> 30} GiB.");
        }

        _isPacked = GzipReader.Begins(Start());
    }

    public string Path { get; }

    public TableOptions Options { get; }

    /// <summary>The sheets in which to look: a file's only one, the one that was named, or all that can be seen.</summary>
    public static IReadOnlyList<Sheet> Sheets(string path, TableOptions options, Remarks remarks)
    {
        var file = new TableFile(path, options);
        byte[] start = file.Start();
        if (Array.Find(OtherFormats, format => start.AsSpan().StartsWith(format.Start)) is ({ }, var kind, var fix))
        {
            throw file.Refuse($"The file is {kind}. {fix}");
        }

        return start is [(byte)'P', (byte)'K', < 8, < 8] ? Workbook.Sheets(file.Seekable())
            : start.AsSpan().SequenceEqual("PAR1"u8) ? [ParquetSheet.Of(file.Seekable(), remarks)]
            : TextSheet.Sheets(file, remarks);
    }

    /// <summary>The file's content, unpacked.</summary>
    public Stream Open()
    {
        try
        {
            // A spreadsheet that has the file open must not keep it from being read.
            Stream stream = _held is { } held
                ? new MemoryStream(held.Array!, held.Offset, held.Count, writable: false)
                : new FileStream(Path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, 1 << 16);
            return _isPacked ? new GzipReader(stream, this) : stream;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            string cause = Directory.Exists(Path) ? "This is a folder, not a file."
                : File.Exists(Path) ? $"The file cannot be read. {error.Message}"
                : "There is no such file.";
            throw Refuse($"{cause}");
        }
    }

    /// <summary>Now and then, tells how far a stream from <see cref="Open"/> has come.</summary>
    public void Report(long rows, Stream stream)
    {
        if (rows % RowsBetweenReports == 0)
        {
            Options.Progress?.Invoke((double)stream.Position / stream.Length);
        }
    }

    public SatchelException Refuse(FormattableString cause) => SatchelException.Invalid(Options.Key, $"{Path}: {cause}");

    public SatchelException TooManyRows() =>
        Refuse($"The file has more than {TableLimits.Rows:N0} rows, which is the limit. Use a part of it.");

    public SatchelException TooLargeUnpacked() =>
        Refuse($"The file unpacks to more than {TableLimits.FileBytes >> 30} GiB, which is the limit. Use a part of it.");

    /// <summary>The first bytes, which tell what kind of file it is.</summary>
    private byte[] Start()
    {
        using var stream = Open();
        byte[] start = new byte[4];
        stream.ReadAtLeast(start, start.Length, throwOnEndOfStream: false);
        return start;
    }

    /// <summary>Unpacks the file into memory, once it is known to fit.</summary>
    private TableFile Seekable()
    {
        if (_isPacked)
        {
            using Stream measured = Open(), kept = Open();
            byte[] bytes = new byte[Chunks(measured, "a workbook or Parquet in gzip", "Unpack it.").Sum(chunk => chunk.Count)];
            kept.ReadExactly(bytes);
            (_held, _isPacked) = (bytes, false);
        }

        return this;
    }

    private byte[] Drain(Stream pipe)
    {
        byte[][] chunks = [.. Chunks(pipe, "a pipe", "Save the table as a file first.").Select(chunk => chunk.ToArray())];
        using var held = new MemoryStream(chunks.Sum(chunk => chunk.Length));
        Array.ForEach(chunks, chunk => held.Write(chunk));
        return held.GetBuffer();
    }

    /// <summary>Reads a stream to its end, if memory could hold it. Each chunk takes the place of the last.</summary>
    private IEnumerable<ArraySegment<byte>> Chunks(Stream source, string what, string fix)
    {
        byte[] buffer = new byte[1 << 16];
        long limit = TableLimits.InMemory(TableLimits.HeldBytes), length = 0;
        while (source.Read(buffer) is > 0 and var count)
        {
            length += count;
            yield return length <= limit
                ? new(buffer, 0, count)
                : throw Refuse($"The limit for {what} is {limit >> 20} MiB. {fix}");
        }
    }
}
