using Parquet;
using Parquet.Schema;

namespace Satchel.Files.Tables;

/// <summary>Opens Parquet, and reads it a group of rows at a time. Its library is loaded only for such a file.</summary>
internal sealed class ParquetSheet(TableFile file, Remarks remarks)
{
    private readonly HashSet<string> _unreadable = [];

    public static Sheet Of(TableFile file, Remarks remarks)
    {
        var sheet = new ParquetSheet(file, remarks);
        sheet.Guarded(sheet.Survey);
        remarks.RowWord = "row";
        return new Sheet(file.Path, file.Options, sheet.Rows()) { HoldsRecords = true, RowWord = "row" };
    }

    /// <summary>A list or a map has no one value for a row.</summary>
    private static DataField[] Fields(ParquetReader reader) =>
        Array.FindAll(reader.Schema.GetDataFields(), field => field.MaxRepetitionLevel == 0);

    private static string NameOf(DataField field) => string.Join('.', field.Path.ToList());

    // The library has no other way to be called, and reads a local file.
    private static ParquetReader Open(Stream stream) => ParquetReader.CreateAsync(stream).GetAwaiter().GetResult();

    /// <summary>The footer declares every size, so the limits hold before a row is unpacked.</summary>
    private bool Survey()
    {
        using var stream = file.Open();
        var reader = Open(stream);
        var fields = Fields(reader);
        double rows = 0, bytes = 0;
        foreach (var group in Enumerable.Range(0, reader.RowGroupCount).Select(reader.OpenRowGroupReader))
        {
            var chunks = Array.ConvertAll(fields, field => group.GetMetadata(field)!.MetaData!);
            if (group.RowCount < 0 || chunks.Any(chunk => chunk.NumValues != group.RowCount || chunk.TotalUncompressedSize < 0))
            {
                throw new InvalidDataException();
            }

            double unpacked = chunks.Sum(chunk => (double)chunk.TotalUncompressedSize);
            (rows, bytes) = (rows + group.RowCount, bytes + unpacked);
            if (rows > TableLimits.Rows || bytes > TableLimits.FileBytes)
            {
                throw rows > TableLimits.Rows ? file.TooManyRows() : file.TooLargeUnpacked();
            }

            long limit = TableLimits.InMemory(TableLimits.RowGroupBytes);
            if (unpacked + (group.RowCount * fields.Sum(field => (double)ParquetColumn.BytesPerRow(field))) > limit)
            {
                throw file.Refuse($"A row group needs more than {limit >> 20:N0} MiB, the limit. Write smaller row groups.");
            }
        }

        if (fields.Length > TableLimits.Columns || rows * fields.Length > TableLimits.RecordCells)
        {
            throw file.Refuse($"The limits are {TableLimits.Columns:N0} columns and {TableLimits.RecordCells:N0} cells.");
        }

        var lists = reader.Schema.GetDataFields().Where(field => field.MaxRepetitionLevel > 0);
        if (lists.Select(field => field.Path.FirstPart!).Distinct().ToArray() is [_, ..] names)
        {
            remarks.Note($"Left out the lists and maps in {Remarks.List(names)}.");
        }

        return true;
    }

    private IEnumerable<Row> Rows()
    {
        using var stream = file.Open();
        var reader = Guarded(() => Open(stream));
        var (fields, row) = (Fields(reader), new Row());
        Array.ForEach(fields, field => row.Add(NameOf(field)));
        yield return row;

        long characters = 0;
        foreach (var group in Enumerable.Range(0, reader.RowGroupCount).Select(reader.OpenRowGroupReader))
        {
            var columns = Array.ConvertAll(fields, field => Guarded(() => Read(group, field)));
            for (int at = 0; at < group.RowCount; at++)
            {
                row.Restart(row.Line + 1);
                foreach (var column in columns)
                {
                    column.AddNext(row);
                }

                // A dictionary lets a small file repeat a long text without end.
                characters += row.Length;
                file.Report(row.Line, stream);
                yield return characters <= TableLimits.FileBytes ? row : throw file.TooLargeUnpacked();
            }

            // Or else two groups would be held while the next is read.
            Array.Clear(columns);
        }
    }

    /// <summary>The library lacks some encodings. A column that it cannot decode matters only if it is wanted.</summary>
    private ParquetColumn Read(ParquetRowGroupReader group, DataField field)
    {
        try
        {
            return ParquetColumn.Read(group, field);
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            if (_unreadable.Add(NameOf(field)))
            {
                remarks.Warn($"The column {Remarks.Quote(NameOf(field))} is damaged, or encoded in a way that cannot be read.");
            }

            return ParquetColumn.Unreadable;
        }
    }

    /// <summary>A damaged file makes the library throw nearly any kind of exception.</summary>
    private T Guarded<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is not SatchelException)
        {
            string cause = error switch
            {
                OutOfMemoryException => "unpacks to more than memory holds",
                NotSupportedException => "has a type of column that cannot be read",
                _ => "is damaged or cut short",
            };
            throw file.Refuse($"The Parquet file {cause}. Export it again, or as CSV.");
        }
    }
}
