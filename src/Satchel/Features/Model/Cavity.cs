namespace Satchel.Features;

/// <summary>What the evidence alone says of a weight: the curvature of its log-likelihood, and the slope at 0.</summary>
internal readonly record struct Cavity(double Precision, double Score)
{
    /// <summary>Takes a prior around 0 out of a posterior. What rounding alone may have left counts as no evidence.</summary>
    public static Cavity Of(double mean, double variance, double priorPrecision) =>
        (1 / variance) - priorPrecision is > 1e-6 and < double.PositiveInfinity and var precision
            ? new Cavity(precision, mean / variance)
            : default;

    /// <summary>The part of a weight that a prior of this variance takes away.</summary>
    public double Shrinkage(double variance) => 1 / (1 + (variance * Precision));
}
