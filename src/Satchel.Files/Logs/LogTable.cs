using Satchel.Files.Tables;

namespace Satchel.Files.Logs;

/// <summary>Reads a log of what a campaign's arms earned and used, in any shape that a table can have.</summary>
internal static class LogTable
{
    /// <summary>The rows alone, for a prior or a market.</summary>
    public static Log Read(string path, CampaignSpec spec, TableOptions options, ColumnMap map, Remarks remarks)
    {
        var columns = LogColumns.Find(path, options, map, remarks).With(spec.Features);
        return LogRows.Read(columns, Resources(columns, spec), spec, clock: null);
    }

    /// <summary>The rows and their periods, for a backtest.</summary>
    public static (Log Log, LogPeriods Periods) ReadWithPeriods(
        string path, CampaignSpec spec, TableOptions options, ColumnMap map, Remarks remarks)
    {
        var columns = LogColumns.Find(path, options.For(spec), map, remarks).With(spec.Features);
        var resources = Resources(columns, spec);
        var clock = new LogClock(columns, map, resources.Select(resource => resource.Column).OfType<int>());
        var log = LogRows.Read(columns, resources, spec, clock);
        return (log, clock.Periods(log, spec.PeriodLength, spec.FirstHorizon));
    }

    private static (string Name, int? Column)[] Resources(LogColumns columns, CampaignSpec spec) =>
        [.. spec.Budgets.Select(budget => budget.Resource).Zip(columns.Resources(spec))];
}
