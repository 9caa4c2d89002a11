using static Satchel.Numerics.Dense;

namespace Satchel.Features;

/// <summary>
/// The Gaussian posterior of one block of weights on every arm: a single cell, or all the shapes of a number. Given what they
/// share the arms are independent, so the precision is a block arrow, and the work grows only as fast as the arms.
/// </summary>
internal sealed class BlockSolver(List<Learning.CurveTerm> curve)
{
    private const int Most = Knots.Shapes;

    private static readonly double[] One = [1];

    private readonly int _arms = curve[0].Values.Length;
    private readonly double[] _loadings = [.. curve[0].Values.SelectMany((_, arm) => curve.Select(term => term.Values[arm]))];

    // By arm: its weights' covariance and mean if the shared part were known to be 0.
    private readonly double[] _covariances = new double[curve[0].Values.Length * Most * Most];
    private readonly double[] _means = new double[curve[0].Values.Length * Most];

    private readonly double[] _shared = new double[Math.Max(curve.Count * curve.Count, 9 * Most * Most)];
    private readonly double[] _pull = new double[Math.Max(curve.Count, 3 * Most)];
    private readonly double[] _sharedMeans = new double[Math.Max(curve.Count, 3 * Most)];
    private readonly double[] _ownPrecision = new double[Most];

    /// <summary>Solves the block that starts at a cell.</summary>
    /// <param name="term">Has the prior and the present effects.</param>
    /// <param name="first">The block's first cell.</param>
    /// <param name="knots">A number's knots, or null for a single cell.</param>
    /// <param name="moments">By cell and arm, the evidence.</param>
    /// <param name="trust">By arm, one over its dispersion.</param>
    /// <param name="modes">Gets, by cell and arm, the effects at the posterior's mode.</param>
    /// <param name="assess">Whether to set the term's variances too, and to show the weights to the prior's scales.</param>
    public void Solve(Term term, int first, Knots? knots, Moments[] moments, double[] trust, double[] modes, bool assess)
    {
        var block =
            new Block(term, first, knots?.Count ?? 1, knots is null ? 1 : Most, term.Prior.Factors(curve), knots?.Basis ?? One);
        int width = block.Width, size = block.Factors * width;
        var shared = _shared.AsSpan(0, size * size);
        shared.Clear();
        _pull.AsSpan(0, size).Clear();
        for (int shape = 0; shape < width; shape++)
        {
            _ownPrecision[shape] = 1 / term.Prior.OwnScale(block.KindOf(shape)).Variance;
            for (int factor = 0; factor < block.Factors; factor++)
            {
                double deviation = curve[factor].Deviation;
                shared[((factor * width) + shape) * (size + 1)] =
                    1 / (term.Prior.FactorScale(block.KindOf(shape), factor) is { } scale
                    ? scale.Variance * (factor == 0 ? 1 : deviation * deviation)
                    : deviation * deviation);
            }
        }

        for (int arm = 0; arm < _arms; arm++)
        {
            Eliminate(block, arm, moments, trust[arm]);
        }

        Invert(shared, size);
        for (int i = 0; i < size; i++)
        {
            _sharedMeans[i] = Dot(shared.Slice(i * size, size), _pull);
            if (assess && term.Prior.FactorScale(block.KindOf(i % width), i / width) is { } scale)
            {
                double unit = i < width ? 1 : curve[i / width].Deviation;
                scale.Observe(_sharedMeans[i] / unit, shared[i * (size + 1)] / (unit * unit));
            }
        }

        for (int arm = 0; arm < _arms; arm++)
        {
            Substitute(block, arm, modes, assess);
        }
    }

