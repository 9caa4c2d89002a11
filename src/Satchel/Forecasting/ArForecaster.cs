using System.Numerics;

namespace Satchel.Forecasting;

/// <summary>
/// Lyu and Cheung's Algorithm 2: fit q(t) = α + β·q(t-1) by least squares, and add the iterated forecasts to the demand seen.
/// It refits only before periods 1, 2, 4, 8, ...; in between, the predicted total stays.
/// </summary>
internal sealed class ArForecaster : IForecaster
{
    private const int FewestPairs = 3;
    private const double LargestSlope = 0.99;

    private readonly MeanForecaster _mean;
    private readonly int _periods;
    private readonly double _ceiling;

    // Means and centred sums of squares and products of the pairs (x, y) = (q(t-1), q(t)).
    private double _pairs, _meanX, _meanY, _xx, _xy, _yy;
    private double? _previous;
    private double _latestKnown;
    private int _observed;
    private Fit? _fit;
    private double _toCome;

    public ArForecaster(ForecastContext context)
    {
        _mean = new MeanForecaster(context);
        _periods = context.Periods;
        _ceiling = context.Demand.Max ?? (double)Limits.Amount;
        foreach (double? demand in context.Demand.History)
        {
            AddPair(demand);
        }

        Refit();
    }

    public void Observe(double? demand)
    {
        if (_fit is not null)
        {
            _toCome -= demand ?? Predict(_observed + 1, _observed + 1).Mean;
        }

        _observed++;
        _mean.Observe(demand);
        AddPair(demand);
        if (BitOperations.IsPow2(_observed + 1))
        {
            Refit();
        }
    }

    public Forecast Predict(int first, int last)
    {
        if (_fit is not { } fit)
        {
            return _mean.Predict(first, last);
        }

        // Once demand has passed the predicted total, the fit's own mean is all that is left to go on.
        double periods = last - first + 1;
        double each = _toCome > 0 ? _toCome / Math.Max(1, _periods - _observed) : fit.Level;
        return Forecast.Normal(periods * each, fit.LongRunDeviation * Math.Sqrt(periods * (1 + (periods / fit.Pairs))));
    }

    private void AddPair(double? demand)
    {
        if (_previous is { } x && demand is { } y)
        {
            double dx = x - _meanX, dy = y - _meanY;
            _pairs++;
            _meanX += dx / _pairs;
            _meanY += dy / _pairs;
            _xx += dx * (x - _meanX);
            _xy += dx * (y - _meanY);
            _yy += dy * (y - _meanY);
        }

        _previous = demand;
        _latestKnown = demand ?? _latestKnown;
    }

    private void Refit()
    {
        if (_pairs < FewestPairs)
        {
            return;
        }

        double beta = _xx > 0 ? Math.Clamp(_xy / _xx, -LargestSlope, LargestSlope) : 0;
        double alpha = _meanY - (beta * _meanX);
        double residual = Math.Max(0, _yy - (2 * beta * _xy) + (beta * beta * _xx)) / (_pairs - 2);
        _fit = new Fit(_meanY, Math.Sqrt(residual) / (1 - beta), _pairs);

        _toCome = 0;
        double forecast = _latestKnown;
        for (int period = _observed + 1; period <= _periods; period++)
        {
            forecast = Math.Clamp(alpha + (beta * forecast), 0, _ceiling);
            _toCome += forecast;
        }
    }

    private readonly record struct Fit(double Level, double LongRunDeviation, double Pairs);
}
