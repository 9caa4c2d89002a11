using Satchel.Forecasting;

namespace Satchel;

/// <summary>A forecaster with the totals of what it has been told, and a guard on what it answers.</summary>
internal sealed class FedForecaster(IForecaster forecaster, ForecastContext context)
{
    public int Observed { get; private set; }

    /// <summary>The demand of the observed periods, with the forecast of the time in place of each unknown one.</summary>
    public double Total { get; private set; }

    public double Peak { get; private set; } = context.Demand.History.Max() ?? 0;

    /// <summary>Whether forecasts rest on any demand that was really seen.</summary>
    public bool HasEvidence => Peak > 0;

    /// <summary>Takes the next period. A count of only part of one adds to the total, but is kept from the forecaster.</summary>
    public void Observe(double? demand, bool whole)
    {
        Total += demand ?? Predict(Observed + 1, Observed + 1).Mean;
        double? told = whole ? demand : null;
        Peak = Math.Max(Peak, told ?? 0);
        forecaster.Observe(told);
        Observed++;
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
