using System.Globalization;
using System.IO.Compression;
using ExcelDataReader;

namespace Satchel.Files.Tables;

/// <summary>Opens an .xlsx workbook, and gives its cells as text.</summary>
internal static class Workbook
{
    public static IReadOnlyList<Sheet> Sheets(TableFile file)
    {
        var all = Guarded(file, () =>
        {
            CheckArchive(file);
            return Contents(file);
        });

        var chosen = all.FindAll(
            sheet => file.Options.Sheet is null ? sheet.Visible : Phrases.Same(sheet.Name, file.Options.Sheet));
        if (chosen.Count == 0 && int.TryParse(file.Options.Sheet, CultureInfo.InvariantCulture, out int number))
        {
            chosen = all.FindAll(sheet => sheet.Index + 1 == number);
        }

        string names = Remarks.List(all.Select(sheet => sheet.Name));
        return chosen.Count > 0
            ? chosen.ConvertAll(
                sheet => new Sheet(file.Path, file.Options, Rows(file, sheet.Index)) { Name = sheet.Name, RowWord = "row" })
            : throw file.Refuse($"There is no sheet {Remarks.Quote(file.Options.Sheet)}. The sheets are {names}.");
    }

    /// <summary>An archive never yields more of an entry than it declares, so the declared sizes bound the work.</summary>
    private static void CheckArchive(TableFile file)
    {
        using var archive = new ZipArchive(file.Open());
        if (!archive.Entries.Any(entry => entry.FullName.StartsWith("xl", StringComparison.OrdinalIgnoreCase)))
        {
            throw file.Refuse(
                $"The file is an archive, but not an .xlsx workbook. Unpack it, or save the table as CSV or .xlsx.");
        }

        double size = archive.Entries.Sum(entry => (double)entry.Length);
        if (size > TableLimits.UnpackedWorkbookBytes)
        {
            long limit = TableLimits.UnpackedWorkbookBytes >> 20;
            throw file.Refuse(
                $"The workbook unpacks to {size / (1 << 20):N0} MiB, but the limit is {limit} MiB. Save it as CSV.");
        }
    }

    private static List<(int Index, string Name, bool Visible)> Contents(TableFile file)
    {
        using var reader = Open(file);
        var sheets = new List<(int, string, bool)>();
        do
        {
            sheets.Add((sheets.Count, reader.Name ?? "", reader.VisibleState is null or "visible"));
        }
        while (reader.NextResult());
        return sheets;
    }

    private static IExcelDataReader Open(TableFile file)
    {
        // This registers the code pages, without which the library's configuration cannot even be made.
        var legacy = TextDecoding.Legacy;
        return ExcelReaderFactory.CreateOpenXmlReader(file.Open(), new ExcelReaderConfiguration { FallbackEncoding = legacy });
    }

    private static IEnumerable<Row> Rows(TableFile file, int index)
    {
        using var reader = Guarded(file, () => Open(file));
        for (int i = 0; i < index; i++)
        {
            Guarded(file, reader.NextResult);
        }

        if ((long)reader.RowCount * reader.FieldCount > TableLimits.SheetCells || reader.FieldCount > TableLimits.Columns
            || reader.RowCount > TableLimits.Rows)
        {
            string size = FormattableString.Invariant($"{reader.RowCount:N0} rows by {reader.FieldCount:N0} columns");
            throw file.Refuse(
                $"The sheet {Remarks.Quote(reader.Name)} spans {size}, but the limit is {TableLimits.SheetCells:N0} cells.");
        }

        var row = new Row();
        var next = () => reader.Read() && Fill(row, reader);
        while (Guarded(file, next))
        {
            yield return row;
        }
    }

    private static bool Fill(Row row, IExcelDataReader reader)
    {
        row.Restart(row.Line + 1);
        for (int i = 0; i < reader.FieldCount; i++)
        {
            object? value = reader.GetValue(i);
            row.Add(Text(value), value is double);
        }

        return true;
    }

    private static string? Text(object? value) => value switch
    {
        // A workbook counts time in fractions of a day, so 01:00 can come back as 00:59:59.997.
        DateTime { Year: < 1900 } clock => clock.AddSeconds(0.5).ToString("HH:mm:ss", CultureInfo.InvariantCulture),
        DateTime time => time.AddSeconds(0.5).ToString("s", CultureInfo.InvariantCulture),
        _ => Convert.ToString(value, CultureInfo.InvariantCulture),
    };

    /// <summary>A damaged workbook makes the libraries throw nearly any kind of exception.</summary>
    private static T Guarded<T>(TableFile file, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is not SatchelException)
        {
            throw file.Refuse($"The workbook is damaged or incomplete. Download or save it again, or save it as CSV.");
        }
    }
}
