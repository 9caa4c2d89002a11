namespace Satchel.Files.Tables;

/// <summary>A file that should hold a table. What kind it is follows from its bytes, since extensions often lie.</summary>
internal sealed class TableFile
{
    private static readonly (byte[] Start, string Kind, string Fix)[] OtherFormats =
    [
        ([0xD0, 0xCF, 0x11, 0xE0], "an old .xls workbook, or has a password", "Save it as CSV, or as .xlsx with no password."),
        ([0x1F, 0x8B], "packed with gzip", "Unpack it first."),
        ([.. "%PDF"u8], "a PDF", "Export the table as CSV or .xlsx."),
        ([.. "PAR1"u8], "a Parquet file", "Export the table as CSV or .xlsx."),
    ];

    private readonly byte[]? _piped;

    private TableFile(string path, TableOptions options)
    {
        (Path, Options) = (path, options);
        using var stream = Open();
        _piped = stream.CanSeek ? null : Drain(stream);
    }

    public string Path { get; }

    public TableOptions Options { get; }

    /// <summary>
    /// The sheets in which to look: the one of a text file, the one that was named, or a workbook's visible ones.
    /// </summary>
    public static IReadOnlyList<Sheet> Sheets(string path, TableOptions options, Remarks remarks)
    {
        var file = new TableFile(path, options);
        byte[] start = new byte[4];
        using (var stream = file.Open())
        {
            if (stream.Length > TableLimits.FileBytes)
            {
                throw file.Refuse($"The file has {stream.Length:N0} bytes, but the limit is {TableLimits.FileBytes >> 30} GiB.");
            }

            stream.ReadAtLeast(start, start.Length, throwOnEndOfStream: false);
        }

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
            return _piped is null
                ? new FileStream(Path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, 1 << 16)
                : new MemoryStream(_piped, writable: false);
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

    private byte[] Drain(Stream pipe)
    {
        using var held = new MemoryStream();
        byte[] buffer = new byte[1 << 16];
        while (pipe.Read(buffer) is > 0 and var count)
        {
            if (held.Length + count > TableLimits.PipeBytes)
            {
                throw Refuse($"The limit for a pipe is {TableLimits.PipeBytes >> 20} MiB. Save the table as a file first.");
            }

            held.Write(buffer, 0, count);
        }

        return held.ToArray();
    }
}
