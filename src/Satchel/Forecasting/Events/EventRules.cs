namespace Satchel.Forecasting;

/// <summary>What events and holidays need of the rest of a campaign.</summary>
internal static class EventRules
{
    private const int MostEvents = 1000;

    public static ValueList<DemandEvent> Listed(IReadOnlyList<DemandEvent> events)
    {
        if (Check.NoNulls(events, nameof(events)).Count > MostEvents)
        {
            throw SatchelException.Invalid("demand.events", $"There are {events.Count} events, but the limit is {MostEvents}.");
        }

        // Events that overlap multiply, so one that is listed twice would be squared.
        var seen = new HashSet<DemandEvent>();
        return events.Index().FirstOrDefault(each => !seen.Add(each.Item with { Times = null })) is (var i, { } twice)
            ? throw SatchelException.Invalid($"demand.events[{i}]", $"The event '{twice.Name}' is listed twice.")
            : ValueList<DemandEvent>.Of(events);
    }

    public static void CheckDates(CampaignSpec spec)
    {
        if (spec.Demand.HasOccasions)
        {
            bool hasDates = spec.Start is not null || ForecastContext.Of(spec, calendar: null).Dates is not null;
            CheckDates(spec.Demand, hasDates ? spec.PeriodLength : null, "Give periodLength, and a start or a dated history");
        }
    }

    /// <param name="demand">The demand keys.</param>
    /// <param name="length">The length of a period, or null if periods have no dates.</param>
    /// <param name="fix">How the user can give dates.</param>
    public static void CheckDates(DemandSpec demand, PeriodLength? length, string fix)
    {
        if (demand.Holidays is not null && length is null)
        {
            throw SatchelException.Invalid("demand.holidays", $"Holidays need periods that have dates. {fix}.");
        }

        if (demand.Holidays is not null && length?.Duration.TotalDays > 1)
        {
            throw SatchelException.Invalid(
                "demand.holidays", $"Holidays need periods of a day or less, not {length}. Give unusual periods as events.");
        }

        if (demand.Holidays is not null)
        {
            Holidays.CheckCultures();
        }

        if (length is null && demand.Events.Index().FirstOrDefault(each => each.Item.From is not null) is (var i, { } dated))
        {
            throw SatchelException.Invalid(
                $"demand.events[{i}].from",
                $"The event '{dated.Name}' has dates, but the periods have none. {fix}, or give the event in period numbers.");
        }
    }
}
