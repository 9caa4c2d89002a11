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

        // Times of day that run up to 24:00 name each period's end, and the first of them is a period's length.
        TimeSpan[] clocks = _clock < 0 ? [] : [.. table.Sample.Select(row => ClockOf(row, _clock)).OfType<TimeSpan>()];
        _clockAhead = clocks.Contains(TimeSpan.FromDays(1)) ? clocks.Append(TimeSpan.FromHours(1)).Min() : TimeSpan.Zero;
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
        if (_order is not null || BeginsWithYear(cell)
            || (stamp == TimeText.Parse(cell, DateOrder.Mdy, _hint) && stamp == TimeText.Parse(cell, DateOrder.Ymd, _hint)))
        {
            return stamp;
        }

        _order = DateOrders.Settle(_table, Index, _hint);
        return Written(cell);
    }

    private static bool BeginsWithYear(ReadOnlySpan<char> cell) =>
        cell is [_, _, _, _, '-' or (>= '0' and <= '9'), ..] && !cell[..4].ContainsAnyExceptInRange('0', '9');

    private Stamp? AnyReading(Row row) =>
        _composedDate is null ? RowKinds.AnyTime(row[Index], _hint) : _composedDate(row) is { } date ? new Stamp(date) : null;

    /// <summary>Times of day need more than their looks, which a duration such as 00:02:13 shares.</summary>
    private bool HoldsClocks(int column)
    {
        var named = Headers.Named(_table.Name(column));
        bool isNamed = named is TimeHint.Hour or TimeHint.Time
            || Phrases.Key(_table.Name(column)) is "von" or "from" or "start" or "beginn";
        return isNamed
            ? _table.Mostly(column, row => ClockOf(row, column) is not null && (named == TimeHint.Hour || row[column].Length > 2))
            : DividesDays(column);
    }

    /// <summary>Whether a column such as <c>Interval</c> or <c>Hour ending</c> gives round times to rows of one date.</summary>
    private bool DividesDays(int column)
    {
        string name = _table.Name(column);
        bool IsRound(Row row) => row[column].Contains(':') && ClockOf(row, column)?.TotalMinutes % 5 == 0;
        return Headers.Mentioned(name) != TimeHint.None && !Headers.IsRatio(name) && _table.Mostly(column, IsRound)
            && 2 * _table.Distinct(Index) <= _table.Sample.Count && _table.Distinct(column) > 1;
    }

    /// <summary>A time of day, or a bare hour.</summary>
    private static TimeSpan? ClockOf(Row row, int column) =>
        TimeText.Digits(row[column]) is >= 0 and <= 24 and var hour
            ? TimeSpan.FromHours(hour)
            : ClockText.Parse(row[column].ToString());
}
