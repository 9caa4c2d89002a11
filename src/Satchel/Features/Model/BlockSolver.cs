using System.Runtime.Intrinsics;
using Satchel.Learning;
using Satchel.Numerics;
using Four = System.Runtime.Intrinsics.Vector256<double>;

namespace Satchel.Features;

/// <summary>
/// The Gaussian posterior of one block of weights on every arm: a single cell, or all the shapes of a number. Given what they
/// share the arms are independent, so the precision is a block arrow, and the work grows only as fast as the arms. They are
/// taken four at a time, one to a lane.
/// </summary>
internal sealed class BlockSolver
{
    private const int Most = Knots.Shapes;

    private readonly List<CurveTerm> _curve;
    private readonly ArmLanes _lanes;

    // By group of arms: the curve's terms, and the weights' covariance and mean if the shared part were known to be 0.
    private readonly Four[] _loadings, _covariances, _means;

    // The shared weights' precision, later their covariance; and what pulls on them, later their mean.
    private readonly Four[] _precisionSums, _pullSums;
    private readonly double[] _shared, _pull, _sharedMeans;

    private readonly Four[] _ownPrecision = new Four[Most];
    private readonly Four[] _passed = new Four[Most * Most], _common = new Four[Most * Most];
    private readonly Four[] _first = new Four[Most], _second = new Four[Most], _weights = new Four[Most];

    public BlockSolver(List<CurveTerm> curve)
    {
        (_curve, _lanes) = (curve, new ArmLanes(curve[0].Values.Length));
        int groups = _lanes.Groups;
        _loadings =
            [.. Enumerable.Range(0, groups).SelectMany(group => curve.Select(term => _lanes.Load(term.Values, 0, group)))];
        (_covariances, _means) = (new Four[groups * Most * Most], new Four[groups * Most]);
        int size = Math.Max(curve.Count, TermPrior.MostFactors * Most);
        (_precisionSums, _pullSums) = (new Four[size * size], new Four[size]);
        (_shared, _pull, _sharedMeans) = (new double[size * size], new double[size], new double[size]);
    }

    /// <summary>Solves a block.</summary>
    /// <param name="block">Its term has the prior and the present effects.</param>
    /// <param name="moments">By cell and arm, the evidence.</param>
    /// <param name="trust">By arm, one over its dispersion.</param>
    /// <param name="modes">Gets, by cell and arm, the effects at the posterior's mode.</param>
    /// <param name="assess">Whether to set the term's variances too, and to show the weights to the prior's scales.</param>
    public void Solve(in Block block, Moments[] moments, double[] trust, double[] modes, bool assess)
    {
        _precisionSums.AsSpan(0, block.Size * block.Size).Clear();
        _pullSums.AsSpan(0, block.Size).Clear();
        for (int group = 0; group < _lanes.Groups; group++)
        {
            SetOwnPrecision(block, group);
            FitAlone(block, group, moments, _lanes.Load(trust, 0, group));
            Eliminate(block, group);
        }

        SolveShared(block, assess);
        for (int group = 0; group < _lanes.Groups; group++)
        {
            SetOwnPrecision(block, group);
            Substitute(block, group, modes);
            if (assess)
            {
                Assess(block, group);
            }
        }
    }

    private void SetOwnPrecision(in Block block, int group)
    {
        var leeway = _lanes.Load(block.Term.Leeway, block.First, group);
        for (int shape = 0; shape < block.Width; shape++)
        {
            _ownPrecision[shape] = Four.One / (Vector256.Create(block.OwnScale(shape).Variance) + leeway);
        }
    }

    /// <summary>Finds the arms' own weights as if they shared nothing.</summary>
    private void FitAlone(in Block block, int group, Moments[] moments, Four trust)
    {
        int width = block.Width;
        var covariance = _covariances.AsSpan(group * width * width, width * width);
        Span<Four> pull = _first.AsSpan(0, width), spread = _second.AsSpan(0, width);
        covariance.Clear();
        pull.Clear();
        Four couplingBefore = default, effectBefore = default, effect = _lanes.Load(block.Term.Effects, block.First, group);
        for (int cell = 0; cell < block.Cells; cell++)
        {
            var (gradient, precision, coupling) = _lanes.Load(moments, block.First + cell, group);
            int next = Math.Min(cell + 1, block.Cells - 1);
            var effectAfter = next > cell ? _lanes.Load(block.Term.Effects, block.First + next, group) : effect;
            var target = trust * (gradient + (couplingBefore * effectBefore) + (precision * effect) + (coupling * effectAfter));
            var shapes = block.Shapes(cell);
            ReadOnlySpan<double> before = block.Shapes(Math.Max(0, cell - 1)), after = block.Shapes(next);
            for (int i = 0; i < width; i++)
            {
                pull[i] += shapes[i] * target;
                spread[i] = trust * ((before[i] * couplingBefore) + (shapes[i] * precision) + (after[i] * coupling));
            }

            for (int i = 0; i < width; i++)
            {
                Dense.AddScaled(covariance.Slice(i * width, width), spread, Vector256.Create(shapes[i]));
            }

            (couplingBefore, effectBefore, effect) = (coupling, effect, effectAfter);
        }

        for (int i = 0; i < width; i++)
        {
            covariance[i * (width + 1)] += _ownPrecision[i];
        }

        Dense.Invert(covariance, width);
        for (int i = 0; i < width; i++)
        {
            _means[(group * width) + i] = Dense.Dot(pull, covariance[(i * width)..]);
        }
    }

