using System.Collections.Frozen;
using Satchel.Files.Tables;

namespace Satchel.Files.Logs;

/// <summary>Notices a log that holds only successes, such as orders. In it, the dearest arm always looks best.</summary>
internal static class Survivors
{
    private const int FewestRows = 10;

    /// <summary>A table of orders has a few that were free or refunded.</summary>
    private const double ShareOfOrders = 0.9;

    private const double HighestGrade = 10;

    private static readonly FrozenSet<string> Grades = Phrases.Set("score rating grade quality accuracy similarity stars");

    public static void Check(Log log, LogColumns columns)
    {
        var rows = Enumerable.Range(0, log.Count);
        if (log.Count < FewestRows || log.HasProbabilities || log.Demand >= 2.0 * log.Count)
        {
            return;
        }

        var table = columns.Table;
        string name = table.Name(columns.Reward);
        bool isMoney = Headers.IsMoney(name) || Labels.MentionsTotal(name) || columns.Reward == columns.Arm;
        int earned = rows.Count(row => log.Entry(row, 0) > 0);
        if (earned < (isMoney ? ShareOfOrders : 1) * log.Count || (!isMoney && AreGrades(log, name)))
        {
            return;
        }

        var options = table.Options;
        string cause = $"{(earned == log.Count ? "Every" : "Nearly every")} row earned a reward, so those who did not buy are "
            + "missing, and the log cannot tell which arm is best";
        string fix = $"Add the visitors for each period with {options.Spell("visitors", "FILE")}, or map 'served' to a column of "
            + $"them. If nobody is missing, give {options.Spell("visitors", VisitorSource.Rows)}";
        table.Remarks.Warn($"{cause}. {fix}.");
        log.Flaw = LogFlaw.OnlySuccesses;
    }

    /// <summary>Every answer gets some grade, so those are never 0 though nobody is missing.</summary>
    private static bool AreGrades(Log log, string name) =>
        Phrases.Words(name).Any(Grades.Contains)
        || (!Headers.IsCount(name) && Enumerable.Range(0, log.Count).All(row => log.Entry(row, 0) <= HighestGrade)
            && log.RowsByArm().Any(rows => rows.Any(row => log.Entry(row, 0) != log.Entry(rows[0], 0))));
}
