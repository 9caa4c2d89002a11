namespace Satchel.Files.Tables;

/// <summary>
/// Reads each row's time: from one column, or from a date and a time of day, or from a year, a month and a day.
/// </summary>
internal sealed class TimeColumn
{
    private readonly Table _table;
    private readonly TimeHint _hint;
    private readonly Func<Row, DateTime?>? _composedDate;
    private readonly int _clock;
    private readonly TimeSpan _clockAhead;
    private DateOrder? _order;

    /// <param name="table">The table.</param>
    /// <param name="columns">The columns that hold the date, the main one first.</param>
    /// <param name="composedDate">Reads a date that is not simply written in the main column.</param>
    public TimeColumn(Table table, int[] columns, Func<Row, DateTime?>? composedDate = null)
    {
        (_table, _composedDate, _order) = (table, composedDate, table.Options.DateOrder);
        Index = columns[0];
        _hint = HintOf(table, Index);
        bool datesOnly = table.Sample.Take(100).All(row => AnyReading(row)?.IsMidnight != false);
        _clock = datesOnly ? table.Columns.FirstOrDefault(column => !columns.Contains(column) && HoldsClocks(column), -1) : -1;
        Columns = _clock < 0 ? columns : [.. columns, _clock];

        // Hours that run from 1 to 24 name each hour's end.
        int[] hours = [.. table.Sample.Select(row => TimeText.Digits(row[_clock]))];
        _clockAhead = TimeSpan.FromHours(hours.Contains(24) && !hours.Contains(0) ? 1 : 0);
    }

    public int Index { get; }

    /// <summary>Every column that the time is read from.</summary>
    public IReadOnlyList<int> Columns { get; }

    /// <summary>What bare numbers in the column would mean. <c>Jan-24</c> is a month if the next row has another month.</summary>
    public static TimeHint HintOf(Table table, int column)
    {
        string[] cells = [.. table.Sample.Take(24).Select(row => row[column].ToString()).Distinct()];
        bool months = cells is [[_, _, _, '-' or ' ', ..] first, [_, _, _, '-' or ' ', ..] second, ..]
            && char.IsLetter(first[0]) && first.Length <= 7 && first[..3] != second[..3]
            && Math.Abs(first[^1] - second[^1]) is <= 1 or 9;
        return months ? TimeHint.Month : Headers.Mentioned(table.Name(column));
    }

    /// <summary>The row's time, or null if it holds none.</summary>
    public Stamp? Read(Row row)
    {
        var date = _composedDate is null ? Written(row[Index]) : AnyReading(row);
        if (date is null || _clock < 0)
        {
            return date;
        }

        return ClockOf(row, _clock) is { } clock ? date.Value with { Wall = date.Value.Wall + clock - _clockAhead } : null;
    }

    /// <summary>Why a row's time cannot be read.</summary>
    public SatchelException Refuse(Row row)
    {
        int column = AnyReading(row) is not null && _clock >= 0 && ClockOf(row, _clock) is null ? _clock : Index;
        string cause = row[column].IsEmpty ? "is empty, so the row has no time. Fill it in, or remove the row"
            : column == Index && AnyReading(row) is not null
                ? $"is not a date in the order {_order?.Word()}, which the table is read in"
            : "is not a date or time. Write it like 2025-03-01 or 2025-03-01 14:30";
        return _table.Sheet.Refuse(row.Line, $"{Remarks.Quote(row[column])} in {_table.Describe(column)} {cause}.");
    }

    private Stamp? Written(ReadOnlySpan<char> cell)
    {
        var stamp = TimeText.Parse(cell, _order ?? DateOrder.Dmy, _hint);
        if (_order is not null
            || cell is [_, _, _, _, '-' or (>= '0' and <= '9'), ..] && !cell[..4].ContainsAnyExceptInRange('0', '9'))
        {
            return stamp;
        }

        if (stamp == TimeText.Parse(cell, DateOrder.Mdy, _hint) && stamp == TimeText.Parse(cell, DateOrder.Ymd, _hint))
        {
            return stamp;
        }

        _order = DateOrders.Settle(_table, Index, _hint);
        return Written(cell);
    }

    private Stamp? AnyReading(Row row) =>
        _composedDate is null ? RowKinds.AnyTime(row[Index], _hint) : _composedDate(row) is { } date ? new Stamp(date) : null;

    /// <summary>A column of times of day must be named as one, since a duration such as 00:02:13 looks the same.</summary>
    private bool HoldsClocks(int column)
    {
        var named = Headers.Named(_table.Name(column));
        bool isNamed = named is TimeHint.Hour or TimeHint.Time
            || Phrases.Key(_table.Name(column)) is "von" or "from" or "start" or "beginn";
        return isNamed && _table.Mostly(
            column, row => ClockOf(row, column) is not null && (named == TimeHint.Hour || row[column].Length > 2));
    }

    /// <summary>A time of day, or a bare hour.</summary>
    private static TimeSpan? ClockOf(Row row, int column) =>
        TimeText.Digits(row[column]) is >= 0 and <= 24 and var hour
            ? TimeSpan.FromHours(hour)
            : ClockText.Parse(row[column].ToString());
}
