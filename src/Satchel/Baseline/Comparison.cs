namespace Satchel.Baseline;

/// <summary>
/// Sets a campaign's reward beside what its baseline would have earned in a <see cref="CappedReplay"/>. The interval comes from
/// replaying again with each doubt at its bounds, so it follows the bend where a budget begins to bind.
/// </summary>
internal static class Comparison
{
    /// <summary>An interval that holds 0, and is wider than this part of the reward, says nothing.</summary>
    private const double Widest = 0.5;

    /// <param name="state">The campaign.</param>
    /// <param name="budgets">Its budgets now.</param>
    /// <param name="period">The period that they are of.</param>
    public static BaselineReport? Of(CampaignState state, BudgetStatus[] budgets, int period)
    {
        if (state.Terms.Spec.Baseline is not { } name)
        {
            return null;
        }

        var unknown = new BaselineReport(name) { Verdict = BaselineVerdict.TooLittleEvidence };
        var (served, earned, variance) = Earned(state);
        double demand = Math.Max(served, state.Demand.Seen);
        if (demand <= 0 || Belief.Of(state, state.Terms.IndexOfArm(name)) is not { } belief)
        {
            return unknown;
        }

        var replay = new CappedReplay(state, budgets, period, demand);
        var (reward, units) = replay.Run(belief.Means(default));
        double Move(Doubt doubt) => replay.Run(belief.Means(doubt)).Reward - reward;
        double[][] moves = [.. belief.Doubts().Select(doubt => new[] { 0, Move(doubt), Move(doubt.Reversed()) })];
        double Reach(Func<double[], double> side) =>
            Math.Sqrt(moves.Sum(move => Math.Pow(side(move), 2)) + (Belief.Z95 * Belief.Z95 * variance));

        double gain = earned - reward, low = gain - Reach(move => move.Max()), high = gain + Reach(move => move.Min());
        double size = Math.Max(Math.Abs(earned), Math.Abs(reward)), rounding = 1e-6 * size;
        var verdict = low > rounding ? BaselineVerdict.Gain : high < -rounding ? BaselineVerdict.Loss : BaselineVerdict.Unclear;

        // Where only some rewards are known, the figures are in proportion to those, as the status's reward is.
        double part = (double)state.Ledger.Reward / earned is > 0 and < 1 and var known ? known : 1;
        return !double.IsFinite(high - low) || (verdict == BaselineVerdict.Unclear && high - low > Widest * size)
            ? unknown
            : new(name)
            {
                Verdict = verdict,
                Reward = part * reward,
                Share = Math.Min(1, units / demand),
                Gain = part * gain,
                GainLow = part * low,
                GainHigh = part * high,
            };
    }

    /// <summary>The campaign's own reward. A unit whose reward is not known counts at its arm's mean.</summary>
    private static (double Served, double Reward, double Variance) Earned(CampaignState state)
    {
        var (terms, learner, total) = (state.Terms, state.Learner, (Served: 0.0, Reward: 0.0, Variance: 0.0));
        for (int arm = 0; arm < terms.Arms.Length; arm++)
        {
            var (min, max) = (terms.Min[arm], terms.Max[arm][0]);
            var rated = Rated.Of(learner.Chronicle.HistoryOf(arm), min).Plus(state.Baseline.Forgotten(arm));
            double served = learner.Evidence.Served(arm) + (terms.PerRequest ? learner.Evidence.Awaited(arm) : 0);
            double unrated = Math.Max(0, served - rated.Units), guess = (rated.Reward + ((min + max) / 2)) / (rated.Units + 1);
            double scatter = Math.Max(0, (guess - min) * (max - guess)) * learner.Chronicle.ClimateOf(0).Noise.Dispersion(arm);
            total.Served += served;
            total.Reward += rated.Reward + (unrated * (rated.Units > 0 ? rated.Reward / rated.Units : guess));
            total.Variance += scatter * unrated * (1 + (unrated / (rated.Units + 1)));
        }

        return total;
    }
}
