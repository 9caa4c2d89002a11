namespace Satchel.Forecasting.Auto;

/// <summary>What a campaign says of its level before any demand is seen. It counts as a prior, and fades with evidence.</summary>
/// <param name="Level">The demand of an average period.</param>
/// <param name="Variance">Its variance as a share of its square, or null for a guess that any evidence replaces.</param>
internal readonly record struct FirstGuess(double Level, double? Variance)
{
    /// <summary>Less demand than this is as good as none.</summary>
    public const double Least = 1e-12;

    /// <summary>A user's guess is taken to be good to about a third, and half of the peak to a factor of two or three.</summary>
    public static FirstGuess Of(ForecastContext context) => context.Demand switch
    {
        { Expected: { } total } => new(Math.Max(Least, total / context.Periods), 0.1),
        { Max: { } peak, History.Count: 0 } => new(Math.Max(Least, peak / 2), 1),
        _ => new(context.FirstGuess is > Least and var level ? level : 1, null),
    };

    /// <summary>
    /// Weighs the guess against a level learnt from <paramref name="steps"/> steps, each with variance
    /// <paramref name="noise"/>.
    /// </summary>
    public double Weight(double level, double steps, double noise)
    {
        // A guess that whole steps contradict was worse than it was taken to be.
        double miss = Math.Log((level / Level) + 0.01) * Math.Min(1, steps * steps);
        return Variance is { } variance ? noise / (noise + (steps * (variance + (miss * miss / 2)))) : 0;
    }
}
