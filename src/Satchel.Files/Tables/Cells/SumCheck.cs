using System.Collections.Frozen;

namespace Satchel.Files.Tables;

/// <summary>Warns where a column's rows should not simply be added up: other currencies or units, refunds, and repeats.</summary>
internal sealed class SumCheck
{
    private static readonly FrozenSet<string> Currency = Phrases.Set(
        "currency currencycode ccy curr währung devise moneda divisa moeda valuta waluta валюта 通貨");

    private static readonly FrozenSet<string> Unit = Phrases.Set("unit uom unitofmeasure einheit unité unidad");
    private static readonly FrozenSet<string> Status = Phrases.Set("status state type statut estado stato");
    private static readonly FrozenSet<string> Orders = Phrases.Set("order invoice transaction bestellung commande pedido");

    private static readonly string[] Undone =
        "cancel refund fail void declin revers chargeback storn erstatt annul rembours reembols".Split(' ');

    private readonly Table _table;
    private readonly int _column;
    private readonly bool _isMoney;
    private readonly Kinds? _units;
    private readonly Kinds _signs = new(-1);
    private readonly Kinds[] _statuses;

    /// <param name="table">The table.</param>
    /// <param name="column">The column that is added up; null where rows are counted.</param>
    public SumCheck(Table table, int? column)
    {
        (_table, _column) = (table, column ?? -1);
        string name = column is null ? "" : table.Name(_column);
        _isMoney = column is not null && !Headers.IsCount(name) && !Headers.IsRatio(name);
        _units = column is not null && UnitsColumn(name) is { } units ? new Kinds(units) : null;
        _statuses = [.. table.Columns.Where(other => Words(other).Any(Status.Contains)).Select(other => new Kinds(other))];
    }

    public void Take(Row row, double value)
    {
        if (value > 0)
        {
            _units?.Add(row[_units.Column]);
            _signs.Add(_isMoney ? row[_column].Trim("0123456789.,'’+-() \u00A0\u202F") : []);
            foreach (var status in _statuses)
            {
                status.Add(row[status.Column]);
            }
        }
    }

    public void Report()
    {
        string rows = _column < 0 ? "The rows" : $"The values of {Remarks.Quote(_table.Name(_column))}";
        if (_units is { Seen.Count: > 1 })
        {
            string kinds = $"{_table.Describe(_units.Column)} has {Remarks.List(_units.Seen)}";
            string fix = _table.Options.SpellWhere(_table.Name(_units.Column));
            _table.Remarks.Warn($"{rows} were added up as they are, though {kinds}. To read one, give {fix}.");
        }
        else if (_signs.Seen.Count(IsCurrency) > 1)
        {
            _table.Remarks.Warn($"{rows} were added up as they are, though in the currencies {Remarks.List(_signs.Seen)}.");
        }

        foreach (var status in _statuses.Where(status => status.Seen.Any(IsUndone)))
        {
            string kinds = $"{Remarks.List(status.Seen.Where(IsUndone))} in {_table.Describe(status.Column)}";
            string fix = _table.Options.SpellWhere(_table.Name(status.Column));
            _table.Remarks.Warn($"Rows with {kinds} count like any other. To choose rows, give {fix}.");
        }

        ReportRepeats();
    }

    private static bool IsCurrency(string sign) =>
        WrittenNumber.TryParse($"1 {sign}", out var number) && number.Form == NumberForm.Money;

    private static bool IsUndone(string status) =>
        Phrases.Words(status).Any(word => Undone.Any(start => word.StartsWith(start, StringComparison.Ordinal)));

    /// <summary>Exports that overlap repeat whole events, and one with a line for each item repeats its order's total.</summary>
    private void ReportRepeats()
    {
        bool NamesEvents(int column) => Headers.IsIdentifier(_table.Name(column))
            && 4 * _table.Distinct(column) > _table.Sample.Count && Words(column) is var words
            && (words is ["id"] || words.Any(word => Orders.Contains(word) || word is "request" or "event" or "generation"));
        int key = _table.Columns.FirstOrDefault(NamesEvents, -1);
        var repeats = _table.Sample.Where(row => !row[key].IsEmpty).GroupBy(row => row[key].ToString())
            .Select(rows => rows.ToArray()).Where(rows => rows.Length > 1).ToList();
        if (repeats.Find(rows => RowKinds.Same(rows[0], rows[1])) is [_, var copy, ..])
        {
            _table.Remarks.Warn($"Rows are repeated with the same {Remarks.Quote(_table.Name(key))}, and each counts", copy.Line);
        }
        else if (repeats.Count > 1 && _column >= 0 && Words(_column).Any(word => word is "total" || Orders.Contains(word))
            && repeats.TrueForAll(rows => rows.All(row => row[_column].SequenceEqual(rows[0][_column]))))
        {
            string what = $"The lines of one {Remarks.Quote(_table.Name(key))} repeat its {Remarks.Quote(_table.Name(_column))}";
            _table.Remarks.Warn($"{what}, which is counted for each of them", repeats[0][1].Line);
        }
    }

    /// <summary><c>Converted Amount</c> goes by <c>Converted Currency</c>, and <c>Amount</c> by <c>Currency</c>.</summary>
    private int? UnitsColumn(string name)
    {
        string[] words = Phrases.Words(name);
        bool IsCode(Row row, int column) => row[column].Length == 3 && IsCurrency(row[column].ToString().ToUpperInvariant());
        bool HoldsCurrencies(int column) => _isMoney && !words.Any(word => word is "usd" or "eur" or "gbp")
            && (Words(column).Any(Currency.Contains) || _table.Mostly(column, row => IsCode(row, column)));
        var columns = _table.Columns.Where(column =>
            (Unit.Contains(Phrases.Key(_table.Name(column))) || HoldsCurrencies(column)) && !_table.HoldsNumbers(column));
        return columns.OrderByDescending(column => (Words(column).Count(words.Contains), -Words(column).Length))
            .Cast<int?>().FirstOrDefault();
    }

    private string[] Words(int column) => Phrases.Words(_table.Name(column));

    /// <summary>The first different values of a column.</summary>
    private sealed class Kinds(int column)
    {
        private const int Most = 50;

        public int Column => column;

        public HashSet<string> Seen { get; } = new(StringComparer.OrdinalIgnoreCase);

        public void Add(ReadOnlySpan<char> cell)
        {
            if (!cell.IsEmpty && Seen.Count < Most)
            {
                Seen.GetAlternateLookup<ReadOnlySpan<char>>().Add(cell);
            }
        }
    }
}
