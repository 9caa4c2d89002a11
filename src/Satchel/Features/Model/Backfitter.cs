using Satchel.Learning;

namespace Satchel.Features;

/// <summary>
/// Moves a regression to its posterior's mode by Newton steps on one term at a time. The window's examples count exactly. Past
/// ones count to second order, as if an arm's features were independent: one term then bears on another only through its mean.
/// </summary>
internal sealed class Backfitter(List<CurveTerm> curve, double[][] max)
{
    /// <summary>
    /// In log-odds: the longest step, one after which the likelihood is expanded again, and one that ends the fit.
    /// </summary>
    private const double LongestStep = 2, LongStep = 0.5, ShortStep = 0.1;

    /// <summary>
    /// A large model gets fewer sweeps over its terms, so that a fit does not hold a request up. Later fits go on.
    /// </summary>
    private const int MostSweeps = 6, MostWork = 1 << 20;

    /// <summary>Solving for an effect takes about as long as so many visits to an example.</summary>
    private const int WorkOfEffect = 8;

    private readonly BlockSolver _solver = new(curve);
    private readonly int _arms = curve[0].Values.Length;

    // By arm, how far this fit has moved the mean log-odds of the past examples. Their gradients allow for it only at the end.
    private readonly double[] _moved = new double[curve[0].Values.Length];

    private Row[] _rows = [];
    private Moments[] _moments = [];
    private double[] _steps = [];
    private int _count;
    private bool _drifted;

    /// <summary>Fits an entry, then sums the oldest examples into the past. Says whether its effects have drifted.</summary>
    public bool Fit(Regression regression, Window window, int entry, ReadOnlySpan<double> weights, int retiring)
    {
        Load(regression, window, entry, weights);
        Array.Clear(_moved);
        long work = window.Entries * regression.Terms.Sum(term => _count + ((long)WorkOfEffect * term.Effects.Length));
        long sweeps = Math.Clamp(MostWork / work, 1, MostSweeps);
        bool last = sweeps == 1;
        _drifted = false;
        for (int sweep = 1; sweep <= sweeps; sweep++)
        {
            Expand(regression.Dispersion, _count);
            regression.Dispersion.Estimate();
            double longest = 0;
            for (int index = 0; index < regression.Terms.Count; index++)
            {
                double step = Step(regression, window, index, assess: last);
                longest = Math.Max(longest, step);
                if (step > LongStep)
                {
                    Expand(regression.Dispersion, _count);
                }
            }

            if (last)
            {
                break;
            }

            last = longest < ShortStep || sweep == sweeps - 1;
        }

        TermPrior.Settle(regression.Terms);
        for (int arm = 0; _drifted && arm < _arms; arm++)
        {
            regression.Fade(arm, Drift.Memory);
        }

        Expand(regression.Dispersion, retiring);
        regression.Dispersion.Keep();
        for (int index = 0; index < regression.Terms.Count; index++)
        {
            var term = regression.Terms[index];
            Gather(term, window, index, retiring, term.Past);
        }

        return _drifted;
    }

    private void Load(Regression regression, Window window, int entry, ReadOnlySpan<double> weights)
    {
        _count = window.Count;
        _rows = _rows.Length < _count ? new Row[2 * _count] : _rows;
        var examples = window.Examples;
        for (int i = 0; i < _count; i++)
        {
            // An arm that is free of a cost which comes with each sale still shows who buys, and so who would incur it.
            int source = max[examples[i].Arm][entry] == 0 && regression.Concord.IsClose ? 0 : entry;
            double total = window.Totals(i)[source], weight = double.IsNaN(total) ? 0 : weights[i];
            _rows[i] = new Row
            {
                Arm = examples[i].Arm,
                IsSingle = examples[i].Units == 1 && weight > 0,
                Units = weight * examples[i].Units,
                Total = weight > 0 ? weight * total : 0,
                LogOdds = window.Offsets(i)[source],
            };
        }

        for (int index = 0; index < regression.Terms.Count; index++)
        {
            Move(window, index, regression.Terms[index].Effects);
        }
    }

    /// <summary>Expands the likelihood of the first rows about their present log-odds.</summary>
    private void Expand(Dispersion dispersion, int count)
    {
        dispersion.Begin();
        foreach (ref var row in _rows.AsSpan(0, count))
        {
            double expected = Regression.Share(row.LogOdds);
            row.Residual = row.Total - (row.Units * expected);
            row.Precision = row.Units * expected * (1 - expected);
            if (row.IsSingle)
            {
                dispersion.Add(row.Arm, row.Units, row.Total / row.Units, expected);
            }
        }
    }

