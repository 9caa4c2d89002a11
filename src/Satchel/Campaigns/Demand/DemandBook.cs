using System.Runtime.InteropServices;
using Satchel.Forecasting;
using Satchel.Numerics;

namespace Satchel;

/// <summary>
/// Each period's demand, the advice, and the outlook that follows from them. The forecaster is only a cache of this book: when a
/// period that it has seen changes, it is built again, so a restart or a correction leaves no trace in it.
/// </summary>
internal sealed class DemandBook
{
    /// <summary>
    /// If more of a period than this went by before the campaign was created, its count says little of the others.
    /// </summary>
    private const double MostMissed = 0.1;

    private readonly Func<ForecastContext, IForecaster>? _createForecaster;

    // The period in which the campaign was created, and the part of it that had gone by.
    private readonly int _firstCounted;
    private readonly double _missedOfFirst;

    private Terms _terms;
    private List<double> _periods = [];
    private ExactSum _seen;
    private FedForecaster? _fed;

    public DemandBook(Terms terms, DateTimeOffset created, Func<ForecastContext, IForecaster>? createForecaster)
    {
        _terms = terms;
        _createForecaster = createForecaster;
        _firstCounted = terms.PeriodAt(created) ?? 1;
        _missedOfFirst = terms.PerRequest && _firstCounted > 0 ? Elapsed(_firstCounted, created) ?? 0 : 0;
    }

    /// <summary>
    /// Whether a request has named its period. Until one has, a campaign with no clock may never leave period 1.
    /// </summary>
    public bool PeriodsAreNamed { get; set; }

    /// <summary>The total demand that someone has predicted, in place of the forecaster.</summary>
    public double? Advice { get; set; }

    /// <summary>All the demand that is known.</summary>
    public double Seen => Math.Max(0, _seen.Value);

    /// <summary>The last period that was reported or counted, or 0.</summary>
    public int LastKnown => _periods.Count;

    /// <summary>
    /// A period's demand, or null. Per request, a period with no requests is zero if the campaign was there to count.
    /// </summary>
    public double? this[int period]
    {
        get
        {
            if (period <= _periods.Count && !double.IsNaN(_periods[period - 1]))
            {
                return _periods[period - 1];
            }

            return _terms.PerRequest && period >= _firstCounted ? 0 : null;
        }
    }

    public void Amend(Terms amended)
    {
        var (before, after) = (_terms.Spec, amended.Spec);
        if (before.Periods != after.Periods || before.Demand != after.Demand || before.Forecast != after.Forecast)
        {
            _fed = null;
        }

        _terms = amended;
    }

    public void CountRequest(int period) => Set(period, (this[period] ?? 0) + 1);

    public void Set(int period, double? demand)
    {
        // A far period that was named by mistake, and closed with no demand, must not seem to be where the campaign stands.
        if (demand is null && period > LastKnown)
        {
            return;
        }

        while (_periods.Count < period)
        {
            _periods.Add(double.NaN);
        }

        if (period <= _fed?.Observed && demand != this[period])
        {
            _fed = null;
        }

        _seen.Add(-(this[period] ?? 0));
        _seen.Add(demand ?? 0);
        _periods[period - 1] = demand ?? double.NaN;
    }

    /// <summary>The outlook from a period, which may be one past the horizon.</summary>
    public Outlook OutlookFrom(int period, DateTimeOffset now)
    {
        var fed = FedUpTo(period);
        int last = _terms.Spec.Periods;
        double past = fed.Total + fed.Predict(fed.Observed + 1, period - 1).Mean;
        if (period > last)
        {
            return new Outlook(past, default, default, past, fed.Peak);
        }

        var outlook = new Outlook(past, fed.Predict(period, period), fed.Predict(period, last), 0, fed.Peak);
        if (_terms.PerRequest)
        {
            var partial = new PartialPeriod(this[period] ?? 0, Elapsed(period, now), Missed(period), fed.HasEvidence);
            outlook = IsOneLongPeriod(fed) ? partial.AsHorizon(outlook) : partial.Adjust(outlook, last - period);
        }

        return WithAdvice(outlook, fed.HasEvidence);
    }

    /// <summary>The forecaster's view of some periods that lie ahead of <paramref name="period"/>, or start with it.</summary>
    public Forecast Predict(int period, int first, int last) => FedUpTo(period).Predict(first, last);

    public void Save(BinaryWriter writer)
    {
        writer.Write(Advice ?? double.NaN);
        writer.Write(PeriodsAreNamed);
        writer.WriteArray<ExactSum>([_seen]);
        writer.WriteArray<double>(CollectionsMarshal.AsSpan(_periods));
    }

    public void Restore(BinaryReader reader)
    {
        double advice = reader.ReadDouble();
        Advice = double.IsNaN(advice) ? null : advice;
        PeriodsAreNamed = reader.ReadBoolean();
        _seen = reader.ReadArray<ExactSum>()[0];
        _periods = [.. reader.ReadArray<double>()];
    }

    private Outlook WithAdvice(Outlook outlook, bool hasEvidence)
    {
        double least = Math.Max(1e-6, 1e-9 * outlook.Past);

        // Advice that demand has passed says nothing of what is to come, so the forecaster speaks again.
        if (Advice is { } total && total - outlook.Past >= least)
        {
            double advised = total - outlook.Past;
            bool nextIsGuess = !hasEvidence && !outlook.Remaining.IsNegligible;
            var next = nextIsGuess ? outlook.Next.Times(advised / outlook.Remaining.Mean) : outlook.Next;
            return outlook with { Next = next, Remaining = new Forecast(advised), Total = total };
        }

        var remaining = outlook.Remaining.Plus(Math.Max(0, least - outlook.Remaining.Mean));
        return outlook with { Remaining = remaining, Total = outlook.Past + remaining.Mean };
    }

    /// <summary>
    /// Where nothing moves the period on, a total that is known counts down as requests arrive, as advice does.
    /// </summary>
    private bool IsOneLongPeriod(FedForecaster fed) =>
        _terms.Calendar is null && !PeriodsAreNamed && (fed.HasEvidence || _terms.Spec.Demand.Expected is not null);

    /// <summary>The part of the period in which no request could be counted.</summary>
    private double Missed(int period) => period == _firstCounted ? _missedOfFirst : 0;

    /// <summary>How much of the period has gone by on the clock, if the clock is in it.</summary>
    private double? Elapsed(int period, DateTimeOffset now) =>
        _terms.Calendar is { } calendar && _terms.PeriodAt(now) == period
            ? (now - calendar.StartOf(period)) / (calendar.StartOf(period + 1) - calendar.StartOf(period))
            : null;

    /// <summary>Periods that are still awaited are not fed as unknown, or every delayed outcome would mean a rebuild.</summary>
    private FedForecaster FedUpTo(int period)
    {
        int upTo = _terms.PerRequest ? period - 1 : Math.Min(period - 1, LastKnown);
        if (_fed is null || _fed.Observed > upTo)
        {
            var context = ForecastContext.Of(_terms.Spec, _terms.Calendar);
            var forecaster = _createForecaster?.Invoke(context) ?? ForecasterCatalog.Create(_terms.Spec.Forecast, context);
            _fed = new FedForecaster(forecaster, context);
        }

        while (_fed.Observed < upTo)
        {
            int next = _fed.Observed + 1;
            _fed.Observe(this[next], whole: Missed(next) <= MostMissed);
        }

        return _fed;
    }
}
