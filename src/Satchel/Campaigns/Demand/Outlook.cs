using Satchel.Forecasting;

namespace Satchel;

/// <summary>Demand as it looks at the moment of a decision.</summary>
/// <param name="Past">The demand that has gone by, with a forecast in place of each unknown period.</param>
/// <param name="Next">The demand of the period being decided, or what is left of it.</param>
/// <param name="Remaining">The demand still to come, this period's included.</param>
/// <param name="Total">The paper's Q̂.</param>
/// <param name="Peak">The busiest period known.</param>
internal readonly record struct Outlook(double Past, Forecast Next, Forecast Remaining, double Total, double Peak)
{
    /// <summary>The least demand to come that a plan can divide by.</summary>
    public double Least => Math.Max(1e-6, 1e-9 * Past);
}
