using Satchel.Learning;
using Satchel.Planning;

namespace Satchel.Policies;

/// <summary>
/// An arm that is not being played may have changed without a sign. It is probed when the chance of that, times what knowing
/// would still earn, covers what the probe costs. So probes fall in quiet periods, and stop toward the end.
/// </summary>
internal static class Probes
{
    /// <summary>What a change for the better is thought to be worth, as a part of what the plan earns.</summary>
    private const double Gain = 0.15;

    /// <summary>
    /// The chance of such a change while the campaign's age grows by a factor of e: with no reason to expect one, for an arm that
    /// has hardly ever earned, and in addition if every arm has been seen to change.
    /// </summary>
    private const double Hazard = 0.04, Revival = 0.1, Unsettled = 0.1;

    /// <summary>With no reason to expect a change, all probes together lose at most this part of what the plan earns.</summary>
    private const double Routine = 0.001;

    /// <summary>The chance that an arm changed when another did, and when its own max was amended.</summary>
    private const double Together = 0.07, Amended = 0.5;

    /// <summary>An arm goes back to a better regime this many times as readily as one per time that it has been away.</summary>
    private const double Rebound = 2.5;

    /// <summary>The successes that show a sizeable change, and that an arm is alive.</summary>
    private const double ToCompare = 30, ToRevive = 6;

    /// <summary>No probe is taken to lose less than this part of what the plan earns, since the loss is only estimated.</summary>
    private const double LeastLoss = 0.03;

    public static void Propose(Detours detours, Situation situation, MeanPlan means)
    {
        var upheaval = Upheaval.Of(situation);
        for (int arm = 0; arm < situation.Arms && situation.Outlook.Next.Mean > 0; arm++)
        {
            if (situation.IsOffered(arm) && situation.MaxReward(arm) > 0 && situation.Chronicle.RegimeOf(arm) is { } regime)
            {
                Propose(detours, situation, means, upheaval, regime, arm);
            }
        }
    }

    private static void Propose(
        Detours detours, Situation situation, MeanPlan means, in Upheaval upheaval, Regime regime, int arm)
    {
        var former = Former(situation, means, regime, arm);
        double max = situation.MaxReward(arm), loss = Math.Max(LeastLoss * means.Value, means.Gap(arm));
        double alive = former.Gain > 0 ? former.Rate : situation.Posterior.BestRate;
        bool failing = IsFailing(regime.Own(0), alive);
        double units = failing ? ToRevive / alive : ToCompare / Math.Max((means.Reward(arm) + loss) / max, 1e-9);
        if (situation.Evidence.Awaited(arm) >= units / 2)
        {
            return;
        }

        // The arm counts as seen when its latest probe's worth of units began, so a probe goes on until it is whole.
        double now = situation.Now.Position, seen = Math.Min(now, situation.Chronicle.HistoryOf(arm).StartOfLast(units));
        double unseen = situation.Outlook.Past * (now - seen) / Math.Max(1, now), aged = Math.Log((now + 1) / (seen + 1));

        // An arm that works but is far behind would need a large change to matter.
        bool amended = situation.Chronicle.IsAmended(arm);
        double reward = means.Reward(arm), near = failing || amended || reward == 0 ? 1 : Math.Pow(reward / (reward + loss), 2);
        double gain = near * Math.Min(Gain * means.Value, max - means.Solver.DemandPrice);
        double chance = Math.Min(Hazard * aged, 2 * Routine / Gain / situation.Arms)
            + (aged * (failing ? Revival : Unsettled * upheaval.Share));
        double back = Rebound * former.Gain * (now - seen) / Math.Max(1, now - regime.Start.Position + 1);

        // A change that can come at any time would wait for the next probe. One that came at a known time might never be found.
        double known = amended ? Amended : upheaval.Latest > seen && !failing ? Together : 0;
        double remaining = situation.Remaining.Mean;
        double worth = (((gain * Math.Min(1, chance)) + back) * Math.Min(unseen / 2, remaining)) + (gain * known * remaining / 2);
        detours.Consider(situation, means, arm, Detours.Rounded(situation, units), worth, loss, served: 1);
    }

    /// <summary>Whether it has had few successes, and far fewer than a working arm would have had.</summary>
    private static bool IsFailing(in Level own, double alive) =>
        own.Units * own.Rate < ToRevive && own.Units * alive > 1.5 * ((own.Units * own.Rate) + 1);

    /// <summary>What the plan would gain for each unit if the arm went back to a former regime, and its rate there.</summary>
    private static (double Gain, double Rate) Former(Situation situation, MeanPlan means, Regime regime, int arm)
    {
        (double Gain, double Rate) best = default;
        for (int back = 1; back <= 2 && regime.ChangedAt is not null; back++)
        {
            double rate = regime.Former(back, 0).Rate, gain = (rate * situation.MaxReward(arm)) - means.Solver.DemandPrice;
            for (int resource = 0; resource < situation.Resources; resource++)
            {
                double use = situation.Chronicle.IsTied(resource + 1) ? rate : regime.Former(back, resource + 1).Rate;
                gain -= means.Solver.Prices[resource] * use * situation.MaxUse(arm, resource);
            }

            best = gain > best.Gain ? (gain, rate) : best;
        }

        return best;
    }

    /// <summary>The share of the arms that have changed clearly, and the position of the latest such change.</summary>
    private readonly record struct Upheaval(double Share, double Latest)
    {
        public static Upheaval Of(Situation situation)
        {
            double changed = 0, latest = 0;
            for (int arm = 0; arm < situation.Arms; arm++)
            {
                if (situation.Chronicle.RegimeOf(arm) is { ChangedAt: { } at } regime)
                {
                    // An outage and its end are the arm's own affair, and say little of what the others did then.
                    bool outage = regime.Own(0).Rate == 0 || regime.Former(1, 0).Rate == 0;
                    (changed, latest) = (changed + 1, outage ? latest : Math.Max(latest, at.Position));
                }
            }

            return new Upheaval(changed / situation.Arms, latest);
        }
    }
}
