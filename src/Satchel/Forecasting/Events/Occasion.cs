namespace Satchel.Forecasting;

/// <summary>An event or a holiday among the periods, and what has been seen of it. Period 3 runs from 3 to 4.</summary>
internal sealed class Occasion(string name, double from, double to, double? times, bool isHoliday)
{
    /// <summary>How far a part of an occasion strays from the whole, as a variance, when half has been seen.</summary>
    private const double PartNoise = 0.01;

    // Of the periods seen: the usual demand that it covered, the demand beyond the usual, and the usual demand's variance.
    private double _usual, _extra, _variance, _covered;

    public string Name => name;

    public double From => from;

    public double To => to;

    public int First => (int)Math.Floor(from);

    public int Last => (int)Math.Ceiling(to) - 1;

    /// <summary>The size that the user gave.</summary>
    public double? Times => times;

    public bool IsHoliday => isHoliday;

    /// <summary>Its size before any of it is seen.</summary>
    public Size Prior { get; set; }

    /// <summary>The usual demand that has been compared with it.</summary>
    public double Evidence => _usual;

    /// <summary>Its size by the periods seen alone, or null if none has told anything.</summary>
    public double? Measured => _usual > 0 ? Math.Max(0, 1 + (_extra / _usual)) : null;

    /// <summary>Its size by the prior and the periods seen.</summary>
    public Size Size
    {
        get
        {
            if (Measured is not { } measured)
            {
                return Prior;
            }

            // A prior that the demand contradicts was worse than it was taken to be.
            double seen = Math.Min(1, _covered / (to - from));
            double miss = Math.Log((measured + 0.05) / (Prior.Times + 0.05));
            double noise = (_variance / (_usual * _usual)) + (PartNoise * (1 - seen) / seen);
            double doubt = Prior.Variance + (miss * miss / 2), weight = doubt / (doubt + noise);
            return new Size(double.Lerp(Prior.Times, measured, weight), doubt * (1 - weight), SizeSource.Demand);
        }
    }

    /// <summary>The share of a period that it covers.</summary>
    public double Cover(int period) => Math.Max(0, Math.Min(to, period + 1.0) - Math.Max(from, period));

    /// <summary>Takes a period's demand, and the forecast of what it would have been without this occasion.</summary>
    public void Compare(int period, double demand, Forecast without)
    {
        double deviation = (without.High - without.Low) / (2 * Forecast.Z80);
        _usual += Cover(period) * without.Mean;
        _extra += demand - without.Mean;
        _variance += deviation * deviation;
        _covered += Cover(period);
    }
}
