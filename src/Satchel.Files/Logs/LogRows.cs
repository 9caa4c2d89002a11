using Satchel.Files.Tables;

namespace Satchel.Files.Logs;

/// <summary>Collects the rows of a log.</summary>
internal sealed class LogRows : IRowReader
{
    private readonly Table _table;
    private readonly int _armColumn, _lastColumn;
    private readonly SumRows _sums;
    private readonly LogArms _arms;
    private readonly LogClock? _clock;
    private readonly NumberColumn?[] _entries;
    private readonly NumberColumn? _served, _probability;
    private readonly FeatureCells _features;
    private readonly double[][]? _max;
    private readonly double[] _values;
    private readonly Log _log;
    private readonly string _aboveMax;
    private int? _arm;

    private LogRows(LogColumns columns, IReadOnlyList<(string Name, int? Column)> resources, CampaignSpec? spec, LogClock? clock)
    {
        NumberColumn? Numbers(int? column) => column is { } index ? new NumberColumn(columns.Table, index) : null;
        (_table, _armColumn, _clock) = (columns.Table, columns.Arm, clock);
        _arms = new LogArms(spec?.Arms.Select(arm => arm.Name));
        _entries = [Numbers(columns.Reward), .. resources.Select(resource => Numbers(resource.Column))];
        (_served, _probability) = (Numbers(columns.Served), Numbers(columns.Probability));
        _lastColumn = Math.Max(columns.Arm, columns.Reward);
        _features = new FeatureCells(_table, columns.Features);
        _sums = new SumRows(columns);
        _max = spec is null ? null : new Terms(spec).Max;
        _values = new double[_entries.Length];
        _log = new Log(_arms.Names, [.. resources.Select(resource => resource.Name)]) { Features = new(_features.Features) };
        _aboveMax = "Some rows earn or use more than their arm's max allows"
            + (_served is null ? ". If a row stands for many units, map 'served' to their column" : "");
    }

    private NumberColumn Reward => _entries[0]!;

    /// <param name="columns">The table and its columns.</param>
    /// <param name="resources">Each resource and its column, if it has one.</param>
    /// <param name="spec">The campaign whose arms the rows must name; null to take whatever arms there are.</param>
    /// <param name="clock">Collects the rows' times, if they are wanted.</param>
    public static Log Read(
        LogColumns columns, IReadOnlyList<(string Name, int? Column)> resources, CampaignSpec? spec, LogClock? clock)
    {
        var reader = new LogRows(columns, resources, spec, clock);
        new TableBody(columns.Table, reader).Read();
        return reader._log;
    }

    public bool IsData(Row row)
    {
        if (row[_armColumn].IsEmpty || row.Count <= _lastColumn || _sums.Contains(row))
        {
            return false;
        }

        // A row of a known arm is data whatever else it holds, so that a fault in it is refused and not skipped.
        _arm = _arms.Find(row.Padded(_armColumn));
        return !RowKinds.Same(row, _table.Header) && (_arm is null ? NamesNewArm(row) : _clock?.IsTotal(row) != true);
    }

    public void Take(Row row)
    {
        int arm = _arm ?? _arms.Add(row, _armColumn, _table);
        double served = _served is null
            ? 1
            : _served.Read(row) ?? throw _served.Refuse(row, "is missing. Say how many units the row served");
        bool aboveMax = false;
        for (int entry = 0; entry < _values.Length; entry++)
        {
            _values[entry] = _entries[entry] is { } column ? Amount(column, row) : 0;
            double most = _max is null ? double.PositiveInfinity : arm == Log.None ? 0 : _max[arm][entry] * Math.Ceiling(served);
            aboveMax |= _values[entry] > most * (1 + 1e-9);
        }

        if (aboveMax)
        {
            _table.Remarks.Warn(_aboveMax, row.Line);
        }

        double probability = _probability?.Read(row) ?? 0;
        if (probability is > 1 + 1e-9 or (> 0 and < 1e-100))
        {
            throw _probability!.Refuse(row, "is not a probability from 0 to 1");
        }

        for (int feature = 0; feature < _log.Features.Count; feature++)
        {
            _log.Features.Add(feature, _features.Read(row, feature));
        }

        _clock?.Take(row);
        _log.Add(arm, served < 1e-12 ? 0 : served, _values, probability);
    }

    public SatchelException Refuse(Row row)
    {
        if (row.Count <= _lastColumn)
        {
            return _table.Sheet.Refuse(row.Line, $"The row is cut short after {Remarks.Quote(row[row.Count - 1])}.");
        }

        return row[_armColumn].IsEmpty
            ? _table.Sheet.Refuse(row.Line, $"The row has no arm. Write 'none' for demand that was not served.")
            : Reward.Refuse(row, "is not a number");
    }

    public bool IsBroken(Row row) => false;

    public bool TrySetAside(Row row)
    {
        bool isTotal = row[_armColumn].IsEmpty && row.Filled <= _entries.Length + 1 && RowKinds.IsNumber(row[Reward.Index]);
        if (isTotal)
        {
            _table.Remarks.Warn("Skipped rows that have no arm, as totals", row.Line);
        }

        return isTotal;
    }

    public bool Claims(Row row) => (_armColumn == 0 || _features.Columns.Contains(0))
        && !row[_armColumn].IsEmpty && _arms.Find(row.Padded(_armColumn)) is not null;

    public bool CouldBeTitle(Row row) => row[_armColumn].IsEmpty || _arms.Find(row.Padded(_armColumn)) is null;

    /// <summary>Whether a row whose arm is not known yet is data all the same, and not a total or a footer.</summary>
    private bool NamesNewArm(Row row)
    {
        var reward = row[Reward.Index];
        bool hasReward = RowKinds.IsNumber(reward) || Labels.Answer(reward) is not null;
        bool isTotal = Labels.IsTotal(row[_armColumn]) || (_max is not null && RowKinds.IsTotal(row));
        return !isTotal && (hasReward || (Labels.IsMissing(reward) && !IsLoneText(row)));
    }

    /// <summary>A footer looks like an arm with no reward. Only amid a log of two columns can it be a new arm.</summary>
    private bool IsLoneText(Row row) =>
        row.Filled == 1 && (_max is not null || _table.Columns.Count > 2 || row.Line > _table.Sample[^1].Line);

    private double Amount(NumberColumn column, Row row)
    {
        if (Labels.Answer(row[column.Index]) is { } truth)
        {
            return truth ? 1 : 0;
        }

        double? value = column.Read(row);
        if (value is null && column == Reward)
        {
            _table.Remarks.Warn("Read a missing reward as 0", row.Line);
        }

        return value ?? 0;
    }
}
