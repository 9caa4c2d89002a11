using Satchel.Reports;
using Satchel.Reports.Charts;
using Satchel.Simulation.Paper;
using static Satchel.Cli.Reports.PaperFigures;

namespace Satchel.Cli.Reports;

/// <summary>The paper's lemmas and theorems, each measured beside its bound.</summary>
internal static class TheoryFigures
{
    private static readonly Axis LongHorizon = Horizon with { Log = true };

    public static Figure NoAdvice(NoAdvice lemma) => new("lemma-3-1-no-advice", new LineChart(
        "Lemma 3.1. Regret with and without advice",
        LongHorizon,
        new("Regret / T, on the worse of the two instances"),
        [.. lemma.WithoutAdvice.Select(Marked), Marked(lemma.WithAdvice) with { Ink = Ink.Red }])
    {
        References = [new("Bound without advice, 1/32", Simulation.Paper.NoAdvice.Bound)],
    });

    public static Figure WrongAdvice(WrongAdvice theorem) => new("theorem-3-2-wrong-advice", new LineChart(
        $"Theorem 3.2. The price of wrong advice, at T = {Readable.Number(theorem.Periods)}",
        new("Error of the advice, ε / Q̂") { Covers = [0] },
        new("Regret, on the worse of the two instances"),
        [.. theorem.Regret.Select(Marked), Marked(theorem.WithExactAdvice) with { Ink = Ink.Red }, Bound(theorem.LowerBound)]));

    public static Figure RegretGrowth(ImprovingAdvice corollary) => new("corollary-3-3-regret", new LineChart(
        "OA-UCB's regret when the advice's error falls like t^(−α)",
        LongHorizon,
        new("Regret") { Log = true },
        [.. ImprovingAdvice.Alphas.Select(corollary.RegretAt).Select(Marked)]));

    public static Figure Exponents(ImprovingAdvice corollary)
    {
        var alphas = ImprovingAdvice.Alphas;
        var fitted = Curve.Of("Fitted", alphas, alpha => new(corollary.RegretAt(alpha).Exponent));
        var predicted = Curve.Of("Predicted, max(1 − α, ½)", alphas, alpha => new(ImprovingAdvice.Predicted(alpha)));
        var tolerance = new Interval(
            [.. predicted.Y.Select(y => y.Mean - ImprovingAdvice.Tolerance)],
            [.. predicted.Y.Select(y => y.Mean + ImprovingAdvice.Tolerance)],
            "Tolerance");
        return new("corollary-3-3-slopes", new LineChart(
            "Fitted slopes beside the predicted ones",
            new("α"),
            new("Slope of ln regret against ln T"),
            [Marked(fitted), Bound(predicted) with { Interval = tolerance }]));
    }

    public static Figure Coverage(Coverage lemma)
    {
        double[] widths = [.. lemma.CoinFlips.Select(each => -Math.Log(each.Delta))];
        return new("lemma-4-2-confidence-bounds", new LineChart(
            "Lemma 4.2. How often a confidence interval holds",
            new("L = ln(1/δ), the width of the bounds") { Log = true },
            new("Intervals that hold (%)"),
            [
                Marked(Held("The paper's outcomes", lemma.PaperOutcomes)),
                Marked(Held("Outcomes of 0 or 1", lemma.CoinFlips)),
                Bound(Curve.Of("Promised, 1 − 3δ", widths, width => new(100 * Math.Max(0, 1 - (3 * Math.Exp(-width)))))),
            ])
        {
            Caption = "Each point is taken at the number of samples where the intervals hold least often.",
        });

        Curve Held(string name, IEnumerable<Misses> misses) =>
            new(name, widths, [.. misses.Select(each => new Measure(100 * (1 - each.WorstRate)))]);
    }

    private static Series Bound(Curve curve) => Marked(curve) with { Stroke = Stroke.Dashed, Ink = Ink.Plain, Interval = null };
}
