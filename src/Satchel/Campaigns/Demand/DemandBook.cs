using Satchel.Forecasting;
using Satchel.Numerics;

namespace Satchel;

/// <summary>
/// Each period's demand, the advice, and the outlook that follows from them. The forecaster is only a cache of this book: when a
/// period that it has seen changes, it is built again, so a restart or a correction leaves no trace in it.
/// Demand is either <see cref="ReportedDemand"/> or <see cref="CountedDemand"/>.
/// </summary>
internal abstract class DemandBook(Terms terms, Func<ForecastContext, IForecaster>? createForecaster) : IDemandBook
{
    private readonly PeriodSeries _periods = new();
    private ExactSum _seen;
    private FedForecaster? _fed;
    private AdviceInForce? _advice;

    public PeriodCursor Periods { get; } = new();

    /// <summary>The period of a caller that names none, where no clock says.</summary>
    public abstract int CurrentPeriod { get; }

    /// <summary>The first period from which demand may still arrive, by what is known.</summary>
    public abstract int FirstIncomplete { get; }

    /// <summary>
    /// Whether a request has named its period. Until one has, a campaign with no clock may never leave period 1.
    /// </summary>
    public bool PeriodsAreNamed { get; private set; }

    public Advice? Advice => _advice?.Advice;

    /// <summary>All the demand that is known.</summary>
    public double Seen => Math.Max(0, _seen.Value);

    protected Terms Terms { get; private set; } = terms;

    /// <summary>The last period that was reported or counted, or 0.</summary>
    protected int LastKnown { get; private set; }

    /// <summary>The periods that are too old to be kept.</summary>
    protected int Dropped => _periods.Dropped;

    public virtual double? this[int period] => _periods[period];

    public static DemandBook For(Terms terms, DateTimeOffset created, Func<ForecastContext, IForecaster>? createForecaster) =>
        terms.PerRequest ? new CountedDemand(terms, created, createForecaster) : new ReportedDemand(terms, createForecaster);

    public void Advise(Advice? advice) => _advice = advice is null ? null : new(advice, Seen);

    public virtual void Note(Decided decided)
    {
        PeriodsAreNamed |= decided.FirstToNamePeriod;
        if (Terms.InHorizon(decided.Decision.Period))
        {
            Periods.Reach(decided.Decision.Period);
        }
    }

    /// <summary>Notes a decision's outcome or, if that is null, its expiry.</summary>
    public virtual void Close(Decision decision, Outcome? outcome)
    {
    }

    /// <summary>The part of the demand to come, from a period on, that open decisions already cover.</summary>
    public virtual double Covered(IEnumerable<Decision> open, int from) => 0;

    /// <summary>Stands in a period again. Later ones keep their demand, in case it is this clock that is wrong.</summary>
    public void Rewind(int period)
    {
        LastKnown = Math.Min(LastKnown, period);
        Periods.Rewind(period);
        if (Dropped >= Math.Max(1, period))
        {
            _periods.StartAt(Math.Max(1, period));
            Periods.Reopen(Math.Max(1, period));
            _fed = null;
        }
    }

    public void Amend(Terms amended)
    {
        var (before, after) = (Terms.Spec, amended.Spec);
        if (before.Periods != after.Periods || before.Demand != after.Demand || before.Forecast != after.Forecast
            || Terms.HorizonAt(1) != amended.HorizonAt(1))
        {
            _fed = null;
        }

        Terms = amended;
    }

    public Outlook OutlookFrom(int period, DateTimeOffset now)
    {
        var fed = FedUpTo(period);
        var outlook = Unadvised(fed, period, now);
        return period > Terms.Spec.Periods ? outlook : _advice?.ApplyTo(outlook, Seen, fed.HasEvidence) ?? outlook;
    }

