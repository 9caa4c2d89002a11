using Satchel.Files.Tables;

namespace Satchel.Files.Logs;

/// <summary>Reads a log of what a campaign's arms earned and used, in any shape that a table can have.</summary>
internal static class LogTable
{
    /// <summary>The rows alone, for a prior or a market.</summary>
    public static Log Read(
        string path, CampaignSpec spec, TableOptions options, ColumnMap map, Remarks remarks, VisitorSource? visitors = null) =>
        Read(path, spec, options.For(spec), map, remarks, visitors, timed: visitors?.Path is not null).Log;

    /// <summary>The rows and their periods, for a backtest.</summary>
    public static (Log Log, LogPeriods Periods) ReadWithPeriods(
        string path, CampaignSpec spec, TableOptions options, ColumnMap map, Remarks remarks, VisitorSource? visitors = null)
    {
        var (log, clock) = Read(path, spec, options.For(spec), map, remarks, visitors, timed: true);
        return (log, clock!.Periods(log, spec.PeriodLength, spec.FirstHorizon));
    }

    /// <summary>Joins a log to its visitors, or where the user has said nothing of them, checks that it has its own.</summary>
    public static OrderJoin? Complete(Log log, LogColumns columns, LogClock? clock, LogArms arms, VisitorSource? visitors)
    {
        if (visitors is null)
        {
            Survivors.Check(log, columns);
        }

        return visitors?.Path is null ? null : OrderJoin.Of(log, columns, clock!, arms, visitors);
    }

    private static (Log Log, LogClock? Clock) Read(
        string path, CampaignSpec spec, TableOptions options, ColumnMap map, Remarks remarks, VisitorSource? visitors, bool timed)
    {
        var columns = LogColumns.Find(path, options, map, remarks).With(spec.Features);
        var (resources, arms) = (Resources(columns, spec), new LogArms(spec.Arms.Select(arm => arm.Name)));
        var clock = timed ? new LogClock(columns, map, resources.Select(resource => resource.Column).OfType<int>()) : null;
        var log = LogRows.Read(columns, resources, arms, new Terms(spec), clock);
        return Complete(log, columns, clock, arms, visitors) is { } join ? (join.Log, join.Clock) : (log, clock);
    }

    private static (string Name, int? Column)[] Resources(LogColumns columns, CampaignSpec spec) =>
        [.. spec.Budgets.Select(budget => budget.Resource).Zip(columns.Resources(spec))];
}
