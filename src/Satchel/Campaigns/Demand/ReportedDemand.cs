using Satchel.Forecasting;

namespace Satchel;

/// <summary>Demand where a decision covers a period: its outcome reports the period's demand, and closes it.</summary>
internal sealed class ReportedDemand(Terms terms, Func<ForecastContext, IForecaster>? createForecaster)
    : DemandBook(terms, createForecaster)
{
    public override int CurrentPeriod => Periods.FirstUnclosed;

    public override int FirstIncomplete => LastKnown + 1;

    public override void Close(Decision decision, Outcome? outcome)
    {
        Periods.Close(decision.Period);
        if (outcome is not null && Terms.InHorizon(decision.Period))
        {
            Set(decision.Period, outcome.Demand);
        }
    }

    public override double Covered(IEnumerable<Decision> open, int from) =>
        open.Where(decision => decision.Period >= from).Sum(decision => decision.Units);

    /// <summary>Periods that are still awaited are not fed as unknown, or every delayed outcome would mean a rebuild.</summary>
    protected override int LastToFeed(int period) => Math.Min(period - 1, LastKnown);
}
