using Satchel.Forecasting;

namespace Satchel;

/// <summary>A forecaster with the totals of what it has been told, and a guard on what it answers.</summary>
internal sealed class FedForecaster(IForecaster forecaster, ForecastContext context)
{
    // The forecast that stood in for each unknown period, and the part of them that has since proved to be closed.
    private readonly List<(int Period, double Demand)> _standIns = [];
    private double _total, _closed;
    private int _closings;

    public int Observed { get; private set; }

    /// <summary>The demand of the observed periods, with the forecast of the time in place of each unknown one.</summary>
    public double Total => Math.Max(0, _total - _closed);

    public IReadOnlyList<Occasion> Occasions => forecaster.Occasions();

    public double Peak { get; private set; } = context.Demand.History.Max() ?? 0;

    /// <summary>Whether forecasts rest on any demand that was really seen.</summary>
    public bool HasEvidence => Peak > 0;

    /// <summary>Takes the next period. A count of only part of one adds to the total, but is kept from the forecaster.</summary>
    public void Observe(double? demand, bool whole)
    {
        if (demand is null)
        {
            var standIn = (Period: Observed + 1, Demand: Predict(Observed + 1, Observed + 1).Mean);
            _standIns.Add(standIn);
            _closed += forecaster.AsAuto()?.IsClosed(standIn.Period) == true ? standIn.Demand : 0;
        }

        _total += demand ?? _standIns[^1].Demand;
        double? told = whole ? demand : null;
        Peak = Math.Max(Peak, told ?? 0);
        forecaster.Observe(told);
        Observed++;
        if (forecaster.AsAuto() is { } auto && auto.Closings != _closings)
        {
            _closings = auto.Closings;
            _closed = _standIns.Where(standIn => auto.IsClosed(standIn.Period)).Sum(standIn => standIn.Demand);
        }
    }

    /// <summary>Passes over the first periods, of which only the total is still known.</summary>
    public void Skip(int periods, double total)
    {
        for (_total = total; Observed < periods; Observed++)
        {
            forecaster.Observe(null);
        }
    }

    public Forecast Predict(int first, int last)
    {
        var forecast = first <= last ? forecaster.Predict(first, last) : default;
        if (forecast is { Mean: >= 0, Low: >= 0, High: >= 0 } && double.IsFinite(forecast.Mean + forecast.Low + forecast.High))
        {
            return forecast;
        }

        string name = forecaster.GetType().Name;
        throw new InvalidOperationException($"{name} gave {forecast}, but demand is finite and not negative.");
    }
}
