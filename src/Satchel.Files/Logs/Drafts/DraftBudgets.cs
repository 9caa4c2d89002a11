using System.Collections.Frozen;
using Satchel.Files.Tables;

namespace Satchel.Files.Logs;

/// <summary>Chooses the columns that get a budget where the user maps none. Most of a wide export's are no resource.</summary>
internal static class DraftBudgets
{
    private const int FewestRows = 10;

    private static readonly FrozenSet<string> Costs = Phrases.Set(
        "cost costs spend spent usd eur gbp dollars credits kosten coût coste costo");

    private static readonly FrozenSet<string> Goods = Phrases.Set(
        "stock inventory quantity qty gift gifts coupon coupons voucher vouchers seats menge bestand quantité cantidad");

    /// <summary>Words that make a cost one that comes in, or one for each of something.</summary>
    private static readonly FrozenSet<string> NotUsed = Phrases.Set(
        "revenue sales value profit price budget limit left remaining unit reward");

    private static readonly FrozenSet<string> Measurements = Phrases.Set(
        "ms millis latency elapsed status temperature rating score version");

    /// <param name="columns">The log's columns.</param>
    /// <param name="map">What the user said of them.</param>
    /// <param name="taken">The columns that hold something else.</param>
    /// <param name="areMapped">Whether the user has named resources, which are then the only ones.</param>
    public static List<(string Name, int Column)> Of(LogColumns columns, ColumnMap map, int[] taken, bool areMapped)
    {
        var table = columns.Table;
        var amounts = table.Columns.Except(taken).Where(column => IsFree(table, map, column) && HoldsAmounts(table, column))
            .DistinctBy(table.Name, StringComparer.OrdinalIgnoreCase).ToList();
        bool Says(int column, FrozenSet<string> words) => Phrases.Words(table.Name(column)).Any(words.Contains);
        var usable = amounts.FindAll(column => !Says(column, NotUsed) && !Says(column, Measurements));
        var costs = usable.FindAll(column => Says(column, Costs));

        // A log with Satchel's own column names was written for it, so its amounts are resources unless they plainly are not.
        bool isOwn = map["arm"] is null && map["reward"] is null;
        bool IsMeasured(int column) => Says(column, Measurements)
            || (costs.Count > 0 && Phrases.Words(table.Name(column)).Contains("tokens") && !costs.Contains(column));
        IEnumerable<int> Largest(IEnumerable<int> kind) => kind.OrderByDescending(column => Sum(table, column)).Take(1);
        var likely = areMapped ? []
            : isOwn ? amounts.Where(column => !IsMeasured(column))
            : Largest(costs).Union(Largest(usable.Where(column => Says(column, Goods))))
                .Union(usable.Where(column => IsSetByArm(columns, column))).Where(column => Sum(table, column) > 0);
        var chosen = likely.Take(Limits.Resources).ToList();
        if (chosen.Count > 0)
        {
            table.Remarks.Note($"Drafted a budget for {table.List(chosen)}. To leave one out, give --map NAME= and no column.");
        }

        if (amounts.Except(chosen).ToArray() is [_, ..] others)
        {
            table.Remarks.Note($"Drafted no budget for {table.List(others)}. To add one, give --map RESOURCE=COLUMN.");
        }

        return chosen.ConvertAll(column => (table.Name(column), column));
    }

    private static bool IsFree(Table table, ColumnMap map, int column) =>
        table.Name(column) is { Length: > 0 and <= Limits.NameLength } name && !name.Any(char.IsControl) && map[name] is null
        && !SpecRules.IsReserved(name) && !Headers.IsIdentifier(name) && !Headers.IsRatio(name)
        && Headers.Named(name) == TimeHint.None && table.Matches(name).Count == 1;

    private static bool HoldsAmounts(Table table, int column) => table.HoldsNumbers(column) && table.Sample.All(row =>
        Labels.IsMissing(row[column])
        || (WrittenNumber.TryParse(row[column], out var number) && !(number.WithPoint < 0 || number.WithComma < 0)));

    /// <summary>Whether some arms always use one of it and the others none, as with a letter that is sent.</summary>
    private static bool IsSetByArm(LogColumns columns, int column)
    {
        var byArm = columns.Table.Sample.ToLookup(row => row[columns.Arm].ToString(), row => row[column].ToString());
        return columns.Table.Distinct(column) == 2
            && byArm.All(arm => arm.Count() >= FewestRows && arm.Distinct().ToArray() is ["0" or "1"]);
    }

    /// <summary>Of several costs, the total is the largest.</summary>
    private static double Sum(Table table, int column) => table.Sample.Sum(row =>
        WrittenNumber.TryParse(row[column], out var number) ? number.With(number.Proves ?? DecimalMark.Point) : 0);
}