    /// <summary>Integrates an arm's own weights out, and adds what its evidence then says of the shared ones.</summary>
    private void Eliminate(in Block block, int arm, Moments[] moments, double trust)
    {
        int width = block.Width, size = block.Factors * width;
        var covariance = _covariances.AsSpan(arm * width * width, width * width);
        Span<double> pull = stackalloc double[Most], spread = stackalloc double[Most];
        covariance.Clear();
        double[] effects = block.Term.Effects;
        for (int cell = 0, at = (block.First * _arms) + arm; cell < block.Cells; cell++, at += _arms)
        {
            ref var own = ref moments[at];
            double target = own.Gradient + (own.Precision * effects[at]);
            var shapes = block.Shapes(cell);
            for (int i = 0; i < width; i++)
            {
                spread[i] = own.Precision * shapes[i];
            }

            if (cell > 0)
            {
                target += moments[at - _arms].Coupling * effects[at - _arms];
                AddScaled(spread[..width], block.Shapes(cell - 1), moments[at - _arms].Coupling);
            }

            if (cell < block.Cells - 1)
            {
                target += own.Coupling * effects[at + _arms];
                AddScaled(spread[..width], block.Shapes(cell + 1), own.Coupling);
            }

            for (int i = 0; i < width; i++)
            {
                pull[i] += trust * shapes[i] * target;
                AddScaled(covariance.Slice(i * width, width), spread, trust * shapes[i]);
            }
        }

        for (int i = 0; i < width; i++)
        {
            covariance[i * (width + 1)] += _ownPrecision[i];
        }

        Invert(covariance, width);
        var loadings = _loadings.AsSpan(arm * curve.Count, block.Factors);
        for (int i = 0; i < width; i++)
        {
            double mean = _means[(arm * width) + i] = Dot(covariance.Slice(i * width, width), pull);
            for (int j = 0; j < width; j++)
            {
                spread[j] = _ownPrecision[i] * ((i == j ? 1 : 0) - (covariance[(i * width) + j] * _ownPrecision[j]));
            }

            for (int k = 0; k < loadings.Length; k++)
            {
                _pull[(k * width) + i] += loadings[k] * _ownPrecision[i] * mean;
                for (int l = 0; l < loadings.Length; l++)
                {
                    AddScaled(_shared.AsSpan((((k * width) + i) * size) + (l * width), width), spread, loadings[k] * loadings[l]);
                }
            }
        }
    }

    /// <summary>Finds an arm's weights, now that the shared ones are known.</summary>
    private void Substitute(in Block block, int arm, double[] modes, bool assess)
    {
        int width = block.Width;
        var covariance = _covariances.AsSpan(arm * width * width, width * width);
        var loadings = _loadings.AsSpan(arm * curve.Count, block.Factors);
        Span<double> common = stackalloc double[Most], weights = stackalloc double[Most], passed = stackalloc double[Most * Most];
        for (int k = 0; k < loadings.Length; k++)
        {
            AddScaled(common[..width], _sharedMeans.AsSpan(k * width), loadings[k]);
        }

        // `passed` is how much of a move in the shared part reaches the arm's weights.
        for (int i = 0; i < width; i++)
        {
            for (int j = 0; j < width; j++)
            {
                passed[(i * width) + j] = covariance[(i * width) + j] * _ownPrecision[j];
            }

            weights[i] = _means[(arm * width) + i] + Dot(passed.Slice(i * width, width), common);
        }

        for (int cell = 0; cell < block.Cells; cell++)
        {
            modes[((block.First + cell) * _arms) + arm] = Dot(block.Shapes(cell), weights);
        }

        if (assess)
        {
            AddScaled(weights[..width], common, -1);
            Assess(block, arm, passed, weights);
        }
    }

    private void Assess(in Block block, int arm, ReadOnlySpan<double> passed, ReadOnlySpan<double> own)
    {
        int width = block.Width, size = block.Factors * width;
        var covariance = _covariances.AsSpan(arm * width * width, width * width);
        var loadings = _loadings.AsSpan(arm * curve.Count, block.Factors);
        Span<double> common = stackalloc double[Most * Most], cross = stackalloc double[Most];
        for (int i = 0; i < width; i++)
        {
            for (int k = 0; k < loadings.Length; k++)
            {
                for (int l = 0; l < loadings.Length; l++)
                {
                    var row = _shared.AsSpan((((k * width) + i) * size) + (l * width));
                    AddScaled(common.Slice(i * width, width), row, loadings[k] * loadings[l]);
                }
            }
        }

        for (int i = 0; i < width; i++)
        {
            for (int j = 0; j < width; j++)
            {
                cross[j] = Dot(passed.Slice(i * width, width), common[(j * width)..]);
            }

            for (int j = 0; j < width; j++)
            {
                covariance[(i * width) + j] += Dot(cross[..width], passed[(j * width)..]);
            }

            double variance = covariance[i * (width + 1)] + common[i * (width + 1)] - (2 * cross[i]);
            block.Term.Prior.OwnScale(block.KindOf(i)).Observe(own[i], variance);
        }

        for (int cell = 0; cell < block.Cells; cell++)
        {
            var shapes = block.Shapes(cell);
            double variance = 0;
            for (int i = 0; i < width; i++)
            {
                variance += shapes[i] * Dot(shapes, covariance[(i * width)..]);
            }

            block.Term.Variances[((block.First + cell) * _arms) + arm] = Math.Max(0, variance);
        }
    }

    private readonly record struct Block(Term Term, int First, int Cells, int Width, int Factors, double[] Basis)
    {
        public ReadOnlySpan<double> Shapes(int cell) => Basis.AsSpan(cell * Width, Width);

        public int KindOf(int shape) => Width == 1 ? TermPrior.Single : shape == 0 ? TermPrior.Slope : TermPrior.Bend;
    }
}
