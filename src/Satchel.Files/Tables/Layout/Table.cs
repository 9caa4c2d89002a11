namespace Satchel.Files.Tables;

/// <summary>One table of a sheet: its header, and enough of its rows to judge its columns by.</summary>
internal sealed class Table
{
    private const int RowsJudged = 500;

    private readonly Dictionary<int, int> _distinct = [];
    private int[]? _labels;

    /// <param name="sheet">The sheet.</param>
    /// <param name="top">The sheet's first rows.</param>
    /// <param name="header">The row of names, if there is one.</param>
    /// <param name="sample">The table's rows of data, as far as they are among the sheet's first.</param>
    /// <param name="remarks">Where to say what was skipped or assumed.</param>
    public Table(Sheet sheet, List<Row> top, Row? header, List<Row> sample, Remarks remarks)
    {
        (Sheet, Header, Sample, Remarks) = (sheet, header, sample, remarks);
        FirstLine = header is null ? sample[0].Line : header.Line + 1;
        Above = top.FindAll(row => row.Line < (header?.Line ?? FirstLine) && row.Filled > 0);
        Columns = [.. Enumerable.Range(0, header?.Count ?? sample.CountBy(row => row.Count).MaxBy(width => width.Value).Key)];
    }

    public Sheet Sheet { get; }

    public Row? Header { get; }

    /// <summary>The first line below the header.</summary>
    public long FirstLine { get; }

    /// <summary>The titles, comments and other tables above it.</summary>
    public IReadOnlyList<Row> Above { get; }

    public IReadOnlyList<Row> Sample { get; }

    public IReadOnlyList<int> Columns { get; }

    public Remarks Remarks { get; }

    public TableOptions Options => Sheet.Options;

    /// <summary>A column's name; empty if it has none.</summary>
    public string Name(int column)
    {
        var cell = Header is null ? [] : Header[column];
        return (column == 0 && cell is ['#', _, ..] ? cell[1..].TrimStart() : Labels.Unguarded(cell)).ToString();
    }

    /// <summary>A column as a message names it.</summary>
    public string Describe(int column) =>
        Name(column) is { Length: > 0 } name
            ? $"the column {Remarks.Quote(name)}"
            : FormattableString.Invariant($"column {column + 1}");

    /// <summary>Columns as a user would name them: by name, or by number where the name is missing or not their own.</summary>
    public string List(IEnumerable<int> columns) => Remarks.List(columns.Select(column =>
        Name(column).Length > 0 && Matches(Name(column)) is [var only] && only == column ? Name(column) : $"{column + 1}"));

    /// <summary>The columns for a message about one that is missing. Where not all are shown, the likely ones are.</summary>
    public string ListLike(string missing) => Columns.Count <= Remarks.MostListed
        ? List(Columns)
        : FormattableString.Invariant(
            $"{List(Columns.OrderByDescending(column => Likeness.Of(missing, Name(column))))} ({Columns.Count:N0} in all)");

    /// <summary>The same table, for a reader who has found out more about it.</summary>
    public Table With(TableOptions options, Remarks remarks) =>
        new(Sheet with { Options = options }, [.. Above], Header, [.. Sample], remarks);

    public bool IsComment(Row row) => !Sheet.HoldsRecords && RowKinds.IsComment(row);

    /// <summary>
    /// The columns that a name fits best: to the letter, else in any case, else in any punctuation, else as a number.
    /// </summary>
    public List<int> Matches(string name)
    {
        string key = Phrases.Key(name);
        Func<int, bool>[] tests =
        [
            column => Header is not null && Header.Padded(column).SequenceEqual(name),
            column => Phrases.Same(Name(column), name),
            column => key.Length > 0 && Phrases.Key(Name(column)) == key,
            column => TimeText.Digits(name) == column + 1,
        ];

        return tests.Select(test => Columns.Where(test).ToList()).FirstOrDefault(found => found.Count > 0) ?? [];
    }

    /// <summary>The one column that a user means by a name.</summary>
    public int Find(string name) => Matches(name) switch
    {
        [var column] => column,
        [] => throw Sheet.Refuse($"There is no column {Remarks.Quote(name)}. The columns are {ListLike(name)}."),
        var several => throw Sheet.Refuse(
            $"Several columns are named {Remarks.Quote(name)}. Give the number of one in place of its name: {List(several)}."),
    };

    /// <summary>Whether most of the sampled rows that have something in a column pass a test.</summary>
    public bool Mostly(int column, Func<Row, bool> test)
    {
        var filled = Sample.Where(row => !Labels.IsMissing(row[column])).Take(RowsJudged).ToList();
        return filled.Count > 0 && 2 * filled.Count(test) >= filled.Count;
    }

    /// <summary>
    /// Whether a row is labelled as a sum. A row that is filled in like any other is not, just because a later cell says
    /// <c>Campaign Total</c>: a sum leaves some of its labels out.
    /// </summary>
    public bool IsLabelledSum(Row row)
    {
        if (!RowKinds.IsTotal(row))
        {
            return false;
        }

        _labels ??= [.. Columns.Where(column => !HoldsNumbers(column) && 2 * Filled(column) > Sample.Count)];
        return Labels.MentionsTotal(row.Lead)
            || _labels.Any(column => Labels.IsMissing(row[column]) || Labels.IsTotal(row[column]));
    }

    /// <summary>How many of the sampled rows have something in a column.</summary>
    public int Filled(int column) => Sample.Count(row => !Labels.IsMissing(row[column]));

    public bool HoldsNumbers(int column) => Mostly(column, row => RowKinds.IsNumber(row[column]));

    /// <summary>How many different values a column has in the sample.</summary>
    public int Distinct(int column) =>
        _distinct.TryGetValue(column, out int count)
            ? count
            : _distinct[column] = Sample.DistinctBy(row => row[column].ToString()).Count();

    /// <summary>A look ahead at the rows down to the next table, with no checks and no remarks.</summary>
    public IEnumerable<Row> RowsBelowHeader()
    {
        bool afterBreak = false;
        foreach (var row in Sheet.Rows.SkipWhile(row => row.Line < FirstLine))
        {
            bool pastSample = Sample.Count == 0 || row.Line > Sample[^1].Line;
            if (pastSample && afterBreak && row.Filled > 1 && RowKinds.CouldBeHeader(row) && !RowKinds.Same(row, Header))
            {
                yield break;
            }

            afterBreak = row.Filled <= 1 && !Sheet.HoldsRecords;
            if (row.Filled > 0 && !IsComment(row))
            {
                yield return row;
            }
        }
    }
}
