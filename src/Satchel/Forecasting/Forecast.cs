using System.Text.Json.Serialization;
using Satchel.Json;

namespace Satchel.Forecasting;

/// <summary>A predicted amount of demand, with an 80% interval.</summary>
/// <param name="Mean">The best guess.</param>
/// <param name="Low">The truth is below this one time in ten.</param>
/// <param name="High">The truth is above this one time in ten.</param>
[JsonConverter(typeof(SatchelJsonConverter))]
public readonly record struct Forecast(double Mean, double Low, double High)
{
    /// <summary>The half-width of an 80% normal interval, in standard deviations.</summary>
    internal const double Z80 = 1.2815515655446004;

    /// <summary>A forecast with no uncertainty.</summary>
    public Forecast(double certain)
        : this(certain, certain, certain)
    {
    }

    /// <summary>
    /// Whether it is so near 0 that its interval has no shape worth scaling, and dividing by it could overflow.
    /// </summary>
    internal bool IsNegligible => Mean < 1e-9;

    internal Forecast Plus(double certain) => new(Mean + certain, Low + certain, High + certain);

    internal Forecast Times(double factor) => new(Mean * factor, Low * factor, High * factor);

    internal static Forecast Normal(double mean, double deviation) =>
        new(mean, Math.Max(0, mean - (Z80 * deviation)), mean + (Z80 * deviation));
}
