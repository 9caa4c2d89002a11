using Satchel.Forecasting.Auto;

namespace Satchel.Forecasting;

/// <summary>
/// Adds events and holidays to another forecaster. That one sees only ordinary periods, and so predicts the usual demand. Each
/// occasion is measured against it, and multiplies it.
/// </summary>
internal sealed class EventForecaster : IForecaster
{
    /// <summary>A forecast counts only some years of holidays, so that it takes a bounded time.</summary>
    private const int MostHolidays = 40;

    private readonly Almanac _almanac;
    private int _observed;

    // The last period of an event that began before any ordinary demand was seen, and so can only be taken as given.
    private int _takenAsGiven;
    private bool _knowsUsual;

    public EventForecaster(ForecastContext context, Func<ForecastContext, IForecaster> create)
    {
        _almanac = new Almanac(context);
        var history = context.Demand.History;
        var ordinary = context.WithHistory(history.Select((demand, i) => RunOfHistory(i) is null ? demand : null));
        _knowsUsual = ordinary.Demand.History.Any(demand => demand > 0);
        ExpectSizes();
        if (_knowsUsual)
        {
            var usual = new Lazy<UsualDemand>(() => new(ordinary));
            for (int i = 0; i < history.Count; i++)
            {
                if (history[i] is { } demand && RunOfHistory(i) is { } run && usual.Value.At(i) is { } without)
                {
                    run.Compare(i + 1 - history.Count, demand, new Forecast(without));
                }
            }

            ExpectSizes();
        }

        var asGiven = history.Select((demand, i) => Without(RunOfHistory(i), demand));
        Usual = create(_knowsUsual ? ordinary : context.WithHistory(asGiven));

        Almanac.Run? RunOfHistory(int index) => _almanac.RunAt(index + 1 - history.Count);
    }

    /// <summary>The forecaster of ordinary demand.</summary>
    public IForecaster Usual { get; }

    public IReadOnlyList<Occasion> Occasions => _almanac.All;

    public void Observe(double? demand)
    {
        int period = ++_observed;
        var run = _almanac.RunAt(period);
        if (run is null || demand is not { } known)
        {
            _knowsUsual |= demand > 0;
            Usual.Observe(demand);
        }
        else if (!_knowsUsual || period <= _takenAsGiven)
        {
            _takenAsGiven = Math.Max(_takenAsGiven, run.Of[0].Last);
            _knowsUsual |= Without(run, known) > 0;
            Tell(Without(run, known));
        }
        else
        {
            run.Compare(period, known, Usual.Predict(period, period));
            Tell(null);
        }

        if (period == run?.Last)
        {
            ExpectSizes();
        }
    }

    public Forecast Predict(int first, int last)
    {
        var usual = Usual.Predict(first, last);
        double covered = 0, added = 0, variance = 0;
        int periods = 0, holidays = 0;
        foreach (var run in _almanac.Runs.AsSpan(_almanac.IndexFrom(first)))
        {
            if (run.First > last)
            {
                break;
            }

            if (run.Of[0].IsHoliday && ++holidays > MostHolidays)
            {
                continue;
            }

            var (from, to) = (Math.Max(first, run.First), Math.Min(last, run.Last));
            double part = Usual.Predict(from, to).Mean, demand = part * run.Times();
            (covered, added, periods) = (covered + part, added + demand, periods + to - from + 1);
            variance += Math.Pow(demand * run.Of[0].Cover(from), 2) * run.Of[0].Size.Variance;
        }

        double mean = (periods > last - first ? 0 : Math.Max(0, usual.Mean - covered)) + added;
        return periods == 0 || usual.IsNegligible ? usual : Widened(usual.Times(mean / usual.Mean), variance);
    }

    /// <summary>Demand with the occasions taken out, unless they leave too little to tell.</summary>
    private static double? Without(Almanac.Run? run, double? demand) =>
        (run?.Times() ?? 1) is > LevelTracker.LeastExposure and var times && demand / times <= (double)Limits.Amount
            ? demand / times
            : null;

    private static Forecast Widened(Forecast forecast, double variance)
    {
        var (mean, low, high) = forecast;
        double reach = Forecast.Z80 * Math.Sqrt(variance);
        return new(mean, Math.Max(0, mean - double.Hypot(mean - low, reach)), mean + double.Hypot(high - mean, reach));
    }

    /// <summary>Passes on a period that was reported, so that an event every Friday is not taken for a closed day.</summary>
    private void Tell(double? demand)
    {
        if (demand is null && Usual is AutoForecaster auto)
        {
            auto.SetAside();
        }
        else
        {
            Usual.Observe(demand);
        }
    }

    private void ExpectSizes()
    {
        const int Remembered = 40;
        Dictionary<(string, bool), List<Occasion>> byName = [];
        List<Occasion> holidays = [];
        foreach (var occasion in _almanac.All)
        {
            var key = (occasion.Name.ToUpperInvariant(), occasion.IsHoliday);
            var namesakes = byName[key] = byName.GetValueOrDefault(key) ?? [];
            occasion.Prior = Size.Expected(occasion, namesakes, holidays);
            List<Occasion>[] kinds = occasion.IsHoliday ? [namesakes, holidays] : [namesakes];
            foreach (var kind in kinds.Where(_ => (occasion.Measured ?? occasion.Times) is not null))
            {
                kind.Add(occasion);
                kind.RemoveRange(0, Math.Max(0, kind.Count - Remembered));
            }
        }
    }
}
