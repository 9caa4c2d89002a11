namespace Satchel.Forecasting;

/// <summary>A forecast made once, from a history alone, outside any campaign.</summary>
internal sealed class Projection
{
    private readonly IForecaster _forecaster;

    public Projection(string method, ForecastContext context)
    {
        Method = method;
        Context = context;
        _forecaster = ForecasterCatalog.Create(method, context);
        Total = UpTo(Periods);
    }

    /// <summary>The forecaster's name.</summary>
    public string Method { get; }

    public ForecastContext Context { get; }

    public IReadOnlyList<double?> History => Context.Demand.History;

    public int Periods => Context.Periods;

    public Forecast Total { get; }

    /// <summary>The lengths of the seasons found, in periods, shortest first.</summary>
    public IReadOnlyList<int> Seasons => _forecaster.AsAuto()?.Seasons.Found ?? [];

    /// <inheritdoc cref="Auto.Seasons.Main"/>
    public int? MainSeason => _forecaster.AsAuto()?.Seasons.Main;

    /// <inheritdoc cref="Auto.Seasons.HasMonth"/>
    public bool HasMonth => _forecaster.AsAuto() is { Seasons.HasMonth: true };

    /// <summary>The events and holidays, in the order in which they begin.</summary>
    public IReadOnlyList<Occasion> Occasions => _forecaster.Occasions();

    /// <summary>Those of them that touch the history or the horizon.</summary>
    public IEnumerable<Occasion> OccasionsShown => Occasions.Where(each => each.Last > -History.Count && each.First <= Periods);

    /// <summary>Whether the forecast follows a cycle that the history is too short to confirm.</summary>
    public bool AssumesSeason => _forecaster.AsAuto() is { Seasons.AssumesMore: true };

    /// <summary>The total of the periods from 1 to <paramref name="last"/>.</summary>
    public Forecast UpTo(int last) => _forecaster.Predict(1, last);

    /// <summary>
    /// The horizon in runs of <paramref name="size"/> periods, scaled so that their means add up to the total's.
    /// </summary>
    public IEnumerable<(int First, int Last, Forecast Demand)> Parts(int size)
    {
        var runs = Enumerable.Range(0, ((Periods - 1) / size) + 1)
            .Select(run => (First: (run * size) + 1, Last: Math.Min(Periods, (run + 1) * size)));
        double sum = runs.Sum(run => _forecaster.Predict(run.First, run.Last).Mean);
        double scale = sum > 0 ? Total.Mean / sum : 1;
        foreach (var (first, last) in runs)
        {
            var (mean, low, high) = _forecaster.Predict(first, last);
            yield return (first, last, new Forecast(scale * mean, Math.Min(low, scale * mean), Math.Max(high, scale * mean)));
        }
    }

    /// <summary>
    /// What the same method would have said of the history's last periods without seeing them, and what they came to. They are as
    /// many as the horizon's, up to a third of the history. Null if that is none, or any of them is unknown.
    /// </summary>
    public (Projection Said, double Truth)? Rehearse()
    {
        int held = Math.Min(Periods, History.Count / 3), before = History.Count - held;
        if (held == 0 || History.Skip(before).Contains(null) || History.Take(before).All(demand => demand is null))
        {
            return null;
        }

        DemandEvent[] events = [.. Context.Demand.Events.Select(Later)];
        var earlier = Context.Demand with { History = [.. History.Take(before)], Events = events };
        var dates = Context.Dates is { } known ? known with { Before = known.Before - held } : null;
        return (new Projection(Method, new(held, earlier, Context.PeriodLength, dates)), History.Skip(before).Sum() ?? 0);

        DemandEvent Later(DemandEvent given) => given is { FirstPeriod: { } first, LastPeriod: { } last }
            && last + held <= Limits.Periods
                ? new(given.Name, first + held, last + held) { Times = given.Times }
                : given;
    }
}
