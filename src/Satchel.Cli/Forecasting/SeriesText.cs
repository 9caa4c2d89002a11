using System.Globalization;
using Satchel.Files.Tables;
using Satchel.Reports.Charts;
using static Satchel.Cli.Output.Display;

namespace Satchel.Cli.Forecasting;

/// <summary>A table of demand in words.</summary>
internal static class SeriesText
{
    /// <summary>What was read, so that a wrong reading shows at once.</summary>
    public static string Reading(DemandSeries series, string file)
    {
        string source = series.Column is null ? file : $"'{series.Column}' in {file}";
        string times = series.PeriodLength is null ? "" : $" of {series.PeriodLength} from {series.First} to {series.Last}";
        int unknown = series.Values.Count(demand => demand is null);
        string gaps = unknown > 0 ? $", with {Count(unknown, "period")} unknown" : "";
        return $"Read {source}: {Count(series.Values.Count, "period")}{times}, {Number(series.Total)} in all{gaps}.";
    }

    public static Axis TimeAxisOf(DemandSeries series) => series is { PeriodLength: { } length, Dates: { } dates }
        ? TimeAxis.Of("Time", length, period => dates.WallAt((int)period))
        : Axis.Periods;

    /// <summary>Names periods by when they begin, on the table's clock. The first to come is 1.</summary>
    public static Func<int, string> Labels(DemandSeries series, int horizon)
    {
        var culture = CultureInfo.InvariantCulture;
        if (series is not { PeriodLength: { } length, Dates: { } dates }
            || length.Duration.TotalDays * (horizon + 1.0) > (DateTime.MaxValue - dates.WallAt(0)).TotalDays / 2)
        {
            return period => Number((double)period);
        }

        string format = length.Unit switch
        {
            TimeUnit.Second => "yyyy-MM-dd HH:mm:ss",
            TimeUnit.Minute or TimeUnit.Hour => "yyyy-MM-dd HH:mm",
            _ => "yyyy-MM-dd",
        };
        return period => dates.WallAt(period).ToString(format, culture);
    }
}
