using System.Text;

namespace Satchel.Files.Tables;

/// <summary>Opens JSON: records one after another, a list of them, or an answer of an API that holds such lists.</summary>
internal static class JsonSheets
{
    /// <summary>A header such as <c>[Date],[Visits]</c> also begins with a bracket.</summary>
    public static bool Begins(ReadOnlySpan<char> text) => text switch
    {
        ['{', .. var rest] => rest.TrimStart() is [] or ['"' or '\'' or '}', ..],
        ['[', .. var rest] => rest.TrimStart() is [] or ['{' or '[' or ']' or '"' or (>= '0' and <= '9'), ..],
        _ => false,
    };

    public static IReadOnlyList<Sheet> Of(TableFile file, Encoding encoding, Remarks remarks)
    {
        // A field may first appear in the last record, so one pass finds the columns.
        var lists = new OrderedDictionary<string, JsonColumns>();
        bool isWrapped = IsWrapper(file, encoding);
        JsonRecords Open() => new(file, encoding, isWrapped, lists);
        using var survey = Open();
        while (survey.Next() is { } columns)
        {
            if (survey.Count > TableLimits.Rows)
            {
                throw file.TooManyRows();
            }

            if (survey.Count * columns.Count > TableLimits.RecordCells)
            {
                throw file.Refuse($"The records have more than {TableLimits.RecordCells:N0} cells, the limit. Use fewer fields.");
            }
        }

        if (lists.Values.All(columns => columns.Count == 0))
        {
            throw file.Refuse($"The JSON holds no records. Give an object for each row: one a line, or all in a list.");
        }

        remarks.RowWord = survey.AreListed ? "record" : "line";
        var named = lists.Where(list => !isWrapped || file.Options.Sheet is null || Phrases.Same(list.Key, file.Options.Sheet));
        Sheet[] sheets =
        [
            .. named.Select(list => new Sheet(file.Path, file.Options, Rows(Open, list.Value))
            {
                Name = isWrapped ? list.Key : null,
                HoldsRecords = true,
                RowWord = remarks.RowWord,
            }),
        ];
        return sheets.Length > 0
            ? sheets
            : throw file.Refuse($"There is no list {Remarks.Quote(file.Options.Sheet)}, but {Remarks.List(lists.Keys)}.");
    }

    private static bool IsWrapper(TableFile file, Encoding encoding)
    {
        using var records = new JsonRecords(file, encoding, isWrapped: false, []);
        return records.IsWrapper();
    }

    private static IEnumerable<Row> Rows(Func<JsonRecords> open, JsonColumns columns)
    {
        using var records = open();
        var row = new Row();
        yield return columns.Header(row);
        while (records.Next() is { } list)
        {
            if (list == columns)
            {
                yield return columns.Fill(row, records.Place);
            }
        }
    }
}
