using System.Text.Json.Serialization;
using Satchel.Files.Tables;
using Satchel.Forecasting;

namespace Satchel.Cli.Forecasting;

/// <summary>What <c>satchel forecast --json</c> prints.</summary>
internal sealed record ForecastSummary(HistorySummary History, string Forecast, Forecast Total, IEnumerable<double> ByPeriod)
{
    public bool MonthSeason { get; private init; }

    public IEnumerable<EventSummary>? Events { get; private init; }

    public static ForecastSummary Of(DemandSeries series, Projection projection) => new(
        new HistorySummary(series, projection),
        projection.Method,
        projection.Total,
        projection.Parts(1).Select(part => part.Demand.Mean))
    {
        MonthSeason = projection.HasMonth,
        Events = projection.Context.Demand.HasOccasions
            ? projection.OccasionsShown.Select(each => new EventSummary(each.Name, each.First, each.Last, each.Size.Times))
            : null,
    };
}

/// <summary>An event or a holiday, with its demand over the usual. The history's last period is 0.</summary>
internal sealed record EventSummary(string Name, int FirstPeriod, int LastPeriod, double Times);

/// <summary>How the table was read. What it does not have is null, so that every field is always there.</summary>
internal sealed class HistorySummary(DemandSeries series, Projection projection)
{
    [JsonIgnore(Condition = JsonIgnoreCondition.Never)]
    public string? Column => series.Column;

    public int Periods => series.Values.Count;

    public int Unknown => series.Values.Count(demand => demand is null);

    [JsonIgnore(Condition = JsonIgnoreCondition.Never)]
    public string? First => series.First;

    [JsonIgnore(Condition = JsonIgnoreCondition.Never)]
    public string? Last => series.Last;

    public double Total => series.Total;

    [JsonIgnore(Condition = JsonIgnoreCondition.Never)]
    public string? PeriodLength => projection.Context.PeriodLength?.ToString();

    [JsonIgnore(Condition = JsonIgnoreCondition.Never)]
    public int? Season => projection.MainSeason;

    public IReadOnlyList<int> Seasons => projection.Seasons;
}