    /// <summary>Integrates the arms' own weights out, and adds what their evidence then says of the shared ones.</summary>
    private void Eliminate(in Block block, int group)
    {
        int width = block.Width;
        var loadings = _loadings.AsSpan(group * _curve.Count, block.Factors);
        for (int i = 0; i < width; i++)
        {
            for (int j = 0; j < width; j++)
            {
                var passed = _covariances[(((group * width) + i) * width) + j] * _ownPrecision[j];
                _first[j] = _ownPrecision[i] * ((i == j ? Four.One : Four.Zero) - passed);
            }

            for (int k = 0; k < loadings.Length; k++)
            {
                _pullSums[(k * width) + i] += loadings[k] * _ownPrecision[i] * _means[(group * width) + i];
                for (int l = 0; l < loadings.Length; l++)
                {
                    Dense.AddScaled(_precisionSums.AsSpan(block.Place(k, i, l), width), _first, loadings[k] * loadings[l]);
                }
            }
        }
    }

    private void SolveShared(in Block block, bool assess)
    {
        int size = block.Size;
        for (int at = 0; at < size * size; at++)
        {
            _shared[at] = Lanes.Sum(_precisionSums[at]);
        }

        for (int i = 0; i < size; i++)
        {
            var (scale, unit) = block.SharedScale(i, _curve);
            _shared[i * (size + 1)] += 1 / (unit * unit * (scale?.Variance ?? 1));
            _pull[i] = Lanes.Sum(_pullSums[i]);
        }

        Dense.Invert(_shared, size);
        for (int i = 0; i < size; i++)
        {
            _sharedMeans[i] = Dense.Dot(_shared.AsSpan(i * size, size), _pull);
            if (assess && block.SharedScale(i, _curve) is ({ } scale, var unit))
            {
                scale.Observe(Cavity.Of(_sharedMeans[i] / unit, _shared[i * (size + 1)] / (unit * unit), 1 / scale.Variance));
            }
        }
    }

    /// <summary>Finds the arms' weights, now that the shared ones are known.</summary>
    private void Substitute(in Block block, int group, double[] modes)
    {
        int width = block.Width;
        var loadings = _loadings.AsSpan(group * _curve.Count, block.Factors);
        var shared = _first.AsSpan(0, width);
        for (int i = 0; i < width; i++)
        {
            shared[i] = default;
            for (int k = 0; k < loadings.Length; k++)
            {
                shared[i] += loadings[k] * _sharedMeans[(k * width) + i];
            }
        }

        // `_passed` is how much of a move in the shared part reaches an arm's weights.
        for (int i = 0; i < width; i++)
        {
            for (int j = 0; j < width; j++)
            {
                _passed[(i * width) + j] = _covariances[(((group * width) + i) * width) + j] * _ownPrecision[j];
            }

            _weights[i] = _means[(group * width) + i] + Dense.Dot(shared, _passed.AsSpan(i * width));
        }

        for (int cell = 0; cell < block.Cells; cell++)
        {
            _lanes.Store(Dense.Dot(block.Shapes(cell), _weights), modes, block.First + cell, group);
        }

        Dense.AddScaled(_weights.AsSpan(0, width), shared, -Four.One);
    }

    /// <summary>
    /// Adds the doubt about the shared weights to the arms' covariances. <c>_weights</c> are now their own parts.
    /// </summary>
    private void Assess(in Block block, int group)
    {
        int width = block.Width;
        var covariance = _covariances.AsSpan(group * width * width, width * width);
        SetCommonCovariance(block, _loadings.AsSpan(group * _curve.Count, block.Factors));
        var cross = _first.AsSpan(0, width);
        for (int i = 0; i < width; i++)
        {
            for (int j = 0; j < width; j++)
            {
                cross[j] = Dense.Dot(_passed.AsSpan(i * width, width), _common.AsSpan(j * width));
            }

            for (int j = 0; j < width; j++)
            {
                covariance[(i * width) + j] += Dense.Dot(cross, _passed.AsSpan(j * width));
            }

            var variance = covariance[i * (width + 1)] + _common[i * (width + 1)] - (2 * cross[i]);
            for (int lane = 0; lane < _lanes.ArmsIn(group); lane++)
            {
                var cavity = Cavity.Of(_weights[i][lane], variance[lane], _ownPrecision[i][lane]);
                block.OwnScale(i).Observe(cavity);
                if (width == 1)
                {
                    block.Term.Leeway[_lanes.Place(block.First, group) + lane] = block.OwnScale(i).LeewayFor(cavity);
                }
            }
        }

        for (int cell = 0; cell < block.Cells; cell++)
        {
            var shapes = block.Shapes(cell);
            var variance = Four.Zero;
            for (int i = 0; i < width; i++)
            {
                variance += shapes[i] * Dense.Dot(shapes, covariance[(i * width)..]);
            }

            _lanes.Store(variance, block.Term.Variances, block.First + cell, group);
        }
    }

    /// <summary>The covariance of the shared part of the arms' weights.</summary>
    private void SetCommonCovariance(in Block block, ReadOnlySpan<Four> loadings)
    {
        int width = block.Width;
        _common.AsSpan(0, width * width).Clear();
        for (int k = 0; k < loadings.Length; k++)
        {
            for (int l = 0; l < loadings.Length; l++)
            {
                var product = loadings[k] * loadings[l];
                for (int i = 0; i < width; i++)
                {
                    for (int j = 0, place = block.Place(k, i, l); j < width; j++)
                    {
                        _common[(i * width) + j] += product * _shared[place + j];
                    }
                }
            }
        }
    }
}
