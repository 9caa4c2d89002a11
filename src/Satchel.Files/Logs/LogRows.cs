using Satchel.Files.Tables;

namespace Satchel.Files.Logs;

/// <summary>Collects the rows of a log.</summary>
internal sealed class LogRows : IRowReader
{
    /// <summary>In Satchel's own export, a blank reward is one that never came.</summary>
    private static readonly string[] ExportHeader = ["period", "arm", "served", "probability", "reward"];

    private readonly Table _table;
    private readonly int _armColumn, _lastColumn;
    private readonly SumRows _sums;
    private readonly LogArms _arms;
    private readonly LogClock? _clock;
    private readonly NumberColumn?[] _entries;
    private readonly NumberColumn? _served, _probability, _quantity;
    private readonly SumCheck _check;
    private readonly FeatureCells _features;
    private readonly Terms? _terms;
    private readonly bool _blankIsUnrated;
    private readonly double[] _values;
    private readonly Log _log;
    private readonly string _aboveMax;
    private int? _arm;

    private LogRows(
        LogColumns columns, IReadOnlyList<(string Name, int? Column)> resources, LogArms arms, Terms? terms, LogClock? clock)
    {
        NumberColumn? Numbers(int? column) => column is { } index ? new NumberColumn(columns.Table, index) : null;
        (_table, _armColumn, _arms, _terms, _clock) = (columns.Table, columns.Arm, arms, terms, clock);
        bool isExport = _table.Columns.Select(_table.Name).Take(ExportHeader.Length).SequenceEqual(ExportHeader);
        _blankIsUnrated = terms?.Spec.Feedback.MissingReward is { } rule ? rule == MissingReward.Unknown : isExport;
        _arms.AreVersions = Phrases.Words(_table.Name(_armColumn)).Any(word => word is "version" or "model" or "release");
        _check = new SumCheck(_table, columns.Reward);
        var reward = new NumberColumn(_table, columns.Reward) { IsSigned = !columns.RowsAreTotals };
        _entries = [reward, .. resources.Select(resource => Numbers(resource.Column))];
        (_served, _probability, _quantity) = (Numbers(columns.Served), Numbers(columns.Probability), Numbers(columns.Quantity));
        _lastColumn = Math.Max(columns.Arm, columns.Reward);
        _features = new FeatureCells(_table, columns.Features);
        _sums = new SumRows(columns);
        _values = new double[_entries.Length];
        _log = new Log(_arms.Names, [.. resources.Select(resource => resource.Name)]) { Features = new(_features.Features) };
        _aboveMax = "Some rows earn or use more than their arm's max allows"
            + (_served is null ? ". If a row stands for many units, map 'served' to their column" : "");
    }

    private NumberColumn Reward => _entries[0]!;

