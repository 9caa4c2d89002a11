namespace Satchel.Learning;

/// <summary>
/// Joins an arm's own level with what the other arms predict for it, so that its own evidence has the last word.
/// </summary>
internal static class Shrinkage
{
    /// <summary>The variance of the log-odds of a flat Beta(1, 1).</summary>
    public const double WidestPrior = 2;

    /// <summary>Added to the variance of what other arms predict, so that no arm is ever taken wholly on their word.</summary>
    public const double Doubt = 0.015;

    /// <summary>The χ² beyond which a prediction that the arm contradicts is widened in proportion.</summary>
    private const double Conflict = 9;

    /// <summary>The other arms move an arm's mean by at most this many standard errors of all-or-nothing units.</summary>
    private const double MostPull = 2;

    /// <summary>The draws' approximation fails below this.</summary>
    private const double LeastCount = 0.35;

    /// <summary>The α and β of the Beta distribution whose log-odds have the posterior's mode and curvature.</summary>
    public static (double Successes, double Failures) Join(in Level own, in Prediction predicted)
    {
        double centre = Math.Clamp(predicted.Mean, -30, 30);
        double variance = Math.Clamp(predicted.Variance + Doubt, Doubt, WidestPrior);
        double rate = Logistic(centre);
        if (own.Worth > 0)
        {
            var (seen, noise) = Observed(own, centre);
            variance = Math.Max(variance, ((seen - centre) * (seen - centre) / Conflict) - noise);
            rate = Logistic(Mode(own, centre, variance));
            double reach = MostPull * (Math.Sqrt(own.Variance / own.Units) + (1 / own.Units));
            rate = Math.Clamp(Math.Clamp(rate, own.Rate - reach, own.Rate + reach), 1e-30, 1 - 1e-15);
        }

        double spread = rate * (1 - rate);
        double worth = Math.Max(own.Worth + (1 / (variance * spread)), LeastCount / Math.Min(rate, 1 - rate));
        return (worth * rate, worth * (1 - rate));
    }

    /// <summary>
    /// The posterior's log-odds under a normal prior, by Laplace's method, and how likely that prior made the level.
    /// </summary>
    public static (double Mean, double Deviation, double Likelihood) Laplace(in Level own, double centre, double variance)
    {
        if (own.Worth <= 0)
        {
            return (centre, Math.Sqrt(variance), 1);
        }

        double mode = Mode(own, centre, variance), rate = Logistic(mode);
        double narrowing = 1 + (variance * own.Worth * rate * (1 - rate));
        double misfit = (own.Worth * Level.Divergence(own.Rate, rate)) + ((mode - centre) * (mode - centre) / (2 * variance));
        return (mode, Math.Sqrt(variance / narrowing), Math.Exp(-misfit) / Math.Sqrt(narrowing));
    }

    /// <summary>
    /// The level's log-odds and their variance. Where a count is 0 they lean no further than the prediction does.
    /// </summary>
    private static (double LogOdds, double Variance) Observed(in Level own, double centre)
    {
        double a = (own.Worth * own.Rate) + Math.Min(0.5, own.Worth * Logistic(centre));
        double b = (own.Worth * (1 - own.Rate)) + Math.Min(0.5, own.Worth * Logistic(-centre));
        return (Math.Log(a / b), (1 / a) + (1 / b));
    }

    /// <summary>Newton's method, in bounded steps.</summary>
    private static double Mode(in Level own, double centre, double variance)
    {
        var (seen, noise) = Observed(own, centre);
        double logOdds = centre + ((seen - centre) * variance / (variance + noise)), move = 1;
        for (int step = 0; step < 40 && Math.Abs(move) > 1e-3; step++)
        {
            double rate = Logistic(logOdds), slope = (own.Worth * (own.Rate - rate)) + ((centre - logOdds) / variance);
            logOdds += move = Math.Clamp(slope / ((own.Worth * rate * (1 - rate)) + (1 / variance)), -1, 1);
        }

        return logOdds;
    }

    private static double Logistic(double logOdds) => 1 / (1 + Math.Exp(-logOdds));
}
