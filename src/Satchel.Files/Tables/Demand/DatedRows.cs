namespace Satchel.Files.Tables;

/// <summary>Collects the time and the demand of each row of a table that has times.</summary>
internal sealed class DatedRows : IRowReader
{
    private readonly DemandSource _source;
    private readonly TimeColumn _time;
    private readonly UnlabelledRows _unlabelled;
    private readonly int[] _labels;
    private readonly Table _table;
    private readonly OmittedTimes _omitted;
    private readonly SumCheck _check;
    private readonly int _longestTime;
    private readonly List<Reading> _readings = [];
    private Stamp _stamp;
    private (DateTime First, DateTime Last) _range = (DateTime.MaxValue, DateTime.MinValue);

    private DatedRows(Table table, DemandSource source, TimeColumn time)
    {
        (_table, _source, _time) = (table, source, time);
        _check = new SumCheck(table, source.Numbers?.Index);
        _unlabelled = new UnlabelledRows(table, source.Numbers);
        _labels = [.. table.Columns.Except(time.Columns).Where(TellsRowsApart)];
        _longestTime = table.Sample.Where(row => row.Filled > 1).Max(row => (int?)row[time.Index].Length + 6) ?? int.MaxValue;
        _omitted = new OmittedTimes(table, time.Index, _labels, source.IsEvents);

        bool TellsRowsApart(int column) =>
            column != source.Numbers?.Index && table.Distinct(column) > 1
            && (!table.HoldsNumbers(column) || Headers.IsIdentifier(table.Name(column)));
    }

    public static DemandSeries Read(Table table, DemandSource source, TimeColumn time)
    {
        var reader = new DatedRows(table, source, time);
        new TableBody(table, reader).Read();
        var readings = reader._readings;
        if (readings.Count == 0)
        {
            throw table.Sheet.Refuse($"The table has no rows of data.");
        }

        reader._check.Report();
        DropDatedTotal(readings, table.Remarks);
        Timeline.Arrange(readings, table, rowsDiffer: source.IsEvents || reader._labels.Length > 0, source.IsEvents);
        reader._unlabelled.Report(readings.Where(reading => reading.IsKnown).Sum(reading => reading.Value));
        return Periods.Of(readings, table, source.IsEvents);
    }

    public bool IsData(Row row)
    {
        if (_time.Read(row) is { } stamp)
        {
            _stamp = stamp;
            _omitted.Follow(row);

            // A lone time that is longer than the others is the report's range, or the moment of its export.
            return row.Filled > 1 || row[_time.Index].Length <= _longestTime;
        }

        return _omitted.TryFill(row);
    }

    public void Take(Row row)
    {
        if (_source.Excludes(row))
        {
            return;
        }

        bool isTotal = false;
        foreach (int column in _labels)
        {
            isTotal |= !_source.IsEvents && Labels.IsTotal(row[column]);
        }

        double value = _source.Numbers is { } numbers ? numbers.Read(row) ?? double.NaN : 1;
        if (double.IsNaN(value) && (_source.IsEvents || (_readings.Count > 0 && _readings[^1].Stamp == _stamp)))
        {
            _table.Remarks.Warn("Rows with no value add nothing to their period", row.Line);
        }

        _check.Take(row, value);
        _readings.Add(new Reading(_stamp, value, isTotal));
        _range = (_stamp.Wall < _range.First ? _stamp.Wall : _range.First, _stamp.Wall > _range.Last ? _stamp.Wall : _range.Last);
    }

    public SatchelException Refuse(Row row) => _time.Refuse(row);

    public bool IsBroken(Row row) => row.Filled > 1 && UnlabelledRows.LooksLikeTime(row[_time.Index]);

    public bool TrySetAside(Row row) => _unlabelled.TryAdd(row, _time.Index);

    public bool Continues(Row row, bool afterTitle) => _stamp.Wall < _range.First || _stamp.Wall > _range.Last;

    /// <summary>A summary of the whole range may bear the range's first date, with nothing else to mark it.</summary>
    private static void DropDatedTotal(List<Reading> readings, Remarks remarks)
    {
        double sum = readings.Where(reading => reading.IsKnown).Sum(reading => reading.Value);
        foreach (int end in new[] { 0, readings.Count - 1 })
        {
            var (stamp, value, _) = readings[end];
            bool isSumOfRest = Math.Abs((2 * value) - sum) <= 1e-9 * sum;
            if (isSumOfRest && readings.Count(reading => reading.Stamp == stamp) > 1 && IsBeyondChance(stamp))
            {
                remarks.Note($"Skipped the {(end == 0 ? "first" : "last")} row, which is the total of the others.");
                readings.RemoveAt(end);
                return;
            }
        }

        bool IsBeyondChance(Stamp stamp) =>
            readings.Count(reading => reading.Value > 0) > 3
            && readings.Count(reading => reading.Stamp != stamp && reading.Value > 0) > 1;
    }
}

/// <summary>The demand at one time.</summary>
/// <param name="Stamp">The time.</param>
/// <param name="Value">The demand, or NaN if it is unknown.</param>
/// <param name="IsTotal">Whether the row is labelled as the sum of the others at its time.</param>
internal readonly record struct Reading(Stamp Stamp, double Value, bool IsTotal = false)
{
    public bool IsKnown => !double.IsNaN(Value);
}
