using Satchel.Forecasting;

namespace Satchel.Server.Dashboard.Views;

/// <summary>Demand around the present, and on to the end.</summary>
/// <param name="Now">The periods gone by. Per request, the current one counts by the part of its demand that has come.</param>
/// <param name="Lately">The demand of each of the latest whole periods; NaN where it is unknown.</param>
/// <param name="Soon">The forecast of each of the next periods.</param>
/// <param name="Ahead">The forecast from now to the end of some periods, of which the last is the horizon.</param>
internal sealed record DemandView(
    double Now,
    Outlook Outlook,
    (int Period, double Demand)[] Lately,
    (int Period, Forecast Demand)[] Soon,
    (int Period, Forecast Demand)[] Ahead)
{
    private const int UsualBack = 120, MostBack = 2000, PeriodsOn = 48, StepsAhead = 30;

    /// <summary>The events and holidays from period 1 on, with their demand over the usual. Period 3 runs from 3 to 4.</summary>
    public (string Name, double From, double To, double Times, bool IsHoliday)[] Events { get; private init; } = [];

    public static DemandView Of(ICampaignState state, DateTimeOffset now, int? periodsBack)
    {
        var (book, next) = (state.Demand, state.FirstPeriodToCome(now));
        int last = state.Terms.HorizonAt(next), back = Math.Clamp(periodsBack ?? UsualBack, 1, MostBack);
        var outlook = book.OutlookFrom(next, now);
        double begun = state.Terms.PerRequest && next <= last ? book[next] ?? 0 : 0;
        int steps = Math.Min(StepsAhead, last - next + 1);
        var ends = Enumerable.Range(1, steps).Select(step => next - 1 + (int)((long)step * (last - next + 1) / steps));
        int soon = Math.Min(state.Terms.Spec.Periods, next + Math.Min(back, PeriodsOn) - 1);

        var expected = new ExpectedDemand(book, outlook, next, state.Terms.LastInSight(next));
        return new DemandView(
            next - 1 + (begun > 0 ? begun / (begun + outlook.Next.Mean) : 0),
            outlook,
            [.. Between(Math.Max(1, next - back), next - 1).Select(period => (period, book[period] ?? double.NaN))],
            [.. Between(next, soon).Select(each => (each, expected.In(each).Plus(each == next ? begun : 0)))],
            [.. ends.Select(end => (end, expected.UpTo(end)))])
        {
            Events =
            [
                .. book.OccasionsFrom(next).Where(each => each.Last >= 1 && each.First <= Math.Max(soon, last))
                    .Select(each => (each.Name, each.From, each.To, each.Size.Times, each.IsHoliday)),
            ],
        };
    }

    private static IEnumerable<int> Between(int first, int last) => Enumerable.Range(first, last - first + 1);
}
