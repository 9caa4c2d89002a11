using Satchel.Learning;
using Satchel.Numerics;

namespace Satchel.Baseline;

/// <summary>
/// Estimates what the baseline would have earned under a <see cref="PlainCap"/>. The interval comes from replaying it again with
/// each source of doubt at its 95% bounds, so it follows the bend where a budget begins to bind.
/// </summary>
internal sealed class Comparison
{
    private const double Z95 = 1.96;

    /// <summary>Fewer units of the baseline than this say nothing, however alike they were.</summary>
    private const double LeastUnits = 30;

    /// <summary>An interval that holds 0, and is wider than this part of the reward, says nothing either.</summary>
    private const double Widest = 0.5;

    private readonly CampaignState _state;
    private readonly int _arm;
    private readonly Spell[] _spells;

    private Comparison(CampaignState state, int arm)
    {
        (_state, _arm) = (state, arm);
        var (learner, sample) = (state.Learner, state.Baseline.Requests);
        _spells = [.. state.Baseline.FormerSpells(arm), .. Spell.Of(state.Terms, learner.Chronicle, arm)];
        if (_spells.Length > 0 && learner.Features is { Requests.Count: > 0 } features)
        {
            var requests = sample.Kept.Count >= features.Requests.Count ? sample.Kept : features.Requests;
            _spells = ForAllRequests.Spells(features.Model, requests, arm, _spells, learner.ChangedAt(arm));
        }
    }

    private Terms Terms => _state.Terms;

    /// <param name="state">The campaign.</param>
    /// <param name="budgets">Its budgets now.</param>
    /// <param name="period">The period that they are of.</param>
    public static BaselineReport? Of(CampaignState state, BudgetStatus[] budgets, int period) =>
        state.Terms.Spec.Baseline is { } name ? new Comparison(state, state.Terms.IndexOfArm(name)).Report(budgets, period) : null;

    private BaselineReport Report(BudgetStatus[] budgets, int period)
    {
        var unknown = new BaselineReport(Terms.NameOf(_arm)) { Verdict = BaselineVerdict.TooLittleEvidence };
        var (served, earned, variance) = Earned();
        double demand = Math.Max(served, _state.Demand.Seen);
        if (demand <= 0 || _spells.Sum(spell => spell.Levels[0].Units) < LeastUnits)
        {
            return unknown;
        }

        var cap = new PlainCap(_state, budgets, period, demand);
        double reward = cap.Reward(Means(default));
        double[][] moves = [.. Doubts().Select(doubt => new[] { 0, Move(doubt), Move(doubt.Reversed()) })];
        double Move(Doubt doubt) => cap.Reward(Means(doubt)) - reward;
        double Reach(Func<double[], double> side) => Math.Sqrt(moves.Sum(move => side(move) * side(move)) + (Z95 * Z95 * variance));

        double gain = earned - reward, low = gain - Reach(move => move.Max()), high = gain + Reach(move => move.Min());
        double size = Math.Max(Math.Abs(earned), Math.Abs(reward)), rounding = 1e-6 * size;
        var verdict = low > rounding ? BaselineVerdict.Gain : high < -rounding ? BaselineVerdict.Loss : BaselineVerdict.Unclear;

        // Where only some rewards are known, the figures are in proportion to those, as the status's reward is.
        double known = (double)_state.Ledger.Reward, part = known > 0 && known < earned ? known / earned : 1;
        return !double.IsFinite(high - low) || (verdict == BaselineVerdict.Unclear && high - low > Widest * size)
            ? unknown
            : new(unknown.Arm)
            {
                Verdict = verdict,
                Reward = part * reward,
                Gain = part * gain,
                GainLow = part * low,
                GainHigh = part * high,
            };
    }

