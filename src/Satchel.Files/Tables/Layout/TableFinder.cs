namespace Satchel.Files.Tables;

/// <summary>Finds the tables that are stacked in a sheet, among its titles and comments.</summary>
internal static class TableFinder
{
    private const int MostTables = 200;

    private static readonly Func<Sheet, List<Row>, Sheet?>[] Reshapings =
        [PackedLines.Unpack, SidewaysTable.Turn, CrossTable.Unfold];

    /// <summary>Every table of some sheets, in order. There is at least one.</summary>
    public static List<Table> Tables(IReadOnlyList<Sheet> sheets, Remarks remarks) =>
        sheets.SelectMany(sheet => Tables(sheet, remarks)).ToList() is [_, ..] tables
            ? tables
            : throw sheets[0].Refuse($"There is no table here: no row holds a number or a date.");

    /// <summary>The first of some tables that would all do. If they are on different sheets, the user must choose.</summary>
    public static Table FirstOfOneSheet(List<Table> tables, string wanted)
    {
        string[] names = [.. tables.Select(table => table.Sheet.Name).OfType<string>().Distinct()];
        if (names.Length > 1)
        {
            var book = tables[0].Sheet with { Name = null };
            string fix = book.Options.Spell("sheet", "NAME");
            throw book.Refuse($"The {book.Kind}s {Remarks.List(names)} could each hold the {wanted}. Choose one with {fix}.");
        }

        if (names is [var name])
        {
            tables[0].Remarks.Note($"Read the {tables[0].Sheet.Kind} {Remarks.Quote(name)}.");
        }

        return tables[0];
    }

    private static IEnumerable<Table> Tables(Sheet sheet, Remarks remarks)
    {
        var top = sheet.Sample();
        if (sheet.HoldsRecords)
        {
            return top.Skip(1).Where(row => row.Filled > 0).ToList() is [_, ..] records
                ? [new Table(sheet, top, top[0], records, remarks)]
                : [];
        }

        foreach (var reshape in Reshapings)
        {
            if (reshape(sheet, top) is { } reshaped)
            {
                (sheet, top) = (reshaped, reshaped.Sample());
            }
        }

        var headers = Blocks(top, sheet.Options).Take(MostTables).OrderByDescending(block => block.Data.Count)
            .Select(block => block.Header).OfType<Row>().ToList();
        if (JoinedParts.Align(sheet, headers, remarks) is { } aligned)
        {
            (sheet, top) = (aligned, aligned.Sample());
        }

        return Blocks(top, sheet.Options).Take(MostTables)
            .Select(block => new Table(sheet, top, FullHeader(block, sheet), block.Data, remarks));
    }

    /// <summary>R numbers the rows in a column that the header leaves out. With commas, 1,234 could look the same.</summary>
    private static Row? FullHeader(Block block, Sheet sheet)
    {
        var (header, data) = block;
        bool isNumbered = data.Index().All(row => TimeText.Digits(row.Item[0]) == row.Index + 1);
        if (header is null || sheet.Separator is ',' || !isNumbered || !data.TrueForAll(row => row.Filled == header.Count + 1))
        {
            return header;
        }

        var full = new Row();
        full.Restart(header.Line);
        full.Add("");
        for (int column = 0; column < header.Count; column++)
        {
            full.Add(header[column]);
        }

        return full;
    }

    private static IEnumerable<Block> Blocks(List<Row> top, TableOptions options)
    {
        Block? block = null;
        var between = new List<Row>();
        foreach (var row in top)
        {
            if (RowKinds.IsEmpty(row) || RowKinds.IsComment(row) || RowKinds.CouldBeHeader(row))
            {
                between.Add(row);
                continue;
            }

            // A lone date among titles, such as the report's range, is no row of data.
            if (row.Filled == 1 && block is null && IsTitle(row, top))
            {
                continue;
            }

            var header = between.Count > 0 ? HeaderAmong(between, row, options) : null;
            if (block is null || StartsAnother(block, header, between, row))
            {
                if (block is not null)
                {
                    yield return block;
                }

                block = new Block(header, []);
            }

            block.Data.Add(row);
            between.Clear();
        }

        if (block is not null)
        {
            yield return block;
        }
    }

    private static bool IsTitle(Row row, List<Row> top) =>
        top.SkipWhile(other => other != row).Skip(1).FirstOrDefault(other => other.Filled > 0) is { Filled: > 1 } next
        && RowKinds.CouldBeHeader(next);

    /// <summary>Names amid rows that go on as before are a fault in the table, which its reader will report.</summary>
    private static bool StartsAnother(Block block, Row? header, List<Row> between, Row next)
    {
        if (header is null || RowKinds.Same(header, block.Header))
        {
            return false;
        }

        bool afterBreak = between[0] != header && (header.Filled > 1 || block.Data[^1].Filled > 1);
        bool afterPreamble = block.Header is null && block.Data.Count < 10 && header.Filled > 1;
        return afterBreak || afterPreamble || RowKinds.Shape(next) != RowKinds.Shape(block.Data[^1]);
    }

    /// <summary>The last of the fullest rows above the data. A comment serves if it has a name for each column.</summary>
    private static Row? HeaderAmong(List<Row> rows, Row data, TableOptions options)
    {
        var named = rows.FindAll(
            row => !RowKinds.IsEmpty(row) && !RowKinds.IsComment(row) && (row.Filled > 1 || NamesOne(row, data)));
        if (named.Count == 0 || rows[^1][0] is "#")
        {
            var last = rows[^1];
            bool namesEach = last.Filled > 1 && last.Count == data.Count && !RowKinds.HasValue(last) && !RowKinds.IsEmpty(last);
            return namesEach ? last : null;
        }

        bool HasColumn(Row row) =>
            options.Column is { } name && Enumerable.Range(0, row.Count).Any(i => Phrases.Same(row[i].ToString(), name));
        return named.MaxBy(row => (row.Filled > 1 && HasColumn(row), Math.Min(row.Filled, data.Filled), row.Line));
    }

    /// <summary>One name is a title, unless the table has one column or leaves its first one unnamed.</summary>
    private static bool NamesOne(Row row, Row data) => data.Filled == 1 || (row[0].IsEmpty && !data[0].IsEmpty);

    private sealed record Block(Row? Header, List<Row> Data);
}
