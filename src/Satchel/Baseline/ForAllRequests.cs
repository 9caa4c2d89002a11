using Satchel.Features;
using Satchel.Learning;

namespace Satchel.Baseline;

/// <summary>
/// With features an arm gets the requests that suit it, so its own outcomes flatter it. The model says what it would do for all.
/// </summary>
internal static class ForAllRequests
{
    /// <summary>
    /// The model's errors for different requests partly cancel: their mean is taken to err by this part of a typical one.
    /// </summary>
    private const double Shared = 0.6;

    /// <summary>The model's priors pull toward the requests that the arm did get. This part of its correction is in doubt.</summary>
    private const double OfCorrection = 0.2;

    /// <summary>The model knows the arm only as it now is. Before its latest change, its own outcomes count as much.</summary>
    public static Spell[] Spells(FeatureModel model, IReadOnlyCollection<FeatureValues> requests, int arm, Spell[] own, int? changed)
    {
        Cell[][] coded = [.. requests.Select(request => Coded(model, request))];
        Spell[] before = [.. own.Where(spell => spell.FirstPeriod < changed)];
        var latest = own.Skip(Math.Min(before.Length, own.Length - 1));
        Level[] present =
        [
            .. from entry in Enumerable.Range(0, model.Regressions.Count)
               let seen = latest.Aggregate(default(Level), (sum, spell) => sum.Plus(spell.Levels.ElementAtOrDefault(entry)))
               select Predicted(model, coded, arm, entry, seen),
        ];
        var earlier = before.Select(spell =>
            new Spell(spell.FirstPeriod, Math.Min(spell.LastPeriod, changed!.Value - 1), [.. spell.Levels.Zip(present, Between)]));
        return [.. earlier, new Spell(changed ?? 1, int.MaxValue, present)];
    }

    private static Cell[] Coded(FeatureModel model, FeatureValues request)
    {
        var cells = new Cell[model.Encoder.Codings.Count];
        model.Encoder.Encode(request, cells);
        return cells;
    }

    private static Level Predicted(FeatureModel model, Cell[][] requests, int arm, int entry, Level seen)
    {
        double sum = 0, squares = 0, doubt = 0;
        foreach (var cells in requests)
        {
            var (logOdds, variance) = model.Predictor.LogOdds(cells, entry, arm);
            double share = Regression.Share(logOdds);
            (sum, squares) = (sum + share, squares + (share * share));
            doubt += share * (1 - share) * Math.Sqrt(Math.Abs(variance));
        }

        double mean = sum / requests.Length, ofSample = Math.Max(0, (squares / requests.Length) - (mean * mean)) / requests.Length;
        double ofModel = Math.Pow(Shared * doubt / requests.Length, 2) + Math.Pow(OfCorrection * (mean - seen.Rate), 2);
        return WithVariance(mean, ofSample + ofModel, seen.Units);
    }

    private static Level Between(Level own, Level model) => own.Worth <= 0 ? model : WithVariance(
        (own.Rate + model.Rate) / 2, Math.Pow((own.Rate - model.Rate) / 4, 2) + (model.Variance / model.Worth), own.Units);

    private static Level WithVariance(double rate, double variance, double units) =>
        new(rate, rate * (1 - rate) / Math.Max(variance, 1e-100), units);
}