    /// <summary>The campaign's own reward. A unit whose reward is not known counts at its arm's mean.</summary>
    private (double Served, double Reward, double Variance) Earned()
    {
        var (learner, total) = (_state.Learner, (Served: 0.0, Reward: 0.0, Variance: 0.0));
        for (int arm = 0; arm < Terms.Arms.Length; arm++)
        {
            var rated = Rated.Of(learner.Chronicle.HistoryOf(arm)).Plus(_state.Baseline.Forgotten(arm));
            double served = learner.Evidence.Served(arm) + (Terms.PerRequest ? learner.Evidence.Awaited(arm) : 0);
            double unrated = Math.Max(0, served - rated.Units), max = Terms.Max[arm][0];
            double mean = (rated.Reward + (max / 2)) / (rated.Units + 1);
            double scatter = mean * Math.Max(0, max - mean) * learner.Chronicle.ClimateOf(0).Noise.Dispersion(arm);
            total.Served += served;
            total.Reward += rated.Reward + (unrated * (rated.Units > 0 ? rated.Reward / rated.Units : mean));
            total.Variance += scatter * unrated * (1 + (unrated / (rated.Units + 1)));
        }

        return total;
    }

    private IEnumerable<Doubt> Doubts()
    {
        int entries = Terms.Entries;
        var correlations = new Correlations(entries);
        correlations.Update(Terms, _state.Learner.Evidence);
        double[] factor = [.. correlations.Factor], drift = Drift();
        for (int source = 0; source < entries; source++)
        {
            double[] errors =
                [.. Enumerable.Range(0, entries).Select(entry => entry < source ? 0 : Z95 * factor[Triangle.Index(entry, source)])];
            yield return new Doubt { Errors = errors };
            yield return new Doubt { LogOdds = [.. errors.Zip(drift, (error, deviation) => error * deviation)] };
        }

        yield return new Doubt { Timing = 0.5 };
        yield return new Doubt { Tide = 0.5 };
    }

    /// <summary>By entry, how far the log-odds may have wandered, on average, while the baseline was not being played.</summary>
    private double[] Drift()
    {
        var chronicle = _state.Learner.Chronicle;
        var history = chronicle.HistoryOf(_arm);
        double now = Math.Max(1, chronicle.Latest.Position), cubes = 0;
        for (int index = 0; index <= history.Count; index++)
        {
            double from = index > 0 ? history[index - 1].End.Position : 0, to = index < history.Count ? history[index].Start.Position : now;
            cubes += Math.Pow(Math.Max(0, to - from), 3);
        }

        return [.. Enumerable.Range(0, Terms.Entries).Select(entry => Math.Sqrt(chronicle.ClimateOf(entry).Drift * cubes / 3) / now)];
    }

    private Action<Leg, double[]> Means(Doubt doubt)
    {
        double[][] rates = Array.ConvertAll(_spells, spell => Enumerable.Range(0, Terms.Entries)
            .Select(entry => Shifted(spell.RateAt(entry, doubt.Errors?[entry] ?? 0), doubt.LogOdds?[entry] ?? 0))
            .ToArray());
        bool hasTide = _state.Learner.Features is null;
        return (leg, unit) =>
        {
            // Between two spells, the change came at a time that nothing shows.
            int after = Array.FindIndex(_spells, spell => spell.LastPeriod >= leg.Middle) is >= 0 and var found ? found : rates.Length - 1;
            int before = leg.Middle < _spells[after].FirstPeriod ? Math.Max(0, after - 1) : after;
            double later = 0.5 + (doubt.Timing * Math.Sign(rates[after][0] - rates[before][0]));
            for (int entry = 0; entry < unit.Length; entry++)
            {
                double tide = hasTide ? Math.Pow(leg.Tide[entry], 1 + doubt.Tide) : 1;
                unit[entry] = Terms.Max[_arm][entry] * Math.Min(1, tide * double.Lerp(rates[before][entry], rates[after][entry], later));
            }
        };
    }

    private static double Shifted(double rate, double logOdds) => rate / (rate + ((1 - rate) * Math.Exp(-logOdds)));

    /// <summary>One way in which the estimates may be wrong.</summary>
    /// <param name="Errors">By entry, in standard errors.</param>
    /// <param name="LogOdds">By entry, what drift may have added.</param>
    /// <param name="Timing">From -0.5 to 0.5: whether the worse or the better spell held between two.</param>
    /// <param name="Tide">The part by which the tide was stronger.</param>
    private readonly record struct Doubt(double[]? Errors, double[]? LogOdds, double Timing, double Tide)
    {
        public Doubt Reversed() => new(Negated(Errors), Negated(LogOdds), -Timing, -Tide);

        private static double[]? Negated(double[]? values) => values?.Select(value => -value).ToArray();
    }
}
