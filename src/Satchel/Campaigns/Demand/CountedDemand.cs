using Satchel.Forecasting;

namespace Satchel;

/// <summary>Demand where a decision covers a request: the requests are counted as they come.</summary>
internal sealed class CountedDemand : DemandBook
{
    /// <summary>
    /// If more of a period than this went by before the campaign was created, its count says little of the others.
    /// </summary>
    private const double MostMissed = 0.1;

    // The period in which the campaign was created, and the part of it that had gone by.
    private readonly int _firstCounted;
    private readonly double _missedOfFirst;
    private Persistence _persistence;

    public CountedDemand(Terms terms, DateTimeOffset created, Func<ForecastContext, IForecaster>? createForecaster)
        : base(terms, createForecaster)
    {
        _firstCounted = terms.PeriodAt(created) ?? 1;
        _missedOfFirst = _firstCounted > 0 ? Elapsed(_firstCounted, created) ?? 0 : 0;
    }

    public override int CurrentPeriod => Periods.Latest;

    public override int FirstIncomplete => LastKnown;

    /// <summary>A period with no requests is zero if the campaign was there to count.</summary>
    public override double? this[int period] => base[period] ?? (period >= _firstCounted && period > Dropped ? 0 : null);

    public override void Note(Decided decided)
    {
        base.Note(decided);
        int period = decided.Decision.Period;
        if (Terms.InHorizon(period))
        {
            Set(period, (this[period] ?? 0) + 1);
            _persistence = _persistence.With(decided.Time);
        }
    }

    public override void Save(BinaryWriter writer)
    {
        base.Save(writer);
        _persistence.Save(writer);
    }

    public override void Restore(BinaryReader reader)
    {
        base.Restore(reader);
        _persistence = Persistence.Restore(reader);
    }

    protected override int LastToFeed(int period) => period - 1;

    protected override bool IsWhole(int period) => Missed(period) <= MostMissed;

    protected override Outlook WithinPeriod(Outlook outlook, int period, DateTimeOffset now, bool hasEvidence)
    {
        int laterPeriods = Terms.LastInSight(period) - period;
        var length = Terms.Spec.PeriodLength?.Duration ?? TimeSpan.FromHours(1);
        var partial = new PartialPeriod(this[period] ?? 0, Elapsed(period, now), Missed(period), hasEvidence)
        {
            Hours = length.TotalHours,
            Belief = _persistence.Belief((laterPeriods + 1.0) * length.TotalSeconds),
        };
        return IsOneLongPeriod(hasEvidence) ? partial.AsHorizon(outlook) : partial.Adjust(outlook, laterPeriods);
    }

    /// <summary>
    /// Where nothing moves the period on, a total that is known counts down as requests arrive, as advice does.
    /// </summary>
    private bool IsOneLongPeriod(bool hasEvidence) =>
        Terms is { Calendar: null, Refills: false } && !PeriodsAreNamed
        && (hasEvidence || Terms.Spec.Demand.Expected is not null);

    /// <summary>The part of the period in which no request could be counted.</summary>
    private double Missed(int period) => period == _firstCounted ? _missedOfFirst : 0;

    /// <summary>How much of the period has gone by on the clock, if the clock is in it.</summary>
    private double? Elapsed(int period, DateTimeOffset now) =>
        Terms.Calendar is { } calendar && Terms.PeriodAt(now) == period
            ? (now - calendar.StartOf(period)) / (calendar.StartOf(period + 1) - calendar.StartOf(period))
            : null;
}
