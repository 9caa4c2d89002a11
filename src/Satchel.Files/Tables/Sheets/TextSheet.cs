using System.Text;
using System.Text.Unicode;

namespace Satchel.Files.Tables;

/// <summary>Opens text: finds its encoding, tells JSON from delimited cells, and refuses what is no table.</summary>
internal static class TextSheet
{
    private const int ChunkBytes = 1 << 16;

    /// <summary>The most that a character takes, in any encoding.</summary>
    private const int LetterBytes = 4;

    public static IReadOnlyList<Sheet> Sheets(TableFile file, Remarks remarks)
    {
        // What is no table is refused by its top, before the whole is surveyed.
        string glimpse = Top(file, encoding: null);
        if (glimpse.Contains('\0', StringComparison.Ordinal))
        {
            throw file.Refuse($"The file is not text. Save the table as CSV or .xlsx.");
        }

        var start = glimpse.AsSpan().TrimStart('\uFEFF').TrimStart();
        if (start is ['<', '?' or '!' or 'h' or 'H' or 't', ..])
        {
            throw file.Refuse($"The file holds XML or HTML. Save the table as CSV or .xlsx.");
        }

        if (start is ['#' or '/' or '`', ..] && JsonSheets.Begins(start[(start.IndexOf('\n') + 1)..]))
        {
            throw file.Refuse($"The first line is not JSON, but the next is. Remove whatever is not JSON.");
        }

        bool isJson = JsonSheets.Begins(start);
        bool linesAreRows = !isJson || start[..Math.Max(0, start.IndexOf('\n'))].TrimEnd().EndsWith('}');
        var encoding = Survey(file, linesAreRows, boundsLines: !isJson);
        bool isGuess = encoding == TextDecoding.Legacy && file.Options.Encoding is null;
        if (isGuess)
        {
            string fix = file.Options.Spell("encoding", "NAME");
            remarks.Note($"The file is not Unicode, and was read as Windows-1252. If its names look wrong, give {fix}.");
        }

        if (isJson)
        {
            return JsonSheets.Of(file, encoding, remarks);
        }

        string top = Top(file, encoding);
        if (top.AsSpan().Trim().IsEmpty)
        {
            throw file.Refuse($"The file is empty.");
        }

        var sheet = new Sheet(file.Path, file.Options, []) { Separator = Separators.Find(top), GuessesEncoding = isGuess };
        return [sheet with { Rows = Rows(file, encoding, sheet) }];
    }

    private static IEnumerable<Row> Rows(TableFile file, Encoding encoding, Sheet sheet)
    {
        using var stream = file.Open();
        using var text = new StreamReader(stream, encoding, detectEncodingFromByteOrderMarks: false, ChunkBytes);
        foreach (var row in DelimitedRows.Read(text, sheet))
        {
            file.Report(row.Line, stream);
            yield return row;
        }
    }

    private static string Top(TableFile file, Encoding? encoding)
    {
        using var text = new StreamReader(file.Open(), encoding ?? FirstGuess(file), detectEncodingFromByteOrderMarks: false);
        char[] top = new char[ChunkBytes];
        return new string(top, 0, text.ReadBlock(top));
    }

    private static Encoding FirstGuess(TableFile file) =>
        Chunks(file).Select(chunk => TextDecoding.Detect(chunk, file.Options.Encoding)).FirstOrDefault(Encoding.UTF8);

    /// <summary>One quick pass, since the only accent of a file may be on its last line. It also holds the limits.</summary>
    private static Encoding Survey(TableFile file, bool linesAreRows, bool boundsLines)
    {
        var encoding = FirstGuess(file);
        bool? isStated = file.Options.Encoding is null ? null : true;
        long lines = 0, unbroken = 0;
        foreach (ReadOnlySpan<byte> chunk in Chunks(file))
        {
            isStated ??= chunk.StartsWith(Encoding.UTF8.Preamble);
            encoding = encoding == Encoding.UTF8 && isStated == false && !Utf8.IsValid(chunk) ? TextDecoding.Legacy : encoding;
            int ends = Math.Max(chunk.Count((byte)'\n'), chunk.Count((byte)'\r'));
            (lines, unbroken) = (lines + ends, ends > 0 ? 0 : unbroken + chunk.Length);

            // A tenth of a percent leaves room for titles and a header.
            if (linesAreRows && lines > TableLimits.Rows * 1.001)
            {
                throw file.TooManyRows();
            }

            if (boundsLines && unbroken > LetterBytes * TableLimits.RowCharacters)
            {
                throw file.Refuse($"Line {lines + 1} has more than {TableLimits.RowCharacters:N0} characters, the limit.");
            }
        }

        return encoding;
    }

    /// <summary>The file in pieces that cut no UTF-8 character in two.</summary>
    private static IEnumerable<ArraySegment<byte>> Chunks(TableFile file)
    {
        using var stream = file.Open();
        byte[] buffer = new byte[ChunkBytes];
        for (int kept = 0, end = ChunkBytes; end == ChunkBytes;)
        {
            end = kept + stream.ReadAtLeast(buffer.AsSpan(kept), ChunkBytes - kept, throwOnEndOfStream: false);
            kept = end < ChunkBytes ? 0 : 1;
            while (kept is > 0 and < LetterBytes && (buffer[end - kept] & 0xC0) == 0x80)
            {
                kept++;
            }

            yield return new(buffer, 0, end - kept);
            buffer.AsSpan(end - kept, kept).CopyTo(buffer);
        }
    }
}
