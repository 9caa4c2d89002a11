using Satchel.Files.Logs;
using Satchel.Files.Tables;

namespace Satchel.Simulation;

/// <summary>Reads the table of a market that moves. A row holds from its period until the arm's next row.</summary>
internal sealed class MarketTable : IRowReader
{
    private const string Period = "period", ArmName = "arm", Rate = "rate", Reward = "reward";

    private readonly Table _table;
    private readonly CampaignSpec _spec;
    private readonly double[][] _max;
    private readonly LogArms _arms;
    private readonly int _armColumn;
    private readonly NumberColumn _period;
    private readonly NumberColumn?[] _values;
    private readonly bool _holdsRates;
    private readonly SortedDictionary<(int Period, int Arm), (long Line, double[] Means)> _rows = [];

    private MarketTable(string path, CampaignSpec spec, bool holdsRates, TableOptions options, Remarks remarks)
    {
        (_spec, _holdsRates, _max) = (spec, holdsRates, new Terms(spec).Max);
        string[] values = holdsRates ? [Rate] : [Reward, .. spec.Budgets.Select(budget => budget.Resource)];
        bool IsNeeded(int entry) => entry == 0 || _max.Any(max => max[entry] > 0);
        string[] needed = [Period, ArmName, .. values.Where((_, entry) => IsNeeded(entry))];
        _table = NamedTable.Find(path, needed, "market", options, remarks);
        _arms = new LogArms(spec.Arms.Select(arm => arm.Name));
        (_armColumn, _period) = (_table.Find(ArmName), new NumberColumn(_table, _table.Find(Period)));
        bool hasMin = spec.Arms.Any(arm => arm.MinReward < 0);
        NumberColumn ColumnOf(string name) => new(_table, _table.Find(name)) { IsSigned = hasMin && name == Reward };
        _values = [.. values.Select(name => _table.Matches(name) is [] ? null : ColumnOf(name))];
        new TableBody(_table, this).Read();
    }

    /// <summary>Reads <c>period,arm,rate</c>, and gives the truth from each period in which it changes.</summary>
    public static List<(int, Truth)> Rates(string path, CampaignSpec spec, TableOptions options, Remarks remarks) =>
        new MarketTable(path, spec, holdsRates: true, options, remarks).Truths();

    /// <summary>Reads <c>period,arm,reward</c> and a column for each resource.</summary>
    public static List<(int, Truth)> Means(string path, CampaignSpec spec, TableOptions options, Remarks remarks) =>
        new MarketTable(path, spec, holdsRates: false, options, remarks).Truths();

    // A row of a known arm is data whatever else it holds, so that a fault in it is refused and not skipped.
    public bool IsData(Row row) => !row[_armColumn].IsEmpty && !RowKinds.Same(row, _table.Header)
        && (_arms.Find(row.Padded(_armColumn)) is not null || RowKinds.IsNumber(row[_period.Index]));

    public void Take(Row row)
    {
        int arm = _arms.Find(row.Padded(_armColumn)) ?? _arms.Add(row, _armColumn, _table);
        if (arm == Log.None)
        {
            throw _table.Sheet.Refuse(row.Line, $"The arm 'none' never earns or uses anything. Remove its row.");
        }

        if (!RowKinds.IsNumber(row[_period.Index]) || _period.Read(row) is not (>= 1 and var period) || !double.IsInteger(period))
        {
            throw Refuse(row);
        }

        double[] means = _holdsRates ? MeansOfRate(row, arm) : [.. _max[arm].Select((max, entry) => Mean(row, entry, max))];
        if (means[0] < (double)_spec.Arms[arm].MinReward)
        {
            throw _values[0]!.Refuse(row, FormattableString.Invariant($"is below the arm's min of {_spec.Arms[arm].MinReward}"));
        }

        if (period > _spec.Periods)
        {
            _table.Remarks.Note("Skipped rows after the campaign's last period", row.Line);
        }
        else if (!_rows.TryAdd(((int)period, arm), (row.Line, means))
            && _rows[((int)period, arm)] is var earlier && !earlier.Means.SequenceEqual(means))
        {
            throw _table.Sheet.Refuse(
                row.Line, $"The arm {Named(arm)} has other values for period {period} on line {earlier.Line}. Keep one row.");
        }
    }

    public SatchelException Refuse(Row row) => row[_armColumn].IsEmpty
        ? _table.Sheet.Refuse(row.Line, $"The row has no arm.")
        : _period.Refuse(row, "is not a period: they are whole numbers from 1");

    public bool IsBroken(Row row) => false;

    public bool Claims(Row row) => _armColumn == 0 && _arms.Find(row.Padded(0)) is not null;

    private double[] MeansOfRate(Row row, int arm)
    {
        var column = _values[0]!;
        double rate = Stated(row, column);
        return rate <= 1
            ? [.. _max[arm].Select(most => most * rate)]
            : throw column.Refuse(row, "is not a probability from 0 to 1");
    }

    private double Mean(Row row, int entry, double max)
    {
        if (_values[entry] is not { } column)
        {
            return 0;
        }

        double mean = max > 0 ? Stated(row, column) : column.Read(row) ?? 0;
        return mean <= max * (1 + 1e-12)
            ? mean
            : throw column.Refuse(row, FormattableString.Invariant($"is above the arm's max of {max}"));
    }

    private static double Stated(Row row, NumberColumn column) =>
        column.Read(row) ?? throw column.Refuse(row, "is missing. Write 0 for nothing");

    private List<(int, Truth)> Truths()
    {
        for (int arm = 0; arm < _max.Length; arm++)
        {
            // A paused arm is never played, so it may go without a truth.
            if (!_spec.Arms[arm].Paused && !_rows.ContainsKey((1, arm)))
            {
                throw _table.Sheet.Refuse($"The arm {Named(arm)} has no row for period 1. Add one, or pause the arm.");
            }
        }

        var changes = _rows.GroupBy(row => row.Key.Period).ToList();
        int most = Cases.MostCells / (_max.Length * _max[0].Length);
        if (changes.Count > most)
        {
            throw _table.Sheet.Refuse(
                $"The market changes in {changes.Count:N0} periods, but with these arms and budgets the limit is {most:N0}.");
        }

        double[][] means = [.. _max.Select(max => new double[max.Length])];
        var first = new Truth(_max, means) { Min = _holdsRates ? null : [.. _spec.Arms.Select(arm => (double)arm.MinReward)] };
        var truths = new List<(int, Truth)> { (1, first) };
        foreach (var change in changes)
        {
            if (change.Key > 1)
            {
                truths.Add((change.Key, first with { Means = means = [.. means] }));
            }

            foreach (var row in change)
            {
                means[row.Key.Arm] = row.Value.Means;
            }
        }

        return truths;
    }

    private string Named(int arm) => Remarks.Quote(_spec.Arms[arm].Name);
}
