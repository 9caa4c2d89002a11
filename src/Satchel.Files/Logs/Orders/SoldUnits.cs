using System.Collections.Frozen;
using Satchel.Files.Tables;

namespace Satchel.Files.Logs;

/// <summary>Tells a count of what was sold from a count of visitors. Taken as served, it drops all who did not buy.</summary>
internal static class SoldUnits
{
    private const int FewestRows = 10;

    /// <summary>A few sales are free or refunded.</summary>
    private const double ShareThatEarn = 0.8;

    /// <summary>Of rows with more visitors than this on average, each may well earn something.</summary>
    private const double LargestBasket = 5;

    private static readonly FrozenSet<string> Names = Phrases.Set("units quantity qty items sold orders purchases menge");

    /// <summary>Whether a column is such a count, by the table's first rows.</summary>
    public static bool AreIn(LogColumns columns, int column) => Are(
        columns.Table.Sample.Select(row =>
            (row[columns.Arm].ToString(), RowKinds.RoughAmount(row[column]), RowKinds.RoughAmount(row[columns.Reward]))),
        columns,
        column);

    /// <summary>Whether the units that a log served are such a count. A campaign's own log knows what it served.</summary>
    public static bool AreServed(Log log, LogColumns columns) =>
        (!log.HasProbabilities || Names.Overlaps(Phrases.Words(columns.Table.Name(columns.Served!.Value))))
        && Are(
            Enumerable.Range(0, log.Count).Where(row => log.Arm(row) != Log.None)
                .Select(row => (log.Arms[log.Arm(row)], log.Served(row), log.Entry(row, 0))),
            columns,
            columns.Served!.Value);

    private static bool Are(IEnumerable<(string Arm, double Units, double Reward)> rows, LogColumns columns, int column)
    {
        var counted = rows.Where(row => row.Units > 0);
        var (all, some) = (rows.Count(), counted.Count());
        if (all < FewestRows || counted.Count(row => row.Reward != 0) < ShareThatEarn * some)
        {
            return false;
        }

        bool isMoney = Survivors.EarnsMoney(columns);
        bool isNamed = isMoney && Names.Overlaps(Phrases.Words(columns.Table.Name(column)));
        bool areBaskets = counted.Sum(row => row.Units) <= LargestBasket * some && (isNamed || some < ShareThatEarn * all);

        // Visitors never bring the very same amount each, day after day. Goods at one price do.
        bool HaveOnePrice() => counted.GroupBy(row => row.Arm).All(arm =>
            arm.DistinctBy(row => row.Units).Count() > 2
            && arm.DistinctBy(row => Math.Round(row.Reward / row.Units, 6)).Count() == 1);
        return areBaskets || (isMoney && some > 0 && HaveOnePrice());
    }
}
