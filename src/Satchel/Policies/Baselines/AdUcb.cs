namespace Satchel.Policies;

/// <summary>
/// Agrawal and Devanur's UCB algorithm for bandits with knapsacks (2014). Their ε, the part of each budget that is held back, is
/// of the order sqrt(K·ln(KTd/δ)/B) and can pass 1 at ordinary sizes, so here it is 0 unless it is set.
/// </summary>
internal sealed class AdUcb(double? delta, double? epsilon) : OptimisticPlan(new PeriodTotals(), epsilon ?? 0)
{
    private double _logInverseDelta;

    protected override void Fit(Situation situation, PaperUnits units) =>
        _logInverseDelta = -Math.Log(delta ?? (1 / units.Rounds));

    protected override double Bound(Situation situation, PaperUnits units, int arm, int entry) =>
        Totals.Bound(situation, units, arm, entry, _logInverseDelta);
}
