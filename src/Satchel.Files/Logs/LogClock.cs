using Satchel.Files.Tables;

namespace Satchel.Files.Logs;

/// <summary>Collects the period's number or the time of each row of a log, and lays periods over them.</summary>
internal sealed class LogClock
{
    /// <summary>With more different times than this, rows are events and do not mark out periods.</summary>
    private const int MostMarks = 100_000;

    private readonly Table _table;
    private readonly int _periodColumn = -1;
    private readonly TimeColumn? _time;
    private readonly LocalClock _zone;
    private readonly CompactList<int> _numbers = new();
    private readonly CompactList<Stamp> _stamps = new();
    private readonly HashSet<Stamp> _marks = [];
    private (long Least, long Most) _numberRange = (long.MaxValue, 0);
    private (Stamp First, Stamp Last) _range;

    /// <param name="columns">The log's columns.</param>
    /// <param name="map">What the user said of them.</param>
    /// <param name="resources">The columns of resources.</param>
    public LogClock(LogColumns columns, ColumnMap map, IEnumerable<int> resources)
    {
        (_table, _zone) = (columns.Table, new LocalClock(columns.Table.Options.Timezone));
        int? named = map["time"] is [_, ..] ? columns.Optional("time") : columns.Optional("period") ?? columns.Optional("time");
        named = named is { } column && _table.Mostly(column, _ => true) ? named : null;
        if (named is null && (map["time"] is "" || map["period"] is ""))
        {
            return;
        }

        int[] taken = [.. columns.Taken, .. resources];
        _time = named is null ? null : TimeColumns.Find(_table, named, taken);
        if (_time is null && named is { } numbered && _table.HoldsNumbers(numbered))
        {
            _periodColumn = numbered;
            return;
        }

        // A column named 'time' may hold only the time of day, beside one of dates.
        _time ??= TimeColumns.Find(_table, null, taken)
            ?? (named is { } unreadable ? new TimeColumn(_table, [unreadable]) : null);
        _periodColumn = _time is not null ? -1 : _table.Columns.Except(taken).FirstOrDefault(NumbersPeriods, -1);
    }

    private LogClock(LogClock other) =>
        (_table, _zone, _time, _periodColumn) = (other._table, other._zone, other._time, other._periodColumn);

    public bool HasTimes => _time is not null;

    /// <summary>The earliest time.</summary>
    public Stamp First => _range.First;

    /// <summary>The columns that say when a row was.</summary>
    public IEnumerable<int> Columns => _time?.Columns ?? (_periodColumn < 0 ? [] : [_periodColumn]);

    /// <summary>From the first row's time to the last one's; null for a log with no times.</summary>
    public TimeSpan? Span => _time is null ? null : _range.Last.Instant - _range.First.Instant;

    public bool IsTotal(Row row) => Labels.MentionsTotal(row[_time?.Index ?? _periodColumn]);

    public void Take(Row row)
    {
        if (_time is not null)
        {
            Add(_time.Read(row) ?? throw _time.Refuse(row));
        }
        else if (_periodColumn >= 0)
        {
            int number = UndatedRows.PeriodOf(row, _periodColumn);
            Add(number >= 0 ? number : throw UndatedRows.NoPeriod(_table, row, _periodColumn), grid: null);
        }
    }

    /// <summary>Adds a row at the start of a period: of a grid, or with none, of that number.</summary>
    public void Add(long period, Grid? grid)
    {
        if (grid is not null)
        {
            Add(grid.StartOf(period, grid.Origin));
            return;
        }

        _numberRange = (Math.Min(_numberRange.Least, period), Math.Max(_numberRange.Most, period));
        _numbers.Add((int)period);
    }

    /// <summary>A row's period on a grid, or with none, its number.</summary>
    public long PeriodOf(int row, Grid? grid) => grid?.PeriodOf(_stamps[row]) ?? _numbers[row];

    /// <summary>A clock of the same kind, for other rows.</summary>
    public LogClock Emptied() => new(this);

    /// <summary>The periods that the log's own times mark out, if they do.</summary>
    public Grid? OwnGrid() =>
        _marks.Count is 0 or > MostMarks
            ? null
            : Spacing.Find([.. _marks.DistinctBy(mark => mark.Instant).OrderBy(mark => mark.Instant)]);

    /// <param name="log">The rows that were taken.</param>
    /// <param name="length">The length of a period, if one is known.</param>
    /// <param name="count">How many periods to make where neither the log nor a length decides it.</param>
    public LogPeriods Periods(Log log, PeriodLength? length, int count)
    {
        if (_time is null)
        {
            long first = _numberRange.Least;
            return _periodColumn < 0
                ? LogPeriods.Even(log, count)
                : new LogPeriods(log, Bounded(_numberRange.Most - first + 1), row => (int)(_numbers[row] - first));
        }

        if (length is not null && _marks.All(mark => mark.IsMidnight) && length.Unit < TimeUnit.Day && _marks.Count > 1)
        {
            throw _table.Sheet.Refuse(
                $"The log has dates but no times of day, so it cannot be divided into periods of {length}.");
        }

        var own = OwnGrid();
        if (length is null)
        {
            return own is not null && own.PeriodOf(_range.Last) < count ? OnGrid(log, own) : EqualStretches(log, count);
        }

        return own?.Length == length && _table.Options.Origin is null
            ? OnGrid(log, own)
            : OnGrid(log, Grid.Aligned(length, _range.First, _zone.Place(_table.Options.Origin)));
    }

    private void Add(Stamp written)
    {
        var stamp = _zone.Place(written);
        _range.First = _stamps.Count == 0 || stamp.Instant < _range.First.Instant ? stamp : _range.First;
        _range.Last = _stamps.Count == 0 || stamp.Instant > _range.Last.Instant ? stamp : _range.Last;
        _stamps.Add(stamp);
        if (_marks.Count <= MostMarks)
        {
            _marks.Add(stamp);
        }
    }

    private LogPeriods OnGrid(Log log, Grid grid)
    {
        // Rows with different offsets can lie a period outside the first and last instants' own.
        long first = grid.PeriodOf(_range.First);
        int count = Bounded(Math.Max(1, grid.PeriodOf(_range.Last) - first + 1));
        return new LogPeriods(log, count, row => (int)Math.Clamp(grid.PeriodOf(_stamps[row]) - first, 0, count - 1))
        {
            Start = grid.StartOf(first, _range.First).ToStart(),
            Length = grid.Length,
        };
    }

    private LogPeriods EqualStretches(Log log, int count)
    {
        _table.Remarks.Note($"The campaign has no periodLength, so the log's time was divided into {count:N0} equal periods.");
        double ticks = Span!.Value.Ticks + 1.0;
        return new LogPeriods(
            log, count, row => Math.Min(count - 1, (int)((_stamps[row].Instant - _range.First.Instant).Ticks / ticks * count)));
    }

    private bool NumbersPeriods(int column)
    {
        var numbers = _table.Sample.Select(row => UndatedRows.PeriodOf(row, column)).Where(number => number >= 0);
        return Phrases.Key(_table.Name(column)) is "day" or "week" && _table.HoldsNumbers(column)
            && numbers.SequenceEqual(numbers.Order());
    }

    private int Bounded(long periods) => periods <= Limits.Periods
        ? (int)periods
        : throw _table.Sheet.Refuse(
            $"The log spans {periods:N0} periods, but the limit is {Limits.Periods:N0}. Is one of its times wrong?");
}
