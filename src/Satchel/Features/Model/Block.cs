using Satchel.Learning;

namespace Satchel.Features;

/// <summary>
/// Cells of a term whose weights are solved for together: one cell with one weight, or a number's knots with a weight for each
/// shape. The weights that arms share go by factor, which is a term of the curve across arms, then by shape.
/// </summary>
internal readonly struct Block(Term term, int first, Knots? knots, int factors)
{
    private static readonly double[] One = [1];

    private readonly double[] _basis = knots?.Basis ?? One;

    public Term Term => term;

    public int First => first;

    public int Cells { get; } = knots?.Count ?? 1;

    /// <summary>The weights of one arm.</summary>
    public int Width { get; } = knots is null ? 1 : Knots.Shapes;

    public int Factors => factors;

    /// <summary>The weights that arms share.</summary>
    public int Size => factors * Width;

    public ReadOnlySpan<double> Shapes(int cell) => _basis.AsSpan(cell * Width, Width);

    /// <summary>In a matrix of the shared weights, where a factor and a shape meet another factor's first shape.</summary>
    public int Place(int factor, int shape, int other) => (((factor * Width) + shape) * Size) + (other * Width);

    public PriorScale OwnScale(int shape) => term.Prior.OwnScale(KindOf(shape));

    /// <summary>A shared weight's prior deviation is the unit times that of the scale, if it has one.</summary>
    public (PriorScale? Scale, double Unit) SharedScale(int weight, List<CurveTerm> curve)
    {
        var (factor, shape) = Math.DivRem(weight, Width);
        return term.Prior.FactorScale(KindOf(shape), factor, curve[factor].Deviation);
    }

    private int KindOf(int shape) => Width == 1 ? TermPrior.Single : shape == 0 ? TermPrior.Slope : TermPrior.Bend;
}
