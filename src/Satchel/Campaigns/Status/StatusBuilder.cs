using Satchel.Baseline;
using Satchel.Features;
using Satchel.Forecasting;
using Satchel.Planning;
using Satchel.Policies;

namespace Satchel;

/// <summary>
/// Reads a campaign's status. Prices and what will be left come from the LP on the estimates' means, with no draws.
/// </summary>
internal static class StatusBuilder
{
    public static CampaignStatus Build(CampaignState state, DateTimeOffset now, DateTimeOffset clock)
    {
        var spec = state.Terms.Spec;
        int next = state.FirstPeriodToCome(now);
        var outlook = state.Demand.OutlookFrom(next, now);
        var situation = state.Learner.Situation;
        situation.Enter(Math.Min(next, spec.Periods), outlook, state.Sequence);

        // A period that is decided but not settled is already counted in what is left of the budgets.
        situation.Covered = state.Demand.Covered(state.Open.All, next);
        for (int arm = 0; arm < situation.Arms; arm++)
        {
            situation.Offered[arm] = situation.Remaining.Mean > situation.Covered && !state.Terms.Arms[arm].Paused;
        }

        var shares = state.Plan?.Mix.ToDictionary(share => share.Arm, share => share.Share) ?? [];
        var advice = state.Demand.Advice;
        var (horizon, past) = (state.Terms.HorizonAt(next), spec.HasEnd ? outlook.Past : state.Demand.Seen);
        bool obeyed = advice is { Range: null } && outlook.Total == advice.Total;
        int period = Math.Min(spec.Periods + 1, state.PeriodAt(now));
        var byFeatures = state.Learner.Features is { } learner ? new FeatureStatus(situation, learner, state.Plan) : null;
        var budgets = Budgets(state, situation, period, next, byFeatures);
        ArmStatus[] arms = [.. spec.Arms.Select((_, arm) => ArmOf(state, situation, arm, shares.GetValueOrDefault(arm)))];
        return new CampaignStatus(spec.Name)
        {
            Decide = spec.Decide,
            Period = period,
            Periods = spec.Periods,
            Decisions = state.Tally.Decisions,
            Outcomes = state.Tally.Outcomes,
            Open = state.Open.Count,
            Expired = state.Tally.Expired,
            Unrated = state.Tally.Unrated,
            Flagged = state.Tally.Flagged,
            Reward = state.Ledger.Reward,
            DemandSeen = state.Demand.Seen,
            TotalDemand = obeyed ? new Forecast(outlook.Total) : situation.DemandUpTo(horizon).Plus(past),
            Advice = advice?.Total,
            AdviceLow = advice?.Range?.Low,
            AdviceHigh = advice?.Range?.High,
            Budgets = budgets,
            Arms = arms,
            Features = byFeatures?.Report(),
            Baseline = Comparison.Of(state, budgets, Math.Clamp(period, 1, spec.Periods)),
            Units = spec.Units,
            Warnings = new Warnings(state, arms, budgets, period, now, clock).Find(),
        };
    }

    private static BudgetStatus[] Budgets(
        CampaignState state, Situation situation, int period, int next, FeatureStatus? byFeatures)
    {
        double toCome = Math.Max(0, situation.Remaining.Mean - situation.Covered);
        var plan = new MeanPlan(situation.Arms, situation.Resources);
        plan.Solve(situation, toCome > 0 ? toCome : 1);
        var priced = toCome > 0 ? byFeatures : null;
        var report = new BudgetReport(state, situation, Math.Clamp(period, 1, state.Terms.Spec.Periods), next);
        return
        [
            .. Enumerable.Range(0, situation.Resources).Select(resource => priced is null
                ? report.Of(resource, plan.Prices[resource], plan.MeanUse(resource))
                : report.Of(resource, priced.ShadowPrices[resource], priced.MeanUse[resource])),
        ];
    }

    private static ArmStatus ArmOf(CampaignState state, Situation situation, int arm, double share) =>
        new(state.Terms.Arms[arm].Name)
        {
            Paused = situation.Terms.Arms[arm].Paused,
            Served = situation.Evidence.Served(arm),
            Share = share,
            ChangedAt = state.Learner.ChangedAt(arm),
            Reward = EstimateOf(situation, arm, 0),
            Guessed = situation.Terms.Range[arm][0] > 0 && !situation.Posterior.IsTried(arm, 0),
            Used = situation.Terms.UnitAllowance[arm].ToDictionary(
                max => max.Resource, max => EstimateOf(situation, arm, situation.Terms.IndexOfResource(max.Resource) + 1)),
        };

    private static Estimate EstimateOf(Situation situation, int arm, int entry)
    {
        var posterior = situation.Posterior;
        double mean = posterior.Mean(arm, entry);
        double max = situation.Terms.Max[arm][entry], reach = Forecast.Z80 * posterior.Deviation(arm, entry);
        return new Estimate(mean, Math.Max(situation.Terms.Least(arm, entry), mean - reach), Math.Min(max, mean + reach));
    }
}
