using Sylvan.Data.Csv;

namespace Satchel.Files.Tables;

/// <summary>Splits text into rows and cells, and keeps count of its lines.</summary>
internal static class DelimitedRows
{
    public static IEnumerable<Row> Read(TextReader text, Sheet sheet)
    {
        char separator = sheet.Separator ?? Separators.None;
        var options = new CsvDataReaderOptions
        {
            HasHeaders = false,
            Delimiter = separator,
            CsvStyle = CsvStyle.Lax,
            Comment = '\0', // '#1001' is an order's number, so the table's reader decides what a comment is.
            MaxBufferSize = TableLimits.RowCharacters,
        };

        long line = 1;
        using var lines = new LineFeedReader(text);
        using var csv = CsvDataReader.Create(lines, options);
        var row = new Row();
        csv.Read(); // The reader's own first line.
        while (Next(csv, sheet, line))
        {
            row.Restart(line);
            line += Fill(row, csv, separator, sheet);
            yield return row;
        }
    }

    private static bool Next(CsvDataReader csv, Sheet sheet, long line)
    {
        try
        {
            return csv.Read();
        }
        catch (CsvRecordTooLargeException)
        {
            throw sheet.Refuse(
                line,
                $"The row has more than {TableLimits.RowCharacters:N0} characters, which is the limit. Is a quote left open?");
        }
        catch (CsvFormatException)
        {
            throw OpenQuote(sheet, line);
        }
    }

    /// <returns>How many lines the row takes.</returns>
    private static int Fill(Row row, CsvDataReader csv, char separator, Sheet sheet)
    {
        if (csv.RowFieldCount > TableLimits.Columns)
        {
            throw sheet.Refuse(row.Line, $"The row has {csv.RowFieldCount:N0} cells, but the limit is {TableLimits.Columns:N0}.");
        }

        var record = csv.GetRawRecordSpan();
        int lines = 1 + (record.IsEmpty ? 0 : record[..^1].Count('\n'));
        string? raw = lines > 1 ? record.ToString() : null;
        bool hasQuotes = record.Contains('"');
        for (int i = 0; i < csv.RowFieldCount; i++)
        {
            var cell = csv.GetFieldSpan(i);
            if (raw is not null && cell.Contains('\n') && !raw.Contains($"\"{cell.ToString().Replace("\"", "\"\"")}\""))
            {
                // A stray quote would otherwise swallow the rows below it without a word.
                throw OpenQuote(sheet, row.Line);
            }

            if (hasQuotes && cell is [' ' or '=', ..] && cell[1..].TrimStart(' ') is ['"', ..])
            {
                cell = LateQuoted(csv, ref i, separator);
            }

            if (separator != ' ' || !cell.IsEmpty)
            {
                row.Add(cell);
            }
        }

        return lines;
    }

    /// <summary>A cell whose quote follows a space, or Excel's <c>="007"</c>. The parser has cut it at each separator.</summary>
    private static string LateQuoted(CsvDataReader csv, ref int field, char separator)
    {
        var parts = new List<string>();
        int quotes = 0;
        for (int last = field; last < csv.RowFieldCount && parts.Count < 100; last++)
        {
            parts.Add(csv.GetFieldSpan(last).ToString());
            quotes += parts[^1].Count('"');
            if (quotes % 2 == 0 && parts[^1].AsSpan().TrimEnd().EndsWith('"'))
            {
                field = last;
                return string.Join(separator, parts)[1..].Trim()[1..^1].Replace("\"\"", "\"");
            }
        }

        return parts[0];
    }

    private static SatchelException OpenQuote(Sheet sheet, long line) =>
        sheet.Refuse(line, $"A quote opens here and is not closed at the end of its cell. Close it or remove it.");
}
