using System.Text;
using System.Text.Unicode;

namespace Satchel.Files.Tables;

/// <summary>Opens delimited text: finds its encoding and its separator, and refuses what is no table.</summary>
internal static class TextSheet
{
    private const int ChunkBytes = 1 << 16;
    private const int RowsBetweenReports = 1 << 14;

    public static Sheet Of(TableFile file, Remarks remarks)
    {
        var encoding = Survey(file);
        string top = Top(file, encoding);
        if (top.AsSpan().Trim().IsEmpty)
        {
            throw file.Refuse($"The file is empty.");
        }

        if (top.Contains('\0', StringComparison.Ordinal))
        {
            throw file.Refuse($"The file is not text. Save the table as CSV or .xlsx.");
        }

        var start = top.AsSpan().TrimStart();
        if (start is ['{', ..] or ['[', '{' or '[' or '\n' or '\r', ..] or ['<', '?' or '!' or 'h' or 'H' or 't', ..])
        {
            throw file.Refuse($"The file holds JSON, XML or HTML. Save the table as CSV or .xlsx.");
        }

        bool isGuess = encoding == TextDecoding.Legacy && file.Options.Encoding is null;
        if (isGuess)
        {
            string fix = file.Options.Spell("encoding", "NAME");
            remarks.Note($"The file is not Unicode, and was read as Windows-1252. If its names look wrong, give {fix}.");
        }

        var sheet = new Sheet(file.Path, file.Options, []) { Separator = Separators.Find(top), GuessesEncoding = isGuess };
        return sheet with { Rows = Rows(file, encoding, sheet) };
    }

    private static IEnumerable<Row> Rows(TableFile file, Encoding encoding, Sheet sheet)
    {
        using var stream = file.Open();
        using var text = new StreamReader(stream, encoding, detectEncodingFromByteOrderMarks: false, ChunkBytes);
        foreach (var row in DelimitedRows.Read(text, sheet))
        {
            if (row.Line % RowsBetweenReports == 0)
            {
                file.Options.Progress?.Invoke((double)stream.Position / stream.Length);
            }

            yield return row;
        }
    }

    private static string Top(TableFile file, Encoding encoding)
    {
        using var text = new StreamReader(file.Open(), encoding, detectEncodingFromByteOrderMarks: false);
        char[] top = new char[ChunkBytes];
        return new string(top, 0, text.ReadBlock(top));
    }

    /// <summary>
    /// One quick pass, since the only accent of a file may be on its last line. It also holds the limit on rows.
    /// </summary>
    private static Encoding Survey(TableFile file)
    {
        using var stream = file.Open();
        byte[] buffer = new byte[ChunkBytes];
        Encoding? encoding = null;
        bool marked = false;
        long lines = 0;
        while (stream.Position < stream.Length)
        {
            var chunk = NextChunk(stream, buffer);
            marked |= encoding is null && chunk.StartsWith(Encoding.UTF8.Preamble);
            encoding ??= TextDecoding.Detect(chunk, file.Options.Encoding);
            if (encoding == Encoding.UTF8 && !marked && file.Options.Encoding is null && !Utf8.IsValid(chunk))
            {
                encoding = TextDecoding.Legacy;
            }

            // A tenth of a percent leaves room for titles and a header.
            lines += Math.Max(chunk.Count((byte)'\n'), chunk.Count((byte)'\r'));
            if (lines > TableLimits.Rows * 1.001)
            {
                throw file.Refuse($"The file has more than {TableLimits.Rows:N0} rows, which is the limit. Use a part of it.");
            }
        }

        return encoding ?? Encoding.UTF8;
    }

    /// <summary>Reads on to the end of a UTF-8 character, so that none is cut in two.</summary>
    private static ReadOnlySpan<byte> NextChunk(Stream stream, byte[] buffer)
    {
        int count = stream.ReadAtLeast(buffer.AsSpan(..^4), buffer.Length - 4, throwOnEndOfStream: false);
        while (count < buffer.Length && stream.ReadByte() is >= 0 and var next)
        {
            if ((next & 0xC0) != 0x80)
            {
                stream.Position--;
                break;
            }

            buffer[count++] = (byte)next;
        }

        return buffer.AsSpan(0, count);
    }
}
