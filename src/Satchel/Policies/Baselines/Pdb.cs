using Satchel.Numerics;

namespace Satchel.Policies;

/// <summary>
/// Badanidiyuru, Kleinberg and Slivkins's PrimalDualBwK (2013). After playing each arm once, it plays the arm with the most
/// optimistic reward for its optimistic cost, and raises each resource's cost v by multiplicative weights. Time is one of them.
/// </summary>
internal sealed class Pdb(double? delta, double? epsilon) : IStatefulPolicy
{
    private const int Time = 0;

    private readonly PeriodTotals _totals = new();
    private PaperUnits? _fitted;
    private double _logInverseDelta, _logGrowth;

    // By entry, with time in the reward's place: ln v, which would overflow as v; v over the largest v; and B/B_i.
    private double[] _logCosts = [], _costs = [], _toSmallest = [];

    public void Choose(Situation situation, Choice choice)
    {
        var units = Fit(situation);
        FillCosts();
        for (int arm = 0; arm < situation.Arms; arm++)
        {
            // Time keeps the cost above 0, unless its weight has underflowed.
            double cost = 1e-300;
            for (int entry = 0; entry < _costs.Length; entry++)
            {
                cost += _costs[entry] * LeastUse(situation, units, arm, entry);
            }

            choice.Surplus[arm] = _totals.Bound(situation, units, arm, entry: 0, _logInverseDelta) / cost;
        }

        int best = choice.BestOffered(situation);
        choice.Mix[FirstUntried(situation, units) ?? best] = 1;

        // The best ratio turns a unit of cost into reward.
        for (int entry = 1; entry < _costs.Length && best < situation.Arms; entry++)
        {
            double price = choice.Surplus[best] * _costs[entry] * _toSmallest[entry];
            choice.ShadowPrices[entry - 1] = price * units.Scale[0] / units.Scale[entry];
        }
    }

    public void Learn(Situation situation, Lesson lesson)
    {
        var units = Fit(situation);
        if (lesson.Kind == LessonKind.New && lesson.Arm < situation.Arms && IsTried(situation, units, lesson.Arm))
        {
            // v ← v·(1 + ε)^LCB, with the bounds from before this outcome.
            Array.Resize(ref _logCosts, _costs.Length);
            for (int entry = 0; entry < _logCosts.Length; entry++)
            {
                _logCosts[entry] += _logGrowth * LeastUse(situation, units, lesson.Arm, entry);
            }
        }

        _totals.Learn(situation, lesson);
    }

    public void Save(BinaryWriter writer)
    {
        writer.WriteArray<double>(_logCosts);
        _totals.Save(writer);
    }

    public void Restore(BinaryReader reader)
    {
        _logCosts = reader.ReadArray<double>();
        _totals.Restore(reader);
    }

    /// <summary>The LCB of a use, scaled as if every budget were the smallest. A round takes B/T of time, for certain.</summary>
    private double LeastUse(Situation situation, PaperUnits units, int arm, int entry) =>
        _toSmallest[entry] * (entry == Time ? 1 : _totals.Bound(situation, units, arm, entry, _logInverseDelta));

    /// <summary>The first arm on offer that has no sample and awaits none.</summary>
    private int? FirstUntried(Situation situation, PaperUnits units)
    {
        for (int arm = 0; arm < situation.Arms; arm++)
        {
            if (situation.IsOffered(arm) && !situation.Evidence.IsAwaited(arm) && !IsTried(situation, units, arm))
            {
                return arm;
            }
        }

        return null;
    }

    private bool IsTried(Situation situation, PaperUnits units, int arm) => _totals.Of(situation, units, arm, entry: 0).Count > 0;

    private void FillCosts()
    {
        double largest = _logCosts.Length > 0 ? _logCosts.Max() : 0;
        for (int entry = 0; entry < _costs.Length; entry++)
        {
            _costs[entry] = Math.Exp((entry < _logCosts.Length ? _logCosts[entry] : 0) - largest);
        }
    }

    private PaperUnits Fit(Situation situation)
    {
        var units = situation.PaperUnits;
        if (_fitted != units)
        {
            _fitted = units;
            Refit(situation, units);
        }

        return units;
    }

    private void Refit(Situation situation, PaperUnits units)
    {
        // A budget of 0 rules its arms out, and must not shrink every other budget to nothing.
        double InPeriods(double budget, int i) => situation.Terms.Budgets[i] > 0 ? budget / units.MostDemand : double.MaxValue;
        double[] budgets = [units.Rounds, .. units.Budgets.Select(InPeriods)];
        double smallest = budgets.Min();
        _toSmallest = Array.ConvertAll(budgets, budget => smallest / budget);
        _costs = new double[budgets.Length];
        _logGrowth = Math.Log(1 + (epsilon ?? Math.Sqrt(Math.Log(budgets.Length) / smallest)));
        _logInverseDelta = -Math.Log(delta ?? (1 / units.Rounds));
    }
}
