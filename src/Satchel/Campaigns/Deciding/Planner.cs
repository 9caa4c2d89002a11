using Satchel.Features;
using Satchel.Planning;
using Satchel.Policies;

namespace Satchel;

/// <summary>Asks the policy for a mix, makes sure that it is one, and logs it as a plan.</summary>
internal sealed class Planner(CampaignState state)
{
    /// <summary>Per request, a plan serves this part of the requests so far or of those to come, whichever are fewer.</summary>
    private const double Stride = 1.0 / 32;

    private const int MostRequests = 1024;

    private Choice _choice = new(0, 0);

    private bool ServesAll => state.Terms.Spec.Serve == ServeRule.All;

    /// <summary>A plan for the decision at hand alone.</summary>
    public Plan ForOne(int period, DateTimeOffset now, Offer offer, FeatureValues features) =>
        Log(Ask(period, now, offer.Has, features), now);

    /// <summary>A plan for many requests, which must not depend on what one of them excludes.</summary>
    public Plan ForMany(int period, DateTimeOffset now, Offer offer)
    {
        var plan = Ask(period, now, offer.IsUsable, features: []);
        return Log(plan with { Serves = state.Learner.Situation.PlanLife, Fallbacks = Fallbacks() }, now);
    }

    /// <summary>A plan for many requests that tells them apart by their features.</summary>
    public Plan ByFeatures(int period, DateTimeOffset now, Offer offer, FeaturePolicy policy) =>
        Log(policy.Plan(Enter(period, now, offer.IsUsable), state.Plan), now);

    private Situation Enter(int period, DateTimeOffset now, Func<int, bool> isOffered)
    {
        var situation = state.Learner.Situation;
        situation.Enter(period, state.Demand.OutlookFrom(period, now), state.Sequence + 1);
        double toCome = situation.DemandUpTo(situation.Deadline).Mean;
        situation.PlanLife = (int)Math.Clamp(Stride * Math.Min(state.Tally.Decisions, toCome), 1, MostRequests);
        for (int arm = 0; arm < situation.Arms; arm++)
        {
            situation.Offered[arm] = isOffered(arm);
        }

        return situation;
    }

    private Plan Ask(int period, DateTimeOffset now, Func<int, bool> isOffered, FeatureValues features)
    {
        var situation = Enter(period, now, isOffered);
        _choice = _choice.ClearedFor(situation.Arms, situation.Resources);
        situation.Features = features;
        state.Learner.Policy.Choose(situation, _choice);
        situation.Features = [];
        return new Plan(period, situation.Advice, Mix(situation), ShadowPrices());
    }

    private Plan Log(Plan plan, DateTimeOffset now)
    {
        state.Emit(new Planned(plan), now);
        return plan;
    }

    /// <summary>Whatever the policy says, an arm that is not on offer gets nothing.</summary>
    private ArmShare[] Mix(Situation situation)
    {
        var shares = _choice.Mix;
        foreach (double share in shares)
        {
            if (!double.IsFinite(share) || share < 0)
            {
                throw new InvalidOperationException($"{state.Learner.Policy.GetType().Name} gave a share of {share}.");
            }
        }

        if (ServesAll)
        {
            var reserve = new Reserve(situation.Arms, situation.Resources);
            reserve.Find(situation, situation.Posterior.Means);
            reserve.Mend(situation, shares);
        }

        double sum = 0;
        int count = 0;
        for (int arm = 0; arm < shares.Length; arm++)
        {
            if (arm < situation.Arms && !situation.IsOffered(arm))
            {
                shares[arm] = 0;
            }
            else if (shares[arm] > 0)
            {
                sum += shares[arm];
                count++;
            }
        }

        var mix = count > 0 ? new ArmShare[count] : [new ArmShare(Terms.None, 1)];
        for (int arm = 0, next = 0; next < count; arm++)
        {
            if (shares[arm] > 0)
            {
                mix[next++] = new ArmShare(arm == situation.Arms ? Terms.None : arm, shares[arm] / sum);
            }
        }

        return mix;
    }

    private double[] ShadowPrices() =>
        Array.ConvertAll(_choice.ShadowPrices.ToArray(), price => double.IsFinite(price) ? price : 0);

    private int[] Fallbacks()
    {
        double[] surplus = _choice.Surplus;
        var worthwhile = Enumerable.Range(0, surplus.Length).Where(arm => ServesAll || surplus[arm] >= 0);
        return [.. worthwhile.OrderByDescending(arm => surplus[arm])];
    }
}
