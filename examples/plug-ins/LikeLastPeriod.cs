using Satchel.Forecasting;

namespace PlugIns;

/// <summary>A forecaster: every period to come is like the last one that is known.</summary>
internal sealed class LikeLastPeriod(ForecastContext context) : IForecaster
{
    private double _last = context.Demand.History.LastOrDefault(demand => demand is not null) ?? 1;

    public void Observe(double? demand) => _last = demand ?? _last;

    public Forecast Predict(int first, int last)
    {
        double total = _last * (last - first + 1);
        return new Forecast(total, Low: 0.7 * total, High: 1.4 * total);
    }
}
