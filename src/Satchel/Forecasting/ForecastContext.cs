namespace Satchel.Forecasting;

/// <summary>What a forecaster knows before period 1.</summary>
public sealed class ForecastContext
{
    internal ForecastContext(int periods, DemandSpec demand, PeriodLength? periodLength, PeriodDates? dates = null)
    {
        Periods = LastPeriod = periods;
        Demand = demand;
        PeriodLength = periodLength;
        Dates = dates;
    }

    /// <summary>The campaign's horizon. With no end, it is the longest window, and forecasts go on past it.</summary>
    public int Periods { get; }

    /// <summary>
    /// The campaign's demand keys. The history here ends just before period 1, with any gap as unknown periods.
    /// </summary>
    public DemandSpec Demand { get; }

    /// <summary>How long a period lasts, if that is known.</summary>
    public PeriodLength? PeriodLength { get; }

    /// <summary>The last period that may ever be asked about.</summary>
    internal int LastPeriod { get; private init; }

    /// <summary>Where the periods lie on the calendar, if the campaign's start or its history's tells.</summary>
    internal PeriodDates? Dates { get; }

    /// <summary>
    /// A period's demand before any is seen: the history's mean, else the expected mean, else half the most, else 1.
    /// </summary>
    internal double FirstGuess => Demand.History.Average() ?? (Demand.Expected / Periods) ?? (Demand.Max / 2) ?? 1;

    /// <summary>A campaign's context, with its history lined up against the clock so that seasons keep their phase.</summary>
    internal static ForecastContext Of(CampaignSpec spec, Calendar? calendar)
    {
        var demand = spec.Demand;
        if (calendar is not null && demand.HistoryStart is { } start)
        {
            long before = Math.Max(0, 1 - calendar.PeriodAt(calendar.ToInstant(start)));

            // A history so old that it would fall off the limit still tells the level, though not the phase.
            int length = before > Limits.HistoryPeriods ? demand.History.Count : (int)before;
            var gap = Enumerable.Repeat<double?>(null, Math.Max(0, length - demand.History.Count));
            demand = demand with { History = [.. demand.History.Take(length), .. gap], HistoryStart = null };
        }

        var dates = calendar is null ? AfterHistory(spec) : new PeriodDates(calendar);
        return new ForecastContext(spec.FirstHorizon, demand, spec.PeriodLength, dates) { LastPeriod = spec.Periods };
    }

    internal ForecastContext WithHistory(IEnumerable<double?> history) =>
        new(Periods, Demand with { History = [.. history] }, PeriodLength, Dates) { LastPeriod = LastPeriod };

    private static PeriodDates? AfterHistory(CampaignSpec spec) =>
        spec is { Demand.HistoryStart: { } start, PeriodLength: { } length }
            ? PeriodDates.After(start, spec.Demand.History.Count, length, spec.Timezone)
            : null;
}
