namespace Satchel.Learning;

/// <summary>
/// What is believed differently of an arm that has a min. Its shares count from the min, so they do not compare with other arms',
/// and an even share may be a heavy loss, which would keep the arm from ever being played.
/// </summary>
internal static class Losses
{
    /// <summary>The units, each a whole range from the mean, that its scatter allows for beside those seen.</summary>
    public const double Unseen = 2;

    /// <summary>That of the log-odds of a flat Beta distribution.</summary>
    private const double Variance = 2;

    /// <summary>About half of its max, as for any arm of which nothing is known.</summary>
    public static Prediction FirstBelief(Terms terms, int arm)
    {
        double above = Math.Max(1e-9, terms.Max[arm][0] / 2 / terms.Range[arm][0]);
        return new Prediction(Math.Log((1 - above) / above), Variance, Unrelated: 0);
    }

    /// <summary>The arms' levels of reward, less those that cannot speak for other arms.</summary>
    public static ReadOnlySpan<Level> Comparable(ReadOnlySpan<Level> levels, Terms terms) =>
        Array.Exists(terms.Min, min => min != 0) ? WithoutLosers(levels.ToArray(), terms.Min) : levels;

    private static Level[] WithoutLosers(Level[] levels, double[] min) =>
        [.. levels.Select((level, arm) => min[arm] < 0 ? default : level)];
}
