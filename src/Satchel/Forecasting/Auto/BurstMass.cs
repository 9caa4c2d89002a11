namespace Satchel.Forecasting.Auto;

/// <summary>
/// The demand that the level shrugged off as outliers. Bursts say nothing of tomorrow, but a total must include them.
/// </summary>
internal sealed class BurstMass
{
    private const double Kept = 0.995;

    /// <summary>
    /// One burst in a few steps does not show how often they come: after this many steps, half of their mass is expected.
    /// </summary>
    private const double SettlingSteps = 14;

    private double _demand, _fitted, _steps;

    /// <summary>The demand seen, over the part of it that the level accounts for.</summary>
    public double Seen => _fitted > 0 ? _demand / _fitted : 1;

    /// <summary>The demand to expect, over the level.</summary>
    public double Expected => double.Lerp(1, Seen, _steps * _steps / ((_steps * _steps) + (SettlingSteps * SettlingSteps)));

    public void Observe(double demand, double fitted)
    {
        _demand = (Kept * _demand) + demand;
        _fitted = (Kept * _fitted) + fitted;
        _steps++;
    }
}
