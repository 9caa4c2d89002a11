using Satchel.Planning;

namespace Satchel.Policies;

/// <summary>
/// An arm that has had a few units is believed to cost about what the others do, and a split commits a whole period to that.
/// So an arm's share grows no faster than its evidence, where being wrong would take a sizeable part of a budget.
/// </summary>
internal static class Stakes
{
    /// <summary>The part of what is left of a budget that one period may stake on an arm's being cheap.</summary>
    private const double Stake = 0.005;

    /// <summary>An arm may always have this many times the units that it has had.</summary>
    private const double Growth = 3;

    /// <summary>What an arm could cost: its own mean, after this many more units at its max.</summary>
    private const double Dear = 2;

    /// <summary>Moves what is too much to <c>none</c>, if the mix idles anyway, or else to better known arms.</summary>
    public static void Limit(Span<double> mix, Situation situation, MeanPlan means)
    {
        if (situation.Spec.Decide != DecideMode.Split)
        {
            return;
        }

        Span<double> most = stackalloc double[situation.Arms];
        double excess = 0, safe = 0;
        for (int arm = 0; arm < most.Length; arm++)
        {
            most[arm] = mix[arm] > 0 ? MostUnits(situation, means, arm) / situation.PlanUnits : 0;
            excess += mix[arm] > most[arm] ? mix[arm] - most[arm] : 0;
            safe += most[arm] >= 1 ? mix[arm] : 0;
        }

        bool idles = mix[^1] > 0;
        if (excess > 0 && (idles || safe > 0))
        {
            for (int arm = 0; arm < most.Length; arm++)
            {
                mix[arm] = Math.Min(mix[arm], most[arm]) + (!idles && most[arm] >= 1 ? excess * mix[arm] / safe : 0);
            }

            mix[^1] += idles ? excess : 0;
        }
    }

    private static double MostUnits(Situation situation, MeanPlan means, int arm)
    {
        double most = double.PositiveInfinity;
        for (int resource = 0; resource < situation.Resources; resource++)
        {
            var own = situation.Posterior.Own(arm, resource + 1);
            double could = situation.MaxUse(arm, resource) * ((own.Units * own.Rate) + Dear) / (own.Units + Dear);
            if (could > means.Use(arm, resource) && !situation.Chronicle.IsTied(resource + 1))
            {
                double affordable = Stake * situation.Left(resource) / (could - means.Use(arm, resource));
                most = Math.Min(most, Math.Max(Growth * own.Units, affordable));
            }
        }

        return most;
    }
}
