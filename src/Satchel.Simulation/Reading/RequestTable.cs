using Satchel.Files.Tables;

namespace Satchel.Simulation;

/// <summary>Reads a table of requests: a column for each feature, then <c>reward:ARM</c> and <c>RESOURCE:ARM</c>.</summary>
internal sealed class RequestTable : IRowReader
{
    private readonly Table _table;
    private readonly FeatureCells _featureCells;
    private readonly List<FeatureValues> _features = [];
    private readonly Cases _outcomes;

    // The columns that hold outcomes, each with its place among a row's cells and the least and most that it may hold.
    private readonly (NumberColumn Column, int Cell, double Min, double Max)[] _columns;
    private readonly double[] _cells;

    private RequestTable(string path, CampaignSpec spec, TableOptions options, Remarks remarks)
    {
        var terms = new Terms(spec);
        var wanted = (
            from arm in terms.Arms.Index()
            from entry in terms.Resources.Prepend("reward").Index()
            let max = terms.Max[arm.Index][entry.Index]
            let min = terms.Least(arm.Index, entry.Index)
            select (Name: $"{entry.Item}:{arm.Item.Name}", Min: min, Max: max, IsNeeded: max > min && !arm.Item.Paused))
            .ToArray();
        string[] needed =
            [.. spec.Features.Select(feature => feature.Name), .. wanted.Where(cell => cell.IsNeeded).Select(cell => cell.Name)];
        _table = NamedTable.Find(path, needed is [] ? [wanted[0].Name] : needed, "requests", options, remarks);
        _featureCells = new FeatureCells(_table, [.. spec.Features.Select(feature => (feature, _table.Find(feature.Name)))]);
        _columns =
        [
            .. from cell in wanted.Index()
               where _table.Matches(cell.Item.Name).Count > 0
               let column = new NumberColumn(_table, _table.Find(cell.Item.Name)) { IsSigned = cell.Item.Min < 0 }
               select (column, cell.Index, cell.Item.Min, cell.Item.Max),
        ];
        _cells = new double[wanted.Length];
        _outcomes = new Cases(terms.Arms.Length, terms.Entries);
    }

    public static RequestMarket Read(string path, CampaignSpec spec, TableOptions options, Remarks remarks)
    {
        var reader = new RequestTable(path, spec, options, remarks);
        new TableBody(reader._table, reader).Read();
        return new RequestMarket(reader._features, reader._outcomes) { MadeFor = spec };
    }

    public bool IsData(Row row) => Array.Exists(_columns, each => HoldsAmount(row, each.Column)) && !SumsUpOthers(row);

    public void Take(Row row)
    {
        int most = Cases.MostCells / _cells.Length;
        if (_features.Count == most)
        {
            throw _table.Sheet.Refuse(row.Line, $"With these arms and budgets, the limit is {most:N0} requests. Use a sample.");
        }

        foreach (var (column, cell, min, max) in _columns)
        {
            double amount = Labels.Answer(row[column.Index]) is { } truth
                ? (truth ? 1 : 0)
                : column.Read(row) ?? (max > 0 ? throw Refuse(row, column) : 0);
            if (amount > max * (1 + 1e-9))
            {
                _table.Remarks.Warn($"Cut values in {_table.Describe(column.Index)} down to the arm's max", row.Line);
            }

            if (amount < min * (1 + 1e-9))
            {
                _table.Remarks.Warn($"Raised values in {_table.Describe(column.Index)} to the arm's min", row.Line);
            }

            _cells[cell] = Math.Clamp(amount, min, max);
        }

        _features.Add(_featureCells.Read(row));
        _outcomes.Add(1, _cells);
    }

    public SatchelException Refuse(Row row) => Refuse(row, _columns[0].Column);

    public bool IsBroken(Row row) => false;

    /// <summary>A category may begin as a comment does.</summary>
    public bool Claims(Row row) => _featureCells.Columns.Contains(0) && _columns.All(each => HoldsAmount(row, each.Column));

    private static SatchelException Refuse(Row row, NumberColumn column) =>
        column.Refuse(row, "is not a number, but a simulation needs every arm's outcome. Write 0 for nothing");

    private static bool HoldsAmount(Row row, NumberColumn column) =>
        RowKinds.IsNumber(row[column.Index]) || Labels.Answer(row[column.Index]) is not null;

    /// <summary>A category may be called <c>total</c> or <c>all</c>, but a request stays within the arms' max.</summary>
    private bool SumsUpOthers(Row row) => RowKinds.IsTotal(row)
        && Array.Exists(_columns, each => RowKinds.IsNumber(row[each.Column.Index]) && each.Column.Read(row) > each.Max);
}
