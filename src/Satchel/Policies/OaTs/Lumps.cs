using Satchel.Planning;

namespace Satchel.Policies;

/// <summary>
/// The LP may want a sliver of an expensive arm, but a per-period decision plays it for a whole period. Shadow prices hold only
/// for small amounts, so such an arm is charged what its period would really take from the rest of the campaign.
/// </summary>
internal sealed class Lumps(int arms)
{
    private readonly bool[] _assessed = new bool[arms];
    private readonly double[] _charges = new double[arms], _alone = new double[arms + 1];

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
            rewards[arm] -= _charges[arm];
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
                rewards[arm] -= _charges[arm];
                charged |= _charges[arm] > 0;
            }
        }

        return charged;
    }

    /// <summary>
    /// In a window's last period, no later one can make up the rest of a mix. This is the arm that earns most before it runs out.
    /// </summary>
    public ReadOnlySpan<double> BestAlone(ReadOnlySpan<double> table, ReadOnlySpan<double> capacity)
    {
        var (best, most) = (arms, 0.0);
        for (int arm = 0; arm < arms; arm++)
        {
            double served = 1;
            for (int resource = 0; resource < capacity.Length; resource++)
            {
                double use = table[((resource + 1) * arms) + arm];
                served = use * served > capacity[resource] ? capacity[resource] / use : served;
            }

            (best, most) = served * table[arm] > most ? (arm, served * table[arm]) : (best, most);
        }

        Array.Clear(_alone);
        _alone[best] = 1;
        return _alone;
    }

    /// <summary>The toll for each unit of the period.</summary>
    private static double Assess(Situation situation, MeanPlan means, int arm)
    {
        // An untried arm is held back by its trial allowance. Where demand is worth nothing, an allowance that runs out loses
        // nothing.
        double period = situation.Outlook.Next.Mean / situation.Remaining.Mean;
        bool charged = period > 0 && situation.Posterior.IsTried(arm, 0) && means.Solver.DemandPrice > 0;
        return charged ? means.Toll(arm, period) / period : 0;
    }
}
