using Satchel.Planning;

namespace Satchel.Simulation;

/// <summary>The LP that gives every case a mix of arms of its own, under budgets that all cases share.</summary>
/// <remarks>
/// Dantzig and Wolfe's (1960) decomposition. Prices make a rule: each case takes the arm with the most reward less priced use.
/// The planning LP mixes a few such rules as if they were arms, and its duals suggest the next. Any prices bound the optimum from
/// above and any mix from below, so the answer comes with its proof. A round is one pass over the cases.
/// </remarks>
internal sealed class Allocation
{
    private const double Gap = 1e-9;
    private const int MostRounds = 20_000;

    /// <summary>The duals swing widely, so they are tried near the best prices so far (Wentges 1997).</summary>
    private const double Smoothing = 0.8;

    private readonly Cases _cases;
    private readonly double[] _budgets, _table;
    private readonly bool[] _paused;
    private readonly MixSolver _solver;
    private readonly Rule?[] _rules;
    private double _bound = double.PositiveInfinity;

    /// <param name="cases">The demand.</param>
    /// <param name="budgets">By resource, in the cases' units.</param>
    /// <param name="paused">By arm.</param>
    public Allocation(Cases cases, double[] budgets, bool[] paused)
    {
        (_cases, _budgets, _paused) = (cases, budgets, paused);
        _rules = new Rule[8 * cases.Entries];
        _table = new double[_rules.Length * cases.Entries];
        _solver = new MixSolver(_rules.Length, budgets.Length);
        Prices = new double[budgets.Length];
        Solve();
    }

    public double Reward { get; private set; }

    /// <summary>By resource, what one more unit would earn.</summary>
    public double[] Prices { get; private set; }

    public static Allocation Within(CampaignSpec spec, Cases cases) =>
        new(cases, [.. spec.Totals.Select(budget => (double)budget.Amount)], [.. spec.Arms.Select(arm => arm.Paused)]);

    /// <summary>The arms of a case's mix and their shares, which may name an arm twice. The rest goes unserved.</summary>
    public IEnumerable<(int Arm, double Share)> MixOf(int index)
    {
        for (int slot = 0; slot < _rules.Length; slot++)
        {
            if (_solver.Mix[slot] > 0 && BestArm(_cases, index, _rules[slot]!.Prices, _paused) is >= 0 and var arm)
            {
                yield return (arm, _solver.Mix[slot]);
            }
        }
    }

    private void Solve()
    {
        double[] duals = new double[_budgets.Length];
        for (int round = 0; round < MostRounds; round++)
        {
            var rule = Try([.. Prices.Zip(duals, (best, dual) => (Smoothing * best) + ((1 - Smoothing) * dual))]);
            rule = Improves(rule, duals) ? rule : Try(duals);
            if (!Improves(rule, duals) || _bound - Reward <= Gap * Reward)
            {
                break;
            }

            Admit(rule);
            Reward = _solver.Solve(_table, _budgets);
            duals = _solver.Prices.ToArray();
        }

        // The best prices may keep a trace of a budget that the last mix does not spend.
        Prices = [.. Prices.Zip(duals, (best, dual) => dual > 0 ? best : 0)];
    }

    private bool Improves(Rule rule, double[] duals) => Surplus(rule.Totals, duals) - _solver.DemandPrice > Gap * Reward;

    private Rule Try(double[] prices)
    {
        double[] totals = new double[_cases.Entries];
        for (int index = 0; index < _cases.Count; index++)
        {
            if (BestArm(_cases, index, prices, _paused) is >= 0 and var arm)
            {
                var cells = _cases.Of(index, arm);
                for (int entry = 0; entry < totals.Length; entry++)
                {
                    totals[entry] += _cases.Units(index) * cells[entry];
                }
            }
        }

        double bound = Surplus(totals, prices) + prices.Zip(_budgets, (price, budget) => price * budget).Sum();
        if (bound < _bound)
        {
            (_bound, Prices) = (bound, prices);
        }

        return new Rule(prices, totals);
    }

    /// <summary>Takes an empty slot, else that of the unused rule which is worth least at the present duals.</summary>
    private void Admit(Rule rule)
    {
        int slot = Enumerable.Range(0, _rules.Length).Where(each => _solver.Mix[each] == 0)
            .MinBy(each => _rules[each] is null ? double.NegativeInfinity : _solver.Surplus(_table, each));
        _rules[slot] = rule;
        for (int entry = 0; entry < rule.Totals.Length; entry++)
        {
            _table[(entry * _rules.Length) + slot] = rule.Totals[entry];
        }
    }

    /// <summary>-1 where no arm is worth its use.</summary>
    public static int BestArm(Cases cases, int index, double[] prices, bool[] paused)
    {
        var (best, most) = (-1, 0.0);
        for (int arm = 0; arm < paused.Length; arm++)
        {
            if (!paused[arm] && Surplus(cases.Of(index, arm), prices) is var surplus && surplus > most)
            {
                (best, most) = (arm, surplus);
            }
        }

        return best;
    }

    /// <summary>A reward less its use at some prices.</summary>
    public static double Surplus(ReadOnlySpan<double> entries, double[] prices)
    {
        double surplus = entries[0];
        for (int resource = 0; resource < prices.Length; resource++)
        {
            surplus -= prices[resource] * entries[resource + 1];
        }

        return surplus;
    }

    private sealed record Rule(double[] Prices, double[] Totals);
}