    /// <param name="columns">The table and its columns.</param>
    /// <param name="resources">Each resource and its column, if it has one.</param>
    /// <param name="arms">The arms that the rows may name.</param>
    /// <param name="terms">The campaign, if there is one.</param>
    /// <param name="clock">Collects the rows' times, if they are wanted.</param>
    public static Log Read(
        LogColumns columns, IReadOnlyList<(string Name, int? Column)> resources, LogArms arms, Terms? terms, LogClock? clock)
    {
        var reader = new LogRows(columns, resources, arms, terms, clock);
        new TableBody(columns.Table, reader).Read();
        reader.Report();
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
        if (_served is not null && Labels.IsMissing(row[_served.Index])
            && (Labels.IsMissing(row[Reward.Index]) || row[Reward.Index] is "0"))
        {
            _table.Remarks.Warn("Skipped rows that have no units served and no reward, with whatever they used", row.Line);
            return;
        }

        int arm = _arm ?? _arms.Add(row, _armColumn, _table);
        double served = _served is null
            ? 1
            : _served.Read(row) ?? throw _served.Refuse(row, "is missing. Say how many units the row served");
        bool aboveMax = false, isRated = !_blankIsUnrated || arm == Log.None || !Labels.IsMissing(row[Reward.Index]);
        for (int entry = 0; entry < _values.Length; entry++)
        {
            _values[entry] = _entries[entry] is { } column && (isRated || entry > 0) ? Amount(column, row) : 0;
            double most = _terms is null ? double.PositiveInfinity : arm == Log.None ? 0 : _terms.Max[arm][entry];
            aboveMax |= _values[entry] > most * Math.Ceiling(served) * (1 + 1e-9);
        }

        if (_values[0] < 0 && (arm == Log.None || _terms?.Min[arm] == 0))
        {
            const string Fix = "If it is a refund or a loss, give each arm its worst, as in 'min: { reward: -10 }'";
            throw Reward.Refuse(row, $"is negative, but it must be 0 or more unless its arm has a min. {Fix}");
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

        _check.Take(row, _values[0]);
        _clock?.Take(row);
        _log.Add(arm, served < 1e-12 ? 0 : served, _values, probability, isRated);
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

    /// <summary>A service's log has records of other things too, such as its start.</summary>
    public bool TrySkip(Row row)
    {
        bool isOther = _table.Sheet.HoldsRecords && row[_armColumn].IsEmpty
            && _entries.All(entry => entry is null || row[entry.Index].IsEmpty);
        if (isOther)
        {
            _table.Remarks.Warn("Skipped records that have no arm and no outcome", row.Line);
        }

        return isOther;
    }

    public bool Claims(Row row) => (_armColumn == 0 || _features.Columns.Contains(0))
        && !row[_armColumn].IsEmpty && _arms.Find(row.Padded(_armColumn)) is not null;

    public bool CouldBeTitle(Row row) => row[_armColumn].IsEmpty || _arms.Find(row.Padded(_armColumn)) is null;

    /// <summary>Whether a row whose arm is not known yet is data all the same, and not a total or a footer.</summary>
    private bool NamesNewArm(Row row)
    {
        var reward = row[Reward.Index];
        bool hasReward = RowKinds.IsNumber(reward) || Labels.Answer(reward) is not null;
        bool isTotal = Labels.IsTotal(row[_armColumn]) || (_arms.AreKnown && _table.IsLabelledSum(row));
        return !isTotal && (hasReward || (Labels.IsMissing(reward) && !IsLoneText(row)));
    }

    /// <summary>A footer looks like an arm with no reward. Only amid a log of two columns can it be a new arm.</summary>
    private bool IsLoneText(Row row) =>
        row.Filled == 1 && (_arms.AreKnown || _table.Columns.Count > 2 || row.Line > _table.Sample[^1].Line);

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
        else if (value is null && _values[0] > 0)
        {
            _table.Remarks.Warn("Read a missing use as 0, though the row earned a reward", row.Line);
        }
        else if (value is null)
        {
            _table.Remarks.Note("Read a missing use as 0", row.Line);
        }

        return column == Reward && _quantity is not null && value is not (null or 0)
            ? Math.Clamp(
                value.Value * (_quantity.Read(row) ?? throw _quantity.Refuse(row, "is missing")),
                -(double)Limits.Amount,
                (double)Limits.Amount)
            : value ?? 0;
    }

    private void Report()
    {
        if (_log.Count == 0)
        {
            throw _table.Sheet.Refuse($"The table has no rows of data.");
        }

        _check.Report();
        if (_log.Unrated > 0)
        {
            _log.GuessUnrated();
            _table.Remarks.Note($"{_log.Unrated:N0} of {_log.Count:N0} rows have no reward, so only the others teach.");
        }

        if (_arms.LookAlikes.Count > 0)
        {
            _table.Remarks.Note($"Took the spellings that look like {Remarks.List(_arms.LookAlikes)} for the same arm.");
        }

        string reward = _table.Name(Reward.Index);
        if (ListItems.Others(_table, Reward.Index).Length > 0)
        {
            _table.Remarks.Warn($"{Remarks.Quote(reward)} is one item of a list. What the later items earned is not counted.");
        }

        bool CountsSeveral(int column) => Phrases.Words(_table.Name(column)).Any(word => word is "quantity" or "qty")
            && _table.Sample.Any(row => UndatedRows.PeriodOf(row, column) > 1);
        if (_quantity is null && Phrases.Words(reward) is [.., "price"] words && !words.Contains("total")
            && _table.Columns.FirstOrDefault(CountsSeveral, -1) is >= 0 and var quantity)
        {
            string product = Remarks.Quote($"{reward}*{_table.Name(quantity)}");
            _table.Remarks.Warn($"Some rows are for several items. If the price is that of one, map the reward to {product}.");
        }
    }
}