    /// <summary>The forecaster's total, if the demand seen has made the advice unlikely.</summary>
    public double? ForecastAgainstAdvice(int period, DateTimeOffset now) =>
        _advice is { } advice && period <= Terms.Spec.Periods && FedUpTo(period) is { HasEvidence: true } fed
        && Unadvised(fed, period, now) is var outlook && advice.IsUnlikely(outlook, Seen)
            ? outlook.Total
            : null;

    public Forecast Predict(int period, int first, int last) => FedUpTo(period).Predict(first, last);

    public IReadOnlyList<Occasion> OccasionsFrom(int period) => FedUpTo(period).Occasions;

    public virtual void Save(BinaryWriter writer)
    {
        Periods.Save(writer);
        AdviceInForce.Save(_advice, writer);
        writer.Write(PeriodsAreNamed);
        writer.Write(LastKnown);
        writer.WriteArray<ExactSum>([_seen]);
        _periods.Save(writer);
    }

    public virtual void Restore(BinaryReader reader)
    {
        Periods.Restore(reader);
        _advice = AdviceInForce.Restore(reader);
        PeriodsAreNamed = reader.ReadBoolean();
        LastKnown = reader.ReadInt32();
        _seen = reader.ReadArray<ExactSum>()[0];
        _periods.Restore(reader);
    }

    /// <summary>The last period that the forecaster may see when it is asked from this one.</summary>
    protected abstract int LastToFeed(int period);

    /// <summary>Whether all of a period's demand could be seen.</summary>
    protected virtual bool IsWhole(int period) => true;

    /// <summary>Adjusts the outlook to what has come of the period so far.</summary>
    protected virtual Outlook WithinPeriod(Outlook outlook, int period, DateTimeOffset now, bool hasEvidence) => outlook;

    protected void Set(int period, double? demand)
    {
        // A far period that was named by mistake, and closed with no demand, must not seem to be where the campaign stands.
        if ((demand is null && period > LastKnown) || period <= Dropped)
        {
            return;
        }

        LastKnown = Math.Max(LastKnown, period);
        if (!Terms.Spec.HasEnd && _periods.MakeRoom(period, Terms.Spec.PeriodLength))
        {
            Periods.CloseUpTo(Dropped);
            _fed = null;
        }

        if (period <= _fed?.Observed && demand != this[period])
        {
            _fed = null;
        }

        _seen.Add(-(this[period] ?? 0));
        _seen.Add(demand ?? 0);
        _periods[period] = demand;
    }

    /// <summary>The forecaster's outlook, before any advice.</summary>
    private Outlook Unadvised(FedForecaster fed, int period, DateTimeOffset now)
    {
        int last = Terms.LastInSight(period);
        double past = fed.Total + fed.Predict(fed.Observed + 1, period - 1).Mean;
        if (period > last)
        {
            return new Outlook(past, default, default, past, fed.Peak);
        }

        var outlook = new Outlook(past, fed.Predict(period, period), fed.Predict(period, last), 0, fed.Peak);
        outlook = WithinPeriod(outlook, period, now, fed.HasEvidence);
        var remaining = outlook.Remaining.Plus(Math.Max(0, outlook.Least - outlook.Remaining.Mean));
        return outlook with { Remaining = remaining, Total = outlook.Past + remaining.Mean };
    }

    private FedForecaster FedUpTo(int period)
    {
        int upTo = LastToFeed(period);
        if (_fed is null || _fed.Observed > upTo)
        {
            var context = ForecastContext.Of(Terms.Spec, Terms.Calendar);
            var forecaster = createForecaster?.Invoke(context) ?? ForecasterCatalog.Create(Terms.Spec.Forecast, context);
            _fed = new FedForecaster(forecaster, context);
            _fed.Skip(Math.Min(upTo, Dropped), _periods.DroppedDemand);
        }

        while (_fed.Observed < upTo)
        {
            int next = _fed.Observed + 1;
            _fed.Observe(this[next], IsWhole(next));
        }

        return _fed;
    }
}
