using Satchel.Features;
using Satchel.Learning;

namespace Satchel.Baseline;

/// <summary>
/// With features an arm gets the requests that suit it, so its own outcomes flatter it. The model says what it would do for all.
/// </summary>
internal sealed class ForAllRequests(FeatureModel model, int arm)
{
    /// <summary>Errors for different requests partly cancel: their mean errs by this part of a typical one.</summary>
    private const double Shared = 0.6;

    /// <summary>The model's priors pull toward the requests that the arm got. This part of its correction is in doubt.</summary>
    private const double OfCorrection = 0.2;

    /// <summary>No choice of requests explains a reward below this part of the model's: the arm was down.</summary>
    private const double Down = 0.25;

    /// <summary>The requests are looked at in this many runs, in case their mix has shifted.</summary>
    private const int Runs = 6;

    /// <summary>The model knows the arm only as it now is. Before its latest change, its own outcomes count as much.</summary>
    /// <param name="requests">A sample of all requests.</param>
    /// <param name="own">The spells of the arm's own outcomes.</param>
    /// <param name="changed">The period of its latest change, or 0.</param>
    public Spell[] Spells(IReadOnlyList<SampledRequest> requests, Spell[] own, int changed)
    {
        Spell[] before = [.. own.Where(spell => spell.FirstPeriod < changed)];
        var seen = own.Skip(Math.Min(before.Length, own.Length - 1)).Aggregate((sum, spell) => sum.Plus(spell));
        Spell[] runs = [.. requests.OrderBy(each => each.Period).Chunk(((requests.Count - 1) / Runs) + 1).Select(Predicted)];
        var (doubt, all) = (Doubt(requests), runs.Aggregate((sum, run) => sum.Plus(run)));
        Spell[] modelled =
        [
            .. Spell.Joined(runs).Select(spell => spell with
            {
                Levels = [.. spell.Levels.Select((level, entry) => Widened(level, doubt[entry], all.At(entry), seen.At(entry)))],
            }),
        ];
        Spell Modelled(int period) => Array.FindLast(modelled, spell => spell.FirstPeriod <= period) ?? modelled[0];

        var earlier = before.Select(spell => Between(spell, Modelled(spell.FirstPeriod), changed - 1));
        var later = modelled.SkipWhile(spell => spell != Modelled(changed)).Select(spell => spell with
        {
            FirstPeriod = Math.Max(changed, spell.FirstPeriod),
            LastPeriod = Math.Max(changed, spell.LastPeriod),
        });
        return [.. earlier, .. later];
    }

    /// <summary>The priors also pull toward the other arms, so the model is no surer than the arm's own outcomes.</summary>
    private static Level Widened(Level level, double doubt, Level all, Level seen) => WithVariance(
        level.Rate,
        VarianceOf(level) + Math.Pow(Shared * doubt, 2) + Math.Pow(OfCorrection * (all.Rate - seen.Rate), 2)
            + VarianceOf(seen));

    private static Spell Between(Spell own, Spell modelled, int last)
    {
        static Level Halfway(Level seen, Level predicted) => seen.Worth <= 0 ? predicted : WithVariance(
            (seen.Rate + predicted.Rate) / 2, Math.Pow((seen.Rate - predicted.Rate) / 4, 2) + VarianceOf(predicted));

        bool IsDown(int entry) => own.At(entry) is { Worth: > 0 } seen && seen.Rate < Down * modelled.At(entry).Rate;

        var levels = modelled.Levels.Select((predicted, entry) =>
            IsDown(0) && IsDown(entry) ? own.At(entry) : Halfway(own.At(entry), predicted));
        return new(own.FirstPeriod, Math.Min(own.LastPeriod, last), [.. levels]);
    }

    private static double VarianceOf(Level level) => level.Worth > 0 ? level.Variance / level.Worth : 0;

    private static Level WithVariance(double rate, double variance) =>
        new(rate, rate * (1 - rate) / Math.Max(variance, 1e-100), Units: 0);

    /// <summary>The mean prediction for some requests, with the error that comes from their being a sample.</summary>
    private Spell Predicted(SampledRequest[] run) => new(run[0].Period, run[^1].Period, ByEntry(run, beliefs =>
    {
        double mean = beliefs.Average(belief => belief.Share), variance = beliefs.Average(each => Math.Pow(each.Share - mean, 2));
        return WithVariance(mean, Math.Max(variance, 1e-4 * mean * (1 - mean)) / beliefs.Length);
    }));

    /// <summary>By entry, the deviation of a typical request's prediction.</summary>
    private double[] Doubt(IReadOnlyList<SampledRequest> requests) => ByEntry(
        requests, beliefs => beliefs.Average(each => each.Share * (1 - each.Share) * Math.Sqrt(Math.Abs(each.LogOddsVariance))));

    private T[] ByEntry<T>(IReadOnlyList<SampledRequest> requests, Func<(double Share, double LogOddsVariance)[], T> sumUp)
    {
        Cell[][] coded = [.. requests.Select(request => Coded(request.Features))];
        return [.. Enumerable.Range(0, model.Regressions.Count).Select(entry => sumUp(Array.ConvertAll(coded, cells =>
        {
            var (logOdds, variance) = model.Predictor.LogOdds(cells, entry, arm);
            return (Regression.Share(logOdds), variance);
        })))];
    }

    private Cell[] Coded(FeatureValues request)
    {
        var cells = new Cell[model.Encoder.Codings.Count];
        model.Encoder.Encode(request, cells);
        return cells;
    }
}
