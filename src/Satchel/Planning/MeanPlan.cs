using Satchel.Policies;

namespace Satchel.Planning;

/// <summary>
/// The LP on the posterior's means: the budget that is left, spread over the demand still to come, with no exploring.
/// </summary>
internal sealed class MeanPlan(int arms, int resources)
{
    // An arm pays a toll if it uses a resource this much faster than the pace, and would take this part of what is left.
    private const double FasterThanPace = 2, PartOfLeft = 0.01;

    private readonly double[] _table = new double[arms * (resources + 1)];
    private readonly double[] _capacity = new double[resources], _even = new double[resources];
    private MixSolver? _after;
    private Pacing? _pacing;
    private Reserve? _reserve;
    private Situation? _situation;
    private bool _paced;

    public MixSolver Solver { get; } = new(arms, resources);

    /// <summary>The means, with no reward for an arm that is not offered.</summary>
    public ReadOnlySpan<double> Table => _table;

    /// <summary>By resource, what is left for each unit of demand.</summary>
    public ReadOnlySpan<double> Capacity => _capacity;

    /// <summary>By resource, what one more unit would earn.</summary>
    public ReadOnlySpan<double> Prices => _paced ? _pacing!.Prices : Solver.Prices;

    /// <summary>The reward for each unit of demand.</summary>
    public double Value { get; private set; }

    public void Solve(Situation situation, double demand)
    {
        var posterior = situation.Posterior;
        posterior.Means.CopyTo(_table);
        for (int arm = 0; arm < arms; arm++)
        {
            _table[arm] = situation.IsOffered(arm) && !posterior.IsInert(arm) ? _table[arm] : 0;
            for (int entry = 1; entry <= resources && situation.Chronicle.IsAmended(arm); entry++)
            {
                _table[(entry * arms) + arm] *= situation.Caution(arm, entry);
            }
        }

        for (int resource = 0; resource < resources; resource++)
        {
            _even[resource] = _capacity[resource] = situation.Left(resource) / demand;
        }

        _situation = situation;
        _paced = situation.Spec.Serve != ServeRule.All && Pacing.IsNeeded(situation);
        if (_paced)
        {
            (_pacing ??= new Pacing(arms, resources)).Apportion(situation, _table, _capacity, Solver);
        }
        else if (situation.Spec.Serve == ServeRule.All)
        {
            (_reserve ??= new Reserve(arms, resources)).Find(situation, _table);
            _reserve.Keep(situation, _capacity);
            _capacity.CopyTo(_even, 0);
            Solver.Serving = _reserve.Serving;
        }

        Value = Solver.Solve(_table, _capacity);
    }

    /// <summary>The last period that the budgets which bind have to last for.</summary>
    public int Deadline()
    {
        int deadline = 0;
        for (int resource = 0; resource < resources; resource++)
        {
            deadline = Solver.Prices[resource] > 0 ? Math.Max(deadline, _situation!.Until(resource)) : deadline;
        }

        return deadline > 0 ? deadline : _situation!.Terms.LastInSight(_situation.Period);
    }

    public double Reward(int arm) => _table[arm];

    public double Use(int arm, int resource) => _table[((resource + 1) * arms) + arm];

    /// <summary>What the plan uses of a resource for each unit of demand.</summary>
    public double MeanUse(int resource)
    {
        double use = 0;
        for (int arm = 0; arm < arms; arm++)
        {
            use += Solver.Mix[arm] * Use(arm, resource);
        }

        return use;
    }

    /// <summary>The arm's reward less its use at the shadow prices.</summary>
    public double Surplus(int arm) => Solver.Surplus(_table, arm);

    /// <summary>What the plan loses at the shadow prices for each unit that is given to the arm.</summary>
    public double Gap(int arm) => Solver.DemandPrice - Surplus(arm);

    /// <summary>How many times faster than the pace the arm uses the resource that it strains most.</summary>
    public double Load(int arm)
    {
        double load = 0;
        for (int resource = 0; resource < resources; resource++)
        {
            load = Use(arm, resource) > load * _even[resource] ? Use(arm, resource) / _even[resource] : load;
        }

        return load;
    }

    /// <summary>
    /// Shadow prices hold only for small amounts. This is what giving the arm a part of the demand to come would cost beyond
    /// them, for each unit of that demand. It solves an LP, unless the amounts are small.
    /// </summary>
    public double Toll(int arm, double part)
    {
        // What the arm takes comes out of one window, whose demand is only some of that to come.
        double reach = 1, strain = 0;
        for (int resource = 0; resource < resources && _situation!.Terms.Refills; resource++)
        {
            double own = Math.Max(1e-12, _situation.DemandUpTo(_situation.Until(resource)).Mean / _situation.Remaining.Mean);
            double load = Use(arm, resource) / _even[resource];
            (reach, strain) = load > FasterThanPace && load / own > strain ? (own, load / own) : (reach, strain);
        }

        return reach * TollWithin(arm, part / reach);
    }

    private double TollWithin(int arm, double part)
    {
        if (part is <= 0 or > 0.9 || Load(arm) is var load && (load <= FasterThanPace || part * load <= PartOfLeft))
        {
            return 0;
        }

        _after ??= new MixSolver(arms, resources) { Serving = Solver.Serving };
        double before = _after.Solve(_table, _even), priced = Reward(arm) - _after.Surplus(_table, arm) + _after.DemandPrice;
        Span<double> left = stackalloc double[resources];
        for (int resource = 0; resource < resources; resource++)
        {
            left[resource] = Math.Max(0, _even[resource] - (part * Use(arm, resource))) / (1 - part);
        }

        double served = Math.Min(1, 1 / (part * load)), taken = before - ((1 - part) * _after.Solve(_table, left));
        return Math.Max(0, taken - (part * (priced - ((1 - served) * Reward(arm)))));
    }
}
