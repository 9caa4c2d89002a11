using MathNet.Numerics.Statistics;

namespace Satchel.Forecasting;

/// <summary>The naive yardstick: every period to come is the mean of the campaign's periods so far.</summary>
internal sealed class MeanForecaster(ForecastContext context) : IForecaster
{
    private readonly double _firstGuess = context.FirstGuess;
    private readonly RunningStatistics _history = new(context.Demand.History.OfType<double>());
    private readonly RunningStatistics _seen = new();

    public void Observe(double? demand)
    {
        if (demand is { } known)
        {
            _seen.Push(known);
        }
    }

    public Forecast Predict(int first, int last)
    {
        double periods = last - first + 1;
        double mean = _seen.Count > 0 ? _seen.Mean : _firstGuess;

        // Periods count as independent: the noise of those to come, plus the error of the mean.
        var sample = _seen.Count > 1 ? _seen : _history;
        double variance = sample.Count > 1 ? sample.Variance : mean * mean;
        double samples = Math.Max(1, _seen.Count > 0 ? _seen.Count : _history.Count);
        return Forecast.Normal(periods * mean, Math.Sqrt(variance * periods * (1 + (periods / samples))));
    }
}
