namespace Satchel.Learning;

/// <summary>A place in an arm's history where it may have changed.</summary>
/// <param name="Index">The first stretch after it.</param>
/// <param name="LogOdds">That the arm did change there, given the outcomes on both sides.</param>
/// <param name="Clear">Whether the change is sure and large enough to tell someone.</param>
internal readonly record struct Break(int Index, double LogOdds, bool Clear)
{
    /// <summary>How far a change is thought to move the log-odds, as a variance. Larger ones show for themselves.</summary>
    public const double Variance = 0.25;

    /// <summary>The logarithm of the Bayes factor for two levels being different.</summary>
    public static double Evidence(in Level first, in Level second, double freedom)
    {
        if (first.Worth <= 0 || second.Worth <= 0)
        {
            return 0;
        }

        // Student's tails, since the noise is only estimated.
        var both = first.Plus(second);
        double fit = (freedom + 1) * Math.Log(1 + (Level.Deviance(first, second) / freedom));
        return (fit - Math.Log(1 + (Variance * both.Variance * first.Worth * (second.Worth / both.Worth)))) / 2;
    }
}
