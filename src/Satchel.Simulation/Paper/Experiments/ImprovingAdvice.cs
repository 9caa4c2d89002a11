namespace Satchel.Simulation.Paper;

/// <summary>
/// Corollary 3.3 and Theorem 4.3: when the advice's relative error falls like t^(-α), OA-UCB's regret grows like T^(1 - α), until
/// the √T of learning the arms takes over. It runs on Lemma 3.1's steady instance, with advice that is too low and too high.
/// </summary>
internal sealed class ImprovingAdvice
{
    /// <summary>How far a fitted exponent may be from the predicted one: the bounds hide logarithms and constants.</summary>
    public const double Tolerance = 0.1;

    private const double FirstError = 0.5;

    private readonly int[] _horizons;
    private readonly Dictionary<(double Alpha, int Periods), Trial[]> _pairs = [];

    public ImprovingAdvice(Bench bench, PaperSize size)
    {
        _horizons = size.LongHorizons;
        foreach (var (alpha, periods) in Alphas.SelectMany(_ => _horizons, (alpha, periods) => (alpha, periods)))
        {
            _pairs[(alpha, periods)] =
            [
                bench.Add(periods, runs: 1, () => Advised(periods, alpha, -FirstError)),
                bench.Add(periods, runs: 1, () => Advised(periods, alpha, FirstError)),
            ];
        }
    }

    public static IReadOnlyList<double> Alphas { get; } = [0, 0.1, 0.25, 0.5, 1];

    public static double Predicted(double alpha) => Math.Max(1 - alpha, 0.5);

    /// <summary>By horizon, under the worse of the two kinds of advice.</summary>
    public Curve RegretAt(double alpha) =>
        Curve.Of(FormattableString.Invariant($"α = {alpha}"), _horizons, periods => Trial.WorstRegret(_pairs[(alpha, periods)]));

    public Claim LowerBound() => new(
        "Corollary 3.3",
        "If the advice's error falls like t^(-α), regret grows at least like the larger of √T and T^(1-α).",
        FormattableString.Invariant($"values of α have a fitted exponent no more than {Tolerance} below the predicted one"),
        [.. Alphas.Select(alpha => RegretAt(alpha).Exponent >= Predicted(alpha) - Tolerance)]);

    public Claim UpperBound() => new(
        "Theorem 4.3",
        "OA-UCB's regret grows no faster than the larger of √T and T^(1-α), up to logarithms.",
        FormattableString.Invariant($"values of α have a fitted exponent no more than {Tolerance} above the predicted one"),
        [.. Alphas.Select(alpha => RegretAt(alpha).Exponent <= Predicted(alpha) + Tolerance)]);

    /// <summary>The true total is T, so the advice of period t is T·(1 + error·t^(-α)).</summary>
    private static Scenario Advised(int periods, double alpha, double error) => HardInstances.Lemma31(periods, falls: false) with
    {
        Advice = [.. Enumerable.Range(1, periods).Select(period => periods * (1 + (error * Math.Pow(period, -alpha))))],
    };
}
