using Satchel.Policies;

namespace Satchel.Planning;

/// <summary>
/// The LP on the posterior's means: the budget that is left, spread over the demand still to come, with no exploring.
/// </summary>
internal sealed class MeanPlan(int arms, int resources)
{
    private readonly double[] _table = new double[arms * (resources + 1)];
    private readonly double[] _capacity = new double[resources];

    public MixSolver Solver { get; } = new(arms, resources);

    /// <summary>The means, with no reward for an arm that is not offered.</summary>
    public ReadOnlySpan<double> Table => _table;

    /// <summary>By resource, what is left for each unit of demand.</summary>
    public ReadOnlySpan<double> Capacity => _capacity;

    /// <summary>The reward for each unit of demand.</summary>
    public double Value { get; private set; }

    public void Solve(Situation situation, double demand)
    {
        situation.Posterior.Means.CopyTo(_table);
        for (int arm = 0; arm < arms; arm++)
        {
            _table[arm] = situation.IsOffered(arm) ? _table[arm] : 0;
        }

        for (int resource = 0; resource < resources; resource++)
        {
            _capacity[resource] = situation.Left(resource) / demand;
        }

        Value = Solver.Solve(_table, _capacity);
    }

    public double Reward(int arm) => _table[arm];

    public double Use(int arm, int resource) => _table[((resource + 1) * arms) + arm];

    /// <summary>The arm's reward less its use at the shadow prices.</summary>
    public double Surplus(int arm) => Solver.Surplus(_table, arm);
}
