using Satchel.Learning;
using Satchel.Planning;

namespace Satchel.Policies;

/// <summary>An arm that a probe is considered for, and the signs that it may be better than it is believed to be.</summary>
internal readonly record struct Suspect(Situation Situation, MeanPlan Means, Regime Regime, int Arm)
{
    /// <summary>The deviations by which an arm's latest units must beat the belief to be followed up.</summary>
    private const double Encouraging = 1.5;

    /// <summary>With no success where the best arm would have had this many, even a high price is taken to be at fault.</summary>
    private const double Faulty = 30;

    /// <summary>
    /// What the plan would gain for each unit if the arm were again as in either of its former regimes, or as over its whole
    /// life, and its rate there. Nothing, if it has had no break.
    /// </summary>
    public (double Gain, double Rate) BetterPast()
    {
        (double Gain, double Rate) best = default;
        for (int back = 0; back <= 2 && Regime.HasBroken; back++)
        {
            double gain = Situation.Terms.Min[Arm] - Means.Solver.DemandPrice;
            for (int entry = 0; entry <= Situation.Resources; entry++)
            {
                gain += Worth(entry) * PastRate(back, Situation.Chronicle.IsTied(entry) ? 0 : entry);
            }

            best = gain > best.Gain ? (gain, PastRate(back, 0)) : best;
        }

        return best;
    }

    /// <summary>
    /// That a high price sells little is no sign of a fault, so a price is held to what its neighbours predict.
    /// </summary>
    public double RateIfWorking()
    {
        var (posterior, own) = (Situation.Posterior, Regime.Own(0));
        return posterior.HasOwnUse(Arm) || own.Units * posterior.BestRate > Faulty * (1 + (own.Units * own.Rate))
            ? posterior.BestRate
            : 1 / (1 + Math.Exp(-posterior.Predicted(Arm, 0).Mean));
    }

    /// <summary>
    /// Whether the arm's stretches from some index on have closed most of its gap to the plan, by more than chance often would.
    /// That is too little to move the belief, but enough to look again.
    /// </summary>
    public bool HasDoneWellFrom(int first)
    {
        double gap = Means.Gap(Arm), better = 0, variance = 0;
        for (int entry = 0; entry <= Situation.Resources && first > 0 && gap > 0; entry++)
        {
            if (!Situation.Chronicle.IsTied(entry) && Situation.Terms.Range[Arm][entry] > 0)
            {
                var latest = Situation.Chronicle.LevelFrom(first, Arm, entry, Situation.Period);
                double rate = Situation.Posterior.Share(Arm, entry);
                double worth = WorthWithTies(entry);
                better += latest.Worth > 0 ? worth * (latest.Rate - rate) : 0;
                variance += latest.Worth > 0 ? worth * worth * rate * (1 - rate) / latest.Worth : 0;
            }
        }

        return better > gap * 2 / 3 && better > Encouraging * Math.Sqrt(variance);
    }

    /// <summary>What the entry's max is worth at the shadow prices; a use is negative.</summary>
    private double Worth(int entry) => Situation.Terms.Range[Arm][entry] * (entry == 0 ? 1 : -Means.Solver.Prices[entry - 1]);

    private double WorthWithTies(int entry)
    {
        double worth = Worth(entry);
        for (int other = 1; entry == 0 && other <= Situation.Resources; other++)
        {
            worth += Situation.Chronicle.IsTied(other) ? Worth(other) : 0;
        }

        return worth;
    }

    private double PastRate(int back, int entry)
    {
        var life = Situation.Evidence[Arm];
        double most = life.Units(entry) * Situation.Terms.Range[Arm][entry];
        return back > 0 ? Regime.Former(back, entry).Rate : most > 0 ? Math.Min(1, life.Total(entry) / most) : 0;
    }
}
