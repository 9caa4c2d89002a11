using Satchel.Files.Tables;

namespace Satchel.Files.Logs;

/// <summary>
/// Finds the rows of a log that sum up others. Their label is such a word as <c>Total</c> or <c>All</c>, but so may be the
/// category of a single request.
/// </summary>
internal sealed class SumRows
{
    private readonly LogColumns _columns;
    private readonly Table _table;
    private readonly int[] _segments;
    private readonly bool _areRequests, _firstLabelsSums;

    public SumRows(LogColumns columns)
    {
        (_columns, _table) = (columns, columns.Table);
        _areRequests = columns.Served is not { } served || _table.Mostly(served, IsOneRequest);
        _segments = columns is { Served: null, RowsAreTotals: false }
            ? []
            : [.. _table.Columns.Where(HoldsSegmentsAndTheirSum)];
        _firstLabelsSums = columns.Arm > 0 && _table.Distinct(0) > 1 && (columns.Served is not null || !FirstHoldsCategories());
    }

    public bool Contains(Row row)
    {
        if (_areRequests && _columns.Served is not null && IsOneRequest(row))
        {
            return false;
        }

        foreach (int column in _segments)
        {
            if (Labels.IsTotal(row[column]))
            {
                _table.Remarks.Warn($"Left out the rows of {Remarks.Quote(row[column])}, as sums of others", row.Line);
                return true;
            }
        }

        return _firstLabelsSums && BeginsAsSum(row);
    }

    private static bool BeginsAsSum(Row row) => Labels.IsTotal(row[0]) && !Labels.IsEverything(row[0]);

    private bool IsOneRequest(Row row) => row[_columns.Served!.Value] is "1" or "0" or "1.0" or "0.0";

    private bool HoldsSegmentsAndTheirSum(int column) =>
        column != _columns.Arm && _table.Distinct(column) > 1
        && _table.Sample.Count(row => !row[_columns.Arm].IsEmpty && Labels.IsTotal(row[column])) > 1;

    /// <summary>Sums come once for each arm, or else stand out by their size.</summary>
    private bool FirstHoldsCategories()
    {
        var labelled = _table.Sample.Where(row => !row[_columns.Arm].IsEmpty).ToLookup(BeginsAsSum);
        double Most(IEnumerable<Row> rows) => rows
            .Select(row => WrittenNumber.TryParse(row[_columns.Reward], out var number) ? number.WithPoint : 0)
            .Append(0).Max();
        var counts = labelled[true].CountBy(row => (row[0].ToString(), row[_columns.Arm].ToString()));
        return _columns.Features.Any(feature => feature.Column == 0)
            || (counts.Any(each => each.Value > 1) && Most(labelled[true]) <= 2 * Most(labelled[false]));
    }
}
