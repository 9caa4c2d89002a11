namespace Satchel.Files.Tables;

/// <summary>A file that should hold a table. What kind it is follows from its bytes, since extensions often lie.</summary>
internal sealed class TableFile
{
    private static readonly (byte[] Start, string Kind, string Fix)[] OtherFormats =
    [
        ([0xD0, 0xCF, 0x11, 0xE0], "an old .xls workbook, or has a password", "Save it as CSV, or as .xlsx with no password."),
        ([0x28, 0xB5, 0x2F, 0xFD], "packed with zstd", "Unpack it, or pack it with gzip."),
        ([0xFD, .. "7zX"u8], "packed with xz", "Unpack it, or pack it with gzip."),
        ([.. "%PDF"u8], "a PDF", "Export the table as CSV or .xlsx."),
        ([.. "PAR1"u8], "a Parquet file", "Export the table as CSV or .xlsx."),
    ];

    // What came through a pipe or was unpacked, since a table is read more than once.
    private readonly ArraySegment<byte>? _held;

    private TableFile(string path, TableOptions options)
    {
        (Path, Options) = (path, options);
        using var stream = Open();
        if (!stream.CanSeek)
        {
            _held = Drain(stream, "a pipe", "Save the table as a file first.");
        }

        if (Gzip.Begins(Start()))
        {
            ArraySegment<byte> Unpacked(Stream from) => Drain(from, "what gzip holds", "Unpack the table first.");
            _held = Gzip.Unpack(_held ?? Unpacked(stream), Unpacked)
                ?? throw Refuse($"The gzip file is damaged or cut short. Pack or fetch it again.");
        }
    }

    public string Path { get; }

    public TableOptions Options { get; }

    /// <summary>
    /// The sheets in which to look: the one of a text file, the one that was named, or a workbook's visible ones.
    /// </summary>
    public static IReadOnlyList<Sheet> Sheets(string path, TableOptions options, Remarks remarks)
    {
        var file = new TableFile(path, options);
        byte[] start = file.Start();
        if (Array.Find(OtherFormats, format => start.AsSpan().StartsWith(format.Start)) is ({ }, var kind, var fix))
        {
            throw file.Refuse($"The file is {kind}. {fix}");
        }

        return start is [(byte)'P', (byte)'K', < 8, < 8] ? Workbook.Sheets(file) : [TextSheet.Of(file, remarks)];
    }

    public Stream Open()
    {
        try
        {
            // A spreadsheet that has the file open must not keep it from being read.
            return _held is { } held
                ? new MemoryStream(held.Array!, held.Offset, held.Count, writable: false)
                : new FileStream(Path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, 1 << 16);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            string cause = Directory.Exists(Path) ? "This is a folder, not a file."
                : File.Exists(Path) ? $"The file cannot be read. {error.Message}"
                : "There is no such file.";
            throw Refuse($"{cause}");
        }
    }

    public SatchelException Refuse(FormattableString cause) => SatchelException.Invalid(Options.Key, $"{Path}: {cause}");

    /// <summary>The first bytes, which tell what kind of file it is.</summary>
    private byte[] Start()
    {
        using var stream = Open();
        if (stream.Length > TableLimits.FileBytes)
        {
            throw Refuse($"The file has {stream.Length:N0} bytes, but the limit is {TableLimits.FileBytes >> 30} GiB.");
        }

        byte[] start = new byte[4];
        stream.ReadAtLeast(start, start.Length, throwOnEndOfStream: false);
        return start;
    }

    private ArraySegment<byte> Drain(Stream source, string what, string fix)
    {
        using var held = new MemoryStream();
        byte[] buffer = new byte[1 << 16];
        while (source.Read(buffer) is > 0 and var count)
        {
            if (held.Length + count > TableLimits.HeldBytes)
            {
                throw Refuse($"The limit for {what} is {TableLimits.HeldBytes >> 20} MiB. {fix}");
            }

            held.Write(buffer, 0, count);
        }

        return new(held.GetBuffer(), 0, (int)held.Length);
    }
}
