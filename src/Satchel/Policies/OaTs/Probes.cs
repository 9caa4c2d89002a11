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
    /// The chance of such a change while the campaign's age grows by a factor of e: with no reason to expect one, for the arms
    /// that have hardly ever earned together, and in addition if every arm has been seen to change.
    /// </summary>
    private const double Hazard = 0.04, Revival = 0.1, Unsettled = 0.1;

    /// <summary>
    /// With no reason to expect a change, all probes together lose about this part of what the plan earns. After some periods it
    /// falls with their root, to a part of itself: arms that have stood still for long are likely to go on so.
    /// </summary>
    private const double Routine = 0.002, Young = 200, LeastRoutine = 0.25;

    /// <summary>The chance that an arm changed when another did, and when there is a sign of its own.</summary>
    private const double Together = 0.07, Hinted = 0.4;

    /// <summary>
    /// An arm that collapsed a time t ago comes back at a rate of this over t, at first; after a mere shift, at a part of that.
    /// </summary>
    private const double Rebound = 2.5, Shift = 0.2;

    /// <summary>The successes that hint at a sizeable change, and that show an arm to be alive.</summary>
    private const double ToCompare = 8, ToRevive = 6;

    /// <summary>
    /// No probe is taken to lose less than this part of what the plan or the arm earns, since the loss is only estimated.
    /// </summary>
    private const double LeastLoss = 0.03;

    public static void Propose(Detours detours, Situation situation, MeanPlan means)
    {
        var upheaval = Upheaval.Of(situation);
        for (int arm = 0; arm < situation.Arms && situation.Outlook.Next.Mean > 0; arm++)
        {
            if (situation.IsOffered(arm) && situation.MaxReward(arm) > 0 && situation.Chronicle.RegimeOf(arm) is { } regime)
            {
                Propose(detours, new Suspect(situation, means, regime, arm), upheaval);
            }
        }
    }

    private static void Propose(Detours detours, in Suspect suspect, in Upheaval upheaval)
    {
        var (situation, means, regime, arm) = suspect;
        var (history, former) = (situation.Chronicle.HistoryOf(arm), suspect.BetterPast());
        double max = situation.MaxReward(arm), reward = means.Reward(arm);
        double loss = Math.Max(LeastLoss * Math.Max(means.Value, reward), means.Gap(arm));
        double alive = former.Gain > 0 ? former.Rate : suspect.RateIfWorking();
        bool failing = IsFailing(regime.Own(0), alive);
        double units = failing ? ToRevive / alive : ToCompare / Math.Max((reward + loss) / max, 1e-9);
        if (situation.Evidence.Awaited(arm) >= units / 2)
        {
            return;
        }

        // The arm counts as seen when its latest probe's worth of units began, so a probe goes on until it is whole.
        int latest = history.StartOfLast(units);
        double now = situation.Now.Position, seen = Math.Min(now, history[latest].Position);
        double unseen = situation.Outlook.Past * (now - seen) / Math.Max(1, now), aged = Math.Log((now + 1) / (seen + 1));

        // An arm that works but is far behind would need a large change to matter.
        double gain = Math.Min(Gain * means.Value, max - means.Solver.DemandPrice);
        double near = reward > 0 ? Math.Pow(reward / (reward + loss), 2) : 1;
        double dead = 1 / ((1 + (regime.Own(0).Units * regime.Own(0).Rate)) * Math.Max(1, upheaval.Failing));
        double routine = Routine * Math.Clamp(Math.Sqrt(Young / situation.Period), LeastRoutine, 1);
        double chance = Math.Min(Hazard * aged, 2 * routine / Gain / situation.Arms)
            + (aged * (failing ? Revival * dead : Unsettled * near * upheaval.Share));

        // A collapse is likelier to end than a shift is, and an absence that outlasts the good times is likely to be for good.
        double collapse = former.Gain > 0 ? Math.Max(Shift, Math.Pow(1 - (regime.Own(0).Rate / former.Rate), 3)) : 0;
        double away = Math.Max(1, now - regime.Start.Position + 1), good = (regime.Start.Position / 2.0) + (now / 100);
        double back = former.Gain * Rebound * collapse * (now - seen) / away * good / (good + away);

        // A change that can come at any time would wait for the next probe. One that came at a known time might never be found.
        bool hinted = situation.Chronicle.IsAmended(arm) || history[latest].IsPrior || (failing && upheaval.Revived > seen)
            || suspect.HasDoneWellFrom(latest);
        double known = hinted ? Hinted : upheaval.Latest > seen ? near * Together : 0, remaining = situation.Remaining.Mean;
        double worth = (((gain * Math.Min(1, chance)) + back) * Math.Min(unseen / 2, remaining)) + (gain * known * remaining / 2);
        detours.Consider(situation, means, arm, Detours.Rounded(situation, units), worth, loss, served: 1);
    }

    /// <summary>Whether it has had few successes, and far fewer than a working arm would have had.</summary>
    private static bool IsFailing(in Level own, double alive) =>
        own.Units * own.Rate < ToRevive && own.Units * alive > 1.5 * ((own.Units * own.Rate) + 1);

    /// <summary>
    /// The share of the arms that have changed clearly; how many are failing; the position of the latest change that was no
    /// outage or end of one; and that of the latest end of one, which says something only of other arms that are down.
    /// </summary>
    private readonly record struct Upheaval(double Share, int Failing, double Latest, double Revived)
    {
        public static Upheaval Of(Situation situation)
        {
            double changed = 0, latest = 0, revived = 0;
            int failing = 0;
            for (int arm = 0; arm < situation.Arms; arm++)
            {
                failing += IsFailing(situation.Posterior.Own(arm, 0), situation.Posterior.BestRate) ? 1 : 0;
                if (situation.Chronicle.RegimeOf(arm) is { ChangedAt: { } at } regime)
                {
                    bool works = regime.Own(0).Rate > 0, worked = regime.Former(1, 0).Rate > 0;
                    latest = works && worked ? Math.Max(latest, at.Position) : latest;
                    revived = works && !worked ? Math.Max(revived, at.Position) : revived;
                    changed++;
                }
            }

            return new Upheaval(changed / situation.Arms, failing, latest, revived);
        }
    }
}
