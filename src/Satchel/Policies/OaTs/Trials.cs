using Satchel.Planning;

namespace Satchel.Policies;

/// <summary>
/// What is believed of an arm with few outcomes comes from the other arms, and could be wrong in a way that no draw shows. So it
/// gets a trial of its own if that is cheap, or if the chance of its being far better pays for one.
/// </summary>
internal static class Trials
{
    /// <summary>The part of what the campaign has still to earn that trials may take without a reason.</summary>
    private const double Affordable = 0.01;

    /// <summary>A trial is long enough for this many successes at the rate at which the arm would break even.</summary>
    private const double ToSpeak = 1.5;

    /// <summary>
    /// Draws miss most where a reward is divided by an unknown use, so such an arm stays on trial for this many.
    /// </summary>
    private const double ToBeKnown = 8;

    /// <summary>A trial shows far less than all there is to know, and the draws might have found it anyway.</summary>
    private const double Margin = 5;

    /// <summary>No trial is taken to cost less than this part of what the plan earns.</summary>
    private const double LeastLoss = 0.01;

    public static void Propose(Detours detours, Situation situation, MeanPlan means)
    {
        int waiting = 0;
        for (int arm = 0; arm < situation.Arms; arm++)
        {
            waiting += IsWaiting(situation, means, arm) ? 1 : 0;
        }

        for (int arm = 0; arm < situation.Arms; arm++)
        {
            // Someone who adds an arm or forgets its past wants it tried, so it goes first and need not be cheap.
            if (IsWaiting(situation, means, arm) && situation.IsNewcomer(arm))
            {
                detours.Take(arm, situation.PlanUnits, urgency: double.MaxValue);
            }
            else if (CouldPay(situation, means, arm) && !situation.Posterior.IsInert(arm))
            {
                Propose(detours, situation, means, arm, waiting);
            }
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
        if (untried > 0 && (tried == 0 || situation.WholePeriods))
        {
            for (int arm = 0; arm < situation.Arms; arm++)
            {
                mix[arm] += posterior.IsTried(arm, 0) ? 0 : mix[^1] * mix[arm] / untried;
            }

            mix[^1] = 0;
        }
    }

    private static void Propose(Detours detours, Situation situation, MeanPlan means, int arm, int waiting)
    {
        var own = situation.Posterior.Own(arm, 0);
        double breakEven = (means.Reward(arm) + means.Gap(arm) - situation.Terms.Min[arm]) / situation.Terms.Range[arm][0];
        double rate = Math.Clamp(Math.Max(breakEven, own.Rate), 1e-9, 1), awaited = situation.Evidence.Awaited(arm);
        if (own.Units * rate >= (situation.Posterior.HasOwnUse(arm) ? ToBeKnown : ToSpeak / 2) || awaited * rate >= 1)
        {
            return;
        }

        // Per period, the allowance cuts a trial short if the arm uses much.
        bool wholePeriods = situation.WholePeriods;
        double mostLoad = wholePeriods && own.Units == 0 ? Allowances.TrialPeriods : double.PositiveInfinity;
        var prospect = Prospect.Of(situation, means, arm, mostLoad);
        double remaining = situation.Remaining.Mean, units = Detours.Rounded(situation, Math.Max(ToSpeak / rate, own.Units));
        double loss = Math.Max(prospect.Loss, LeastLoss * means.Value), served = Math.Min(1, mostLoad / means.Load(arm));
        detours.Consider(situation, means, arm, units, prospect.Gain * (remaining - units) / Margin, loss, served);

        double spare = Affordable * remaining / waiting / Math.Max(1, served * means.Load(arm));
        if (IsWaiting(situation, means, arm) && spare >= Detours.Rounded(situation, 0))
        {
            detours.Take(arm, Detours.LargestShare * Math.Min(spare, situation.PlanUnits / waiting), urgency: 1);
        }
    }

    private static bool CouldPay(Situation situation, MeanPlan means, int arm) =>
        situation.IsOffered(arm) && situation.MaxReward(arm) > means.Solver.DemandPrice;

    private static bool IsWaiting(Situation situation, MeanPlan means, int arm) =>
        !situation.Posterior.IsTried(arm, 0) && !situation.Evidence.IsAwaited(arm) && CouldPay(situation, means, arm);
}
