namespace Satchel.Forecasting.Auto;

/// <summary>
/// The doubt that comes from counting alone. However well the level is known, a few orders or a rare sale may or may not come.
/// </summary>
internal sealed class Lumpiness
{
    /// <summary>The level's own doubt is unsound where most periods are empty. There it is a third at most.</summary>
    private const double SparseLevelVariance = 0.1;

    private double _count, _zeros, _sum, _squares, _steps;
    private double _latest = double.NaN;
    private bool _isWhole = true;

    /// <summary>
    /// A total's variance over its mean, as far as lumps explain it. Lone spikes count in full. Other counts count as Poisson's
    /// at most, since their seasons are not noise, and less if they are steadier than that.
    /// </summary>
    private double Dispersion
    {
        get
        {
            double measured = _steps / (2 * _sum);
            bool isSpiky = 2 * _zeros > _count && 2 * measured > _squares / _sum;
            return isSpiky ? measured : _isWhole ? Math.Min(1, measured) : 0;
        }
    }

    public void Observe(double demand)
    {
        if (double.IsNaN(demand))
        {
            return;
        }

        _count++;
        _zeros += demand == 0 ? 1 : 0;
        _sum += demand;
        _squares += demand * demand;
        _steps += double.IsNaN(_latest) ? 0 : (demand - _latest) * (demand - _latest);
        _isWhole &= double.IsInteger(demand);
        _latest = demand;
    }

    /// <summary>Widens an interval to that of a negative binomial, and to whole numbers where demand comes in them.</summary>
    public Forecast Widen(Forecast forecast)
    {
        var (mean, low, high) = forecast;
        if (_sum <= FirstGuess.Least || Dispersion is not (> 0 and var lump))
        {
            return forecast;
        }

        // The rate is itself a count over the time seen. Cornish and Fisher's term makes the interval lean upward.
        double dispersion = lump * (1 + Math.Min(1, mean / _sum));
        double reach = Forecast.Z80 * Math.Sqrt(dispersion * mean);
        double lean = Math.Min(reach, dispersion * ((Forecast.Z80 * Forecast.Z80) - 1) / 6);
        (low, high) = (Math.Clamp(mean - reach + lean, 0, low), Math.Max(high, mean + reach + lean));
        if (_isWhole && _sum < _count && lump < 2)
        {
            high = Math.Min(high, mean + double.Hypot(reach, Forecast.Z80 * mean * Math.Sqrt(SparseLevelVariance)) + lean);
        }

        return _isWhole
            ? new(mean, Math.Min(Math.Round(low), Math.Floor(mean)), Math.Max(Math.Round(high), Math.Ceiling(mean)))
            : new(mean, low, high);
    }
}
