using Satchel.Forecasting;

namespace Satchel.Simulation;

/// <summary>
/// The <c>exact</c> forecast, which is told the hidden demand. It shows what a perfect forecaster would be worth.
/// </summary>
internal sealed class ExactForecaster : IForecaster
{
    public const string Name = ForecasterCatalog.Exact;

    private readonly double[] _totalUpTo;

    public ExactForecaster(IReadOnlyList<double> demand)
    {
        _totalUpTo = new double[demand.Count + 1];
        for (int t = 0; t < demand.Count; t++)
        {
            _totalUpTo[t + 1] = _totalUpTo[t] + demand[t];
        }
    }

    public void Observe(double? demand)
    {
    }

    public Forecast Predict(int first, int last) => new(Math.Max(0, UpTo(last) - UpTo(first - 1)));

    /// <summary>A campaign with no end looks beyond the demand, which then repeats.</summary>
    private double UpTo(int period) =>
        Math.DivRem(period, _totalUpTo.Length - 1) is var (times, rest) ? (times * _totalUpTo[^1]) + _totalUpTo[rest] : 0;
}
