namespace Satchel.Files.Tables;

/// <summary>
/// Decides whether a row with no time has that of the row above: in a pivot table, or as a further line of one order. An order
/// that was never paid has no time of payment, and must not get another's.
/// </summary>
internal sealed class OmittedTimes
{
    private readonly Table _table;
    private readonly int _time;
    private readonly int[] _labels;
    private readonly bool _isPivot;

    // The column that ties the lines of one order together, or -1, and its cell in the last row with a time.
    private readonly int _key;
    private string? _keyAbove;

    /// <param name="table">The table.</param>
    /// <param name="time">Its column of times.</param>
    /// <param name="labels">The columns that tell its rows apart.</param>
    /// <param name="isEvents">Whether each row is an event.</param>
    public OmittedTimes(Table table, int time, int[] labels, bool isEvents)
    {
        (_table, _time, _labels) = (table, time, labels);
        var dated = table.Sample.Where(row => !row[time].IsEmpty).ToList();
        int undated = table.Sample.Count(LacksTime);
        int Values(IEnumerable<Row> rows, int column) => rows.DistinctBy(row => row[column].ToString()).Count();
        bool NamesOrders(int column) =>
            Values(dated, column) == dated.Count
            && (Headers.IsIdentifier(table.Name(column)) || dated.TrueForAll(row => row[column].ContainsAnyInRange('0', '9')));
        _key = undated == 0 ? -1 : labels.FirstOrDefault(NamesOrders, -1);
        _isPivot = undated > 2 && 4 * undated > table.Sample.Count && !isEvents && !table.Sheet.HoldsRecords
            && (_key < 0 || !Headers.IsIdentifier(table.Name(_key)))
            && !dated.Zip(dated.Skip(1)).Any(pair =>
                pair.First[time].SequenceEqual(pair.Second[time]) && !RowKinds.IsTotal(pair.Second) && labels[0] > time);
    }

    /// <summary>Takes note of a row that has its time.</summary>
    public void Follow(Row row) => _keyAbove = _key < 0 ? "" : row[_key].ToString();

    public bool TryFill(Row row)
    {
        bool fills = _keyAbove is not null && LacksTime(row) && !_table.IsLabelledSum(row)
            && (_isPivot || (_key >= 0 && row[_key].SequenceEqual(_keyAbove)));
        if (fills)
        {
            string why = _isPivot ? "as in a pivot table" : $"which has the same {Remarks.Quote(_table.Name(_key))}";
            _table.Remarks.Note($"Gave rows with no time that of the row above, {why}", row.Line);
        }

        return fills;
    }

    private bool LacksTime(Row row) => row[_time].IsEmpty && _labels.Any(column => !row[column].IsEmpty);
}