    /// <summary>Takes a Newton step on one term, and returns its length.</summary>
    private double Step(Regression regression, Window window, int index, bool assess)
    {
        var term = regression.Terms[index];
        int size = term.Effects.Length;
        if (_steps.Length < size)
        {
            (_moments, _steps) = (new Moments[2 * size], new double[2 * size]);
        }

        Gather(term, window, index, _count, _moments);
        _drifted |= assess && Drift.Shows(term, _moments, _moved, regression.Dispersion.Trust);
        int singles = term.Coding.Singles, factors = term.Prior.Factors(curve);
        for (int cell = 0; cell < singles + (term.Coding.Knots is null ? 0 : 1); cell++)
        {
            var block = new Block(term, cell, cell < singles ? null : term.Coding.Knots, factors);
            _solver.Solve(block, _moments, regression.Dispersion.Trust, _steps, assess);
        }

        double longest = 0;
        for (int at = 0; at < size; at++)
        {
            _steps[at] -= term.Effects[at];
            longest = _moments[at].Precision > 0 ? Math.Max(longest, Math.Abs(_steps[at])) : longest;
        }

        double damping = longest > LongestStep ? LongestStep / longest : 1;
        for (int at = 0; at < size; at++)
        {
            term.Effects[at] += _steps[at] *= damping;
        }

        MovePast(term, regression.Terms[0]);
        Move(window, index, _steps);
        return longest;
    }

    /// <summary>Sums the past and the first rows, by cell and arm.</summary>
    private void Gather(Term term, Window window, int index, int count, Moments[] sums)
    {
        for (int at = 0; at < term.Past.Length;)
        {
            for (int arm = 0; arm < _arms; arm++, at++)
            {
                sums[at] = term.Past[at];
                sums[at].Gradient -= term.Mass(at) * _moved[arm];
            }
        }

        var cells = window.AllCells;
        int place = index, terms = window.Terms;
        foreach (ref var row in _rows.AsSpan(0, count))
        {
            var (cell, part) = cells[place];
            place += terms;
            ref var near = ref sums[(cell * _arms) + row.Arm];
            double rest = 1.0 - part;
            near.Gradient += rest * row.Residual;
            near.Precision += rest * rest * row.Precision;
            if (part > 0)
            {
                ref var far = ref sums[((cell + 1) * _arms) + row.Arm];
                near.Coupling += rest * part * row.Precision;
                far.Gradient += part * row.Residual;
                far.Precision += (double)part * part * row.Precision;
            }
        }
    }

    /// <summary>Adds a change in a term's effects to the rows.</summary>
    private void Move(Window window, int index, double[] steps)
    {
        var cells = window.AllCells;
        int place = index, terms = window.Terms;
        foreach (ref var row in _rows.AsSpan(0, _count))
        {
            var (cell, part) = cells[place];
            place += terms;
            int at = (cell * _arms) + row.Arm;
            double step = part > 0 ? steps[at] + (part * (steps[at + _arms] - steps[at])) : steps[at];
            row.LogOdds += step;
            row.Residual -= row.Precision * step;
        }
    }

    /// <summary>
    /// Carries the past's gradients along with a term's step: exactly for the term, and by its mean for the others.
    /// </summary>
    private void MovePast(Term term, Term level)
    {
        var past = term.Past;
        for (int arm = 0; arm < _arms; arm++)
        {
            if (!(level.Mass(arm) > 1e-200))
            {
                continue;
            }

            double mean = 0;
            for (int at = arm; at < past.Length; at += _arms)
            {
                mean += term.Mass(at) * _steps[at];
            }

            mean /= level.Mass(arm);
            _moved[arm] += mean;
            for (int at = arm; at < past.Length; at += _arms)
            {
                past[at].Gradient += (term.Mass(at) * mean) - (past[at].Precision * _steps[at]);
                if (past[at].Coupling > 0)
                {
                    past[at].Gradient -= past[at].Coupling * _steps[at + _arms];
                    past[at + _arms].Gradient -= past[at].Coupling * _steps[at];
                }
            }
        }
    }

    private struct Row
    {
        public int Arm;
        public bool IsSingle;
        public double Units, Total, LogOdds, Residual, Precision;
    }
}
