namespace Satchel.Policies;

/// <summary>
/// Liu, Jiang and Li's sliding-window UCB for non-stationary bandits with knapsacks (2022). It sees changing demand as arms whose
/// means drift, and forgets samples that are older than a window. Without a window it forgets nothing.
/// </summary>
internal sealed class SwUcb(int? rewardWindow, int? useWindow)
    : OptimisticPlan(new PeriodTotals(rewardWindow, useWindow), epsilon: 0)
{
    private double _rewardLog, _useLog;

    /// <summary>w = min(T, ceil((K·L)^(1/3)·(T/V)^(2/3))), where V is how far the means move over the horizon.</summary>
    /// <param name="arms">K.</param>
    /// <param name="entries">1 for the window of reward, d for that of use.</param>
    /// <param name="rounds">T.</param>
    /// <param name="variation">V.</param>
    public static double Window(int arms, int entries, double rounds, double variation) =>
        Math.Min(rounds, Math.Ceiling(Math.Cbrt(arms * Log(arms, entries, rounds)) * Math.Pow(rounds / variation, 2.0 / 3)));

    protected override void Fit(Situation situation, PaperUnits units) =>
        (_rewardLog, _useLog) = (Log(situation.Arms, 1, units.Rounds), Log(situation.Arms, situation.Resources, units.Rounds));

    /// <summary>
    /// sum/(n + 1) ± sqrt(2·L/(n + 1)). The UCB is not cut at 1: in a short window every arm would tie there, and the first would
    /// be played for ever.
    /// </summary>
    protected override double Bound(Situation situation, PaperUnits units, int arm, int entry)
    {
        var (count, sum) = Totals.Of(situation, units, arm, entry);
        double mean = sum / (count + 1);
        return entry == 0
            ? mean + Math.Sqrt(2 * _rewardLog / (count + 1))
            : Math.Max(mean - Math.Sqrt(2 * _useLog / (count + 1)), 0);
    }

    /// <summary>L = ln(12·K·T³) for reward, and ln(12·K·d·T³) for use.</summary>
    private static double Log(int arms, int entries, double rounds) =>
        Math.Log(12.0 * arms * Math.Max(entries, 1) * Math.Pow(rounds, 3));
}
