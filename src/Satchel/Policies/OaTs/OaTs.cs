using Satchel.Forecasting;
using Satchel.Planning;

namespace Satchel.Policies;

/// <summary>
/// The default policy, described in docs/oa-ts.md: Thompson sampling on the budget that is left over the demand still to come. It
/// keeps nothing between choices but scratch space, so a correction or a restart cannot leave it out of step.
/// </summary>
internal sealed class OaTs : IPolicy
{
    private const int Draws = 8;
    private const double FullSpreadAt = 9;
    private const double Lasting = 0.5;
    private const double LeastSpread = 0.05;
    private const double MostAheadOfPace = 1.5;

    private Scratch? _scratch;

    public void Choose(Situation situation, Choice choice)
    {
        if (_scratch?.Terms != situation.Terms)
        {
            _scratch = new Scratch(situation.Terms);
        }

        var scratch = _scratch;
        var means = scratch.Means;
        means.Solve(situation, situation.Remaining.Mean);
        means.Prices.CopyTo(choice.ShadowPrices);
        double useful = UsefulFor(situation);
        for (int arm = 0; arm < situation.Arms; arm++)
        {
            // An arm that shares the mix with `none` has a surplus of 0, which rounding must not push below it.
            choice.Surplus[arm] = means.Surplus(arm) + (1e-9 * means.Reward(arm));
            scratch.Spreads[arm] = Spread(situation, arm, useful);
        }

        scratch.Sampler.Prepare(situation, scratch.Spreads);
        scratch.Lumps.Clear();
        scratch.Solver.Serving = means.Solver.Serving;
        for (int draw = 0; draw < Draws; draw++)
        {
            var mix = BestMix(situation, scratch, scratch.Sampler.Draw(situation.Seeded));
            for (int arm = 0; arm < mix.Length; arm++)
            {
                choice.Mix[arm] += mix[arm] / Draws;
            }
        }

        if (choice.Mix[^1] is > 0 and < 1 && !situation.WholePeriods && Slack.ServesAll(choice.Mix, situation, means))
        {
            Serve(choice.Mix, 1);
        }

        RunAheadOfIdling(choice.Mix, situation.DemandUpTo(means.Deadline()));
        SpendInLastPeriod(choice.Mix, situation, means);
        Stakes.Limit(choice.Mix, situation, means);
        scratch.Detours.Clear();
        Trials.Propose(scratch.Detours, situation, means);
        Probes.Propose(scratch.Detours, situation, means);
        scratch.Detours.AddTo(choice.Mix, situation);
        Trials.InPlaceOfWaiting(choice.Mix, situation);
    }

    /// <summary>
    /// Budget that is kept by idling earns no more later than it would now, and nothing if demand falls short. So the arms take
    /// over as much of the share of <c>none</c> as would spend the budget under the low forecast.
    /// </summary>
    private static void RunAheadOfIdling(Span<double> mix, Forecast remaining)
    {
        double served = 1 - mix[^1];
        if (mix[^1] > 0 && served > 0 && remaining.Low < remaining.Mean)
        {
            Serve(mix, Math.Min(1, served * Math.Min(MostAheadOfPace, remaining.Mean / remaining.Low)));
        }
    }

    /// <summary>There is nothing left to save for, and one draw of <c>none</c> would forfeit all that is left.</summary>
    private static void SpendInLastPeriod(Span<double> mix, Situation situation, MeanPlan means)
    {
        if (IsLastPeriod(situation, means) && mix[^1] is > 0 and < 1)
        {
            Serve(mix, 1);
        }
    }

    /// <summary>Whether one arm is to have all of a period after which the budgets that bind are gone, or refill.</summary>
    private static bool IsLastPeriod(Situation situation, MeanPlan means) =>
        situation.WholePeriods && means.Deadline() == situation.Period;

    /// <summary>Scales the arms' shares to a total, and leaves the rest to <c>none</c>.</summary>
    private static void Serve(Span<double> mix, double total)
    {
        double factor = total / (1 - mix[^1]);
        foreach (ref double share in mix)
        {
            share *= factor;
        }

        mix[^1] = 1 - total;
    }

    /// <summary>
    /// Plain Thompson sampling explores as if the campaign never ended. What is learnt about an arm pays only on the demand to
    /// come, so its draws narrow with the logarithm of that demand over what it has had, as Lai's finite-horizon bounds do.
    /// </summary>
    private static double Spread(Situation situation, int arm, double useful)
    {
        double remaining = situation.Remaining.Mean;
        double oneDecision = situation.Terms.PerRequest ? 1 : remaining / situation.PeriodsLeft;
        double toLearnFor = Math.Log(1 + (useful / (situation.Posterior.Units(arm) + oneDecision)));
        return Math.Clamp(Math.Sqrt(toLearnFor / FullSpreadAt), LeastSpread, 1);
    }

    /// <summary>
    /// The demand that what is learnt now will serve. Where arms drift, that is a part of what is still remembered.
    /// </summary>
    private static double UsefulFor(Situation situation)
    {
        double remembered = 0;
        for (int arm = 0; arm < situation.Arms; arm++)
        {
            remembered += situation.Posterior.Units(arm);
        }

        bool drifts = situation.Chronicle.ClimateOf(0).Drift > 0;
        return drifts ? Math.Min(situation.Remaining.Mean, Lasting * remembered) : situation.Remaining.Mean;
    }

    private static ReadOnlySpan<double> BestMix(Situation situation, Scratch scratch, Span<double> drawn)
    {
        bool wholePeriods = situation.WholePeriods;
        if (situation is { Terms.Refills: true, Spec.Serve: ServeRule.Worthwhile } && IsLastPeriod(situation, scratch.Means))
        {
            return scratch.Lumps.BestAlone(drawn, scratch.Means.Capacity);
        }

        scratch.Lumps.Charge(drawn);
        do
        {
            scratch.Solver.Solve(drawn, scratch.Means.Capacity);
        }
        while (wholePeriods && scratch.Lumps.ChargeNewcomers(situation, scratch.Means, scratch.Solver.Mix, drawn));
        return scratch.Solver.Mix;
    }

    private sealed class Scratch(Terms terms)
    {
        public Terms Terms { get; } = terms;

        public MeanPlan Means { get; } = new(terms.Arms.Length, terms.Resources.Length);

        public MixSolver Solver { get; } = new(terms.Arms.Length, terms.Resources.Length);

        public PosteriorSampler Sampler { get; } = new(terms.Arms.Length, terms.Entries);

        public Lumps Lumps { get; } = new(terms.Arms.Length);

        public Detours Detours { get; } = new(terms.Arms.Length);

        public double[] Spreads { get; } = new double[terms.Arms.Length];
    }
}
