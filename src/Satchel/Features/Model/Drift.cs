namespace Satchel.Features;

/// <summary>
/// Tests whether a feature's effects have drifted: whether, from cell to cell, the window's residuals differ from the past's by
/// more than chance. A move of a whole arm does not count, as its <see cref="Shift"/> follows that.
/// </summary>
internal static class Drift
{
    /// <summary>The past keeps this part of its weight each time that it is found out of date.</summary>
    public const double Memory = 0.5;

    /// <summary>The deviations by which the chi-squared statistic must stand out.</summary>
    private const double Surely = 3.5;

    /// <summary>With less information than this, a cell's residual is too far from normal.</summary>
    private const double LeastInformation = 3;

    /// <param name="term">Has the past.</param>
    /// <param name="all">By cell and arm, the past and the window together.</param>
    /// <param name="moved">By arm, what the past's gradients have yet to allow for.</param>
    /// <param name="trust">By arm, one over its dispersion.</param>
    public static bool Shows(Term term, Moments[] all, double[] moved, double[] trust)
    {
        double statistic = 0, freedom = 0;
        for (int arm = 0, arms = moved.Length; arm < arms; arm++)
        {
            double weight = 0, sum = 0, squares = 0, cells = 0;
            for (int at = arm; at < term.Past.Length; at += arms)
            {
                double before = term.Mass(at), gradient = term.Past[at].Gradient - (before * moved[arm]);
                double since = Moments.Mass(all, at, arms) - before, information = trust[arm] * before * since / (before + since);
                if (information > LeastInformation)
                {
                    double gap = ((all[at].Gradient - gradient) / since) - (gradient / before);
                    weight += information;
                    sum += information * gap;
                    squares += information * gap * gap;
                    cells++;
                }
            }

            statistic += cells > 1 ? squares - (sum * sum / weight) : 0;
            freedom += Math.Max(0, cells - 1);
        }

        // Wilson and Hilferty's cube root makes it nearly normal.
        double variance = 2 / (9 * freedom);
        return freedom > 0 && Math.Cbrt(statistic / freedom) > 1 - variance + (Surely * Math.Sqrt(variance));
    }
}
