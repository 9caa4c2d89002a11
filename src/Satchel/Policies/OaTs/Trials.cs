using Satchel.Planning;

namespace Satchel.Policies;

/// <summary>
/// What is believed of an untried arm comes from the other arms, and could be wrong in a way that no draw shows. So each arm gets
/// one trial of its own, if that is cheap and its max shows that it could pay.
/// </summary>
internal static class Trials
{
    /// <summary>The part of the demand to come that trials may take.</summary>
    private const double Affordable = 0.01;

    /// <summary>Where traffic can be divided, trials get at most this share of it.</summary>
    private const double LargestShare = 1.0 / 3;

    public static void AddTo(Span<double> mix, Situation situation, MeanPlan means)
    {
        int waiting = 0, added = 0;
        for (int arm = 0; arm < situation.Arms; arm++)
        {
            bool due = IsDue(situation, means, arm);
            waiting += due ? 1 : 0;
            added += due && situation.WasAdded(arm) ? 1 : 0;
        }

        if (waiting == 0)
        {
            return;
        }

        // Someone who adds an arm to a running campaign wants it tried, so it goes first and need not be cheap.
        bool addedOnly = added > 0;
        int trials = addedOnly ? added : waiting;
        double affordable = Affordable * situation.Remaining.Mean / situation.Outlook.Next.Mean;
        double share = ShareOfTrials(situation, trials, periods: addedOnly ? double.PositiveInfinity : affordable);
        for (int arm = 0; arm < mix.Length; arm++)
        {
            bool onTrial = arm < situation.Arms && IsDue(situation, means, arm) && (!addedOnly || situation.WasAdded(arm));
            mix[arm] = ((1 - share) * mix[arm]) + (onTrial ? share / trials : 0);
        }
    }

    /// <summary>
    /// A draw may keep the budget because it fears an untried arm's cost. Waiting teaches nothing and a trial's allowance is
    /// small, so the untried arms of the mix take over the share of <c>none</c>.
    /// </summary>
    public static void InPlaceOfWaiting(Span<double> mix, Situation situation)
    {
        if (situation.Spec.Decide == DecideMode.PerRequest || mix[^1] == 0)
        {
            return;
        }

        var posterior = situation.Posterior;
        double untried = 0, tried = 0;
        for (int arm = 0; arm < situation.Arms; arm++)
        {
            if (posterior.IsTried(arm, 0))
            {
                tried += mix[arm];
            }
            else
            {
                untried += mix[arm];
            }
        }

        // Split arms share one allowance, which an untried arm must not take from those that are known to earn.
        if (untried > 0 && (tried == 0 || situation.Spec.Decide == DecideMode.PerPeriod))
        {
            for (int arm = 0; arm < situation.Arms; arm++)
            {
                mix[arm] += posterior.IsTried(arm, 0) ? 0 : mix[^1] * mix[arm] / untried;
            }

            mix[^1] = 0;
        }
    }

    /// <summary>The share of the traffic that trials get, when so many periods' worth of demand can be spared for them.</summary>
    private static double ShareOfTrials(Situation situation, int trials, double periods)
    {
        if (situation.Spec.Decide == DecideMode.PerPeriod)
        {
            return periods >= trials ? 1 : 0;
        }

        return LargestShare * Math.Min(1, periods);
    }

    private static bool IsDue(Situation situation, MeanPlan means, int arm) =>
        situation.Evidence[arm].Observations(0) == 0
        && situation.IsOffered(arm)
        && !situation.Evidence.IsAwaited(arm)
        && situation.MaxReward(arm) > means.Solver.DemandPrice;
}
