using System.Collections.Frozen;
using Satchel.Files.Tables;

namespace Satchel.Files.Logs;

/// <summary>Notices a log that counts only those who bought, such as orders. In it, the dearest arm always looks best.</summary>
internal static class Survivors
{
    private const int FewestRows = 10;

    /// <summary>A table of orders has a few that were free or cancelled.</summary>
    private const double ShareOfOrders = 0.9;

    private const double HighestGrade = 10;

    private static readonly FrozenSet<string> Grades = Phrases.Set("score rating grade quality accuracy similarity stars");

    private static readonly FrozenSet<string> Earnings = Phrases.Set("profit margin sales earnings net gross gewinn marge");

    public static void Check(Log log, LogColumns columns)
    {
        var table = columns.Table;
        string nobody = $"If nobody is missing, give {table.Options.Spell("visitors", VisitorSource.Rows)}";
        if (columns.Served is { } served && !AreGrades(log, columns) && SoldUnits.AreServed(log, columns))
        {
            string cause = $"{Remarks.Quote(table.Name(served))} counts what was sold, not who came, so those who did not buy "
                + "are missing, and the log cannot tell which arm is best";
            string fix = "Map 'served' to a column of visitors, or to nothing if each row is one visitor or order";
            table.Remarks.Warn($"{cause}. {fix}. {nobody}.");
            log.Flaw = LogFlaw.OnlySuccesses;
        }
        else if (HoldsOnlyOrders(log, columns))
        {
            const string Cause = "All or nearly all rows are sales or refunds, so those who did not buy are missing, and the log "
                + "cannot tell which arm is best";
            string fix = $"Add the visitors for each period with {table.Options.Spell("visitors", "FILE")}";
            table.Remarks.Warn($"{Cause}. {fix}, or map 'served' to a column of them. {nobody}.");
            log.Flaw = LogFlaw.OnlySuccesses;
        }
    }

    public static bool EarnsMoney(LogColumns columns)
    {
        string name = columns.Table.Name(columns.Reward);
        return Headers.IsMoney(name) || Labels.MentionsTotal(name) || Phrases.Words(name).Any(Earnings.Contains)
            || columns.Reward == columns.Arm;
    }

    private static bool HoldsOnlyOrders(Log log, LogColumns columns)
    {
        if (log.Count < FewestRows || log.HasProbabilities || log.Demand >= 2.0 * log.Count)
        {
            return false;
        }

        // A refunded order is a loss, or earned nothing for the goods that it used.
        bool isMoney = EarnsMoney(columns);
        bool IsOrder(int row) =>
            log.Entry(row, 0) != 0 || (isMoney && Enumerable.Range(1, log.Entries - 1).Any(entry => log.Entry(row, entry) > 0));

        // Where most rows cost something and earn nothing, as letters do, those are the ones who did not buy.
        var rows = Enumerable.Range(0, log.Count);
        return 2 * rows.Count(row => log.Entry(row, 0) > 0) > log.Count
            && rows.Count(IsOrder) >= (isMoney ? ShareOfOrders : 1) * log.Count
            && !AreGrades(log, columns);
    }

    /// <summary>Every answer gets some grade, so those are never 0 though nobody is missing.</summary>
    private static bool AreGrades(Log log, LogColumns columns)
    {
        string name = columns.Table.Name(columns.Reward);
        bool AreSmallAndVary() => Enumerable.Range(0, log.Count).All(row => log.Entry(row, 0) <= HighestGrade)
            && log.RowsByArm().Any(rows => rows.Any(row => log.Entry(row, 0) != log.Entry(rows[0], 0)));
        return !EarnsMoney(columns)
            && (Phrases.Words(name).Any(Grades.Contains) || (!Headers.IsCount(name) && AreSmallAndVary()));
    }
}
