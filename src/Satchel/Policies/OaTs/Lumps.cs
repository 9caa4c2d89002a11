using Satchel.Planning;

namespace Satchel.Policies;

/// <summary>
/// The LP may want a sliver of an expensive arm, but a per-period decision plays it for a whole period. Shadow prices hold only
/// for small amounts, so such an arm is charged what its period would really take from the rest of the campaign.
/// </summary>
internal sealed class Lumps(int arms, int resources)
{
    // An arm is looked at if it uses a resource this much faster than the pace, and a period would take this part of what is
    // left.
    private const double FasterThanPace = 2;
    private const double PartOfLeft = 0.01;

    private readonly MixSolver _solver = new(arms, resources);
    private readonly double[] _capacity = new double[resources];
    private readonly bool[] _assessed = new bool[arms];
    private readonly double[] _charges = new double[arms];

    /// <summary>Starts a plan.</summary>
    public void Clear()
    {
        Array.Clear(_assessed);
        Array.Clear(_charges);
    }

    /// <summary>Lowers drawn rewards by the charges that are known.</summary>
    public void Charge(Span<double> rewards)
    {
        for (int arm = 0; arm < arms; arm++)
        {
            rewards[arm] = double.MaxNative(0, rewards[arm] - _charges[arm]);
        }
    }

    /// <summary>
    /// Charges the arms that a mix is the first to use, and says whether any was. Each costs an LP, so others wait.
    /// </summary>
    public bool ChargeNewcomers(Situation situation, MeanPlan means, ReadOnlySpan<double> mix, Span<double> rewards)
    {
        bool charged = false;
        for (int arm = 0; arm < arms; arm++)
        {
            if (mix[arm] > 0 && !_assessed[arm])
            {
                _assessed[arm] = true;
                _charges[arm] = Assess(situation, means, arm);
                rewards[arm] = Math.Max(0, rewards[arm] - _charges[arm]);
                charged |= _charges[arm] > 0;
            }
        }

        return charged;
    }

    /// <summary>
    /// For each unit: what the plan is worth now less what it is worth after the period, beyond what the prices say.
    /// </summary>
    private double Assess(Situation situation, MeanPlan means, int arm)
    {
        // An untried arm is held back by its trial allowance. Where demand is worth nothing, an allowance that runs out loses
        // nothing.
        double period = situation.Outlook.Next.Mean / situation.Remaining.Mean;
        if (period is <= 0 or > 0.9 || !situation.Posterior.IsTried(arm, 0) || means.Solver.DemandPrice <= 0)
        {
            return 0;
        }

        bool lumpy = false;
        double served = 1;
        for (int resource = 0; resource < resources; resource++)
        {
            double use = means.Use(arm, resource), pace = means.Capacity[resource];
            lumpy |= use > FasterThanPace * pace && period * use > PartOfLeft * pace;
            served = period * use > pace ? Math.Min(served, pace / (period * use)) : served;
            _capacity[resource] = Math.Max(0, pace - (period * use)) / (1 - period);
        }

        if (!lumpy)
        {
            return 0;
        }

        double taken = (means.Value - ((1 - period) * _solver.Solve(means.Table, _capacity))) / period;
        double priced = means.Reward(arm) - means.Surplus(arm) + means.Solver.DemandPrice;
        return Math.Max(0, taken - priced + ((1 - served) * means.Reward(arm)));
    }
}
