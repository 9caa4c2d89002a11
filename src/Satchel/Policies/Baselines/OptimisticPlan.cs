using Satchel.Planning;

namespace Satchel.Policies;

/// <summary>
/// A policy that plays the mix which maximises Σ UCB·u subject to Σ LCB·u ≤ (1 - ε)·B/T, for some bounds on period totals.
/// It plans on the whole budget over the whole horizon, whatever has been spent.
/// </summary>
internal abstract class OptimisticPlan(PeriodTotals totals, double epsilon) : IStatefulPolicy
{
    private PaperUnits? _fitted;
    private MixSolver _solver = new(0, 0);
    private double[] _table = [], _capacity = [];

    protected PeriodTotals Totals => totals;

    public void Choose(Situation situation, Choice choice)
    {
        var units = situation.PaperUnits;
        Load(situation, units);
        _solver.Solve(_table, _capacity);
        _solver.Mix.CopyTo(choice.Mix);
        for (int i = 0; i < situation.Resources; i++)
        {
            choice.ShadowPrices[i] = _solver.Prices[i] * units.Scale[0] / units.Scale[i + 1];
        }

        for (int arm = 0; arm < situation.Arms; arm++)
        {
            choice.Surplus[arm] = _solver.Surplus(_table, arm);
        }
    }

    public void Learn(Situation situation, Lesson lesson) => totals.Learn(situation, lesson);

    public void Save(BinaryWriter writer) => totals.Save(writer);

    public void Restore(BinaryReader reader) => totals.Restore(reader);

    /// <summary>The UCB of an arm's reward (entry 0), or the LCB of its use of a resource.</summary>
    protected abstract double Bound(Situation situation, PaperUnits units, int arm, int entry);

    /// <summary>Prepares what the bounds need, when the policy starts and after each amendment.</summary>
    protected abstract void Fit(Situation situation, PaperUnits units);

    private void Load(Situation situation, PaperUnits units)
    {
        int arms = situation.Arms;
        if (_fitted != units)
        {
            _fitted = units;
            _solver = new MixSolver(arms, situation.Resources);
            _table = new double[arms * units.Scale.Length];
            _capacity = Capacity(units);
            Fit(situation, units);
        }

        for (int entry = 0; entry < units.Scale.Length; entry++)
        {
            for (int arm = 0; arm < arms; arm++)
            {
                _table[(entry * arms) + arm] = situation.IsOffered(arm) ? Bound(situation, units, arm, entry) : 0;
            }
        }
    }

    private double[] Capacity(PaperUnits units) =>
        [.. units.Budgets.Select(budget => (1 - epsilon) * budget / units.MostDemand / units.Rounds)];
}
