namespace Satchel.Simulation;

/// <summary>
/// The LP: maximise c·x subject to A·x ≤ 1 and x ≥ 0, for a large A with few entries in each column. It uses Mehrotra's (1992)
/// interior-point method. Rows that share a column should lie close together, since the factor fills in between them.
/// </summary>
internal sealed class SparseProgram
{
    private const double Gap = 1e-11, ToBoundary = 0.9995;
    private const int MostSteps = 200;

    private readonly Column[] _columns;

    // The lower triangle of A·D·Aᵀ and then of its factor. Each row runs from its first entry to the diagonal.
    private readonly double[][] _factor;
    private readonly double[] _x, _z, _y;

    /// <summary>Solves it.</summary>
    public SparseProgram(int rows, IEnumerable<Column> columns)
    {
        _columns = [.. columns, .. Enumerable.Range(0, rows).Select(row => new Column(0, [(row, 1)]))];
        int[] first = [.. Enumerable.Range(0, rows)];
        foreach (var column in _columns)
        {
            int least = column.Entries.Min(entry => entry.Row);
            Array.ForEach(column.Entries, entry => first[entry.Row] = Math.Min(first[entry.Row], least));
        }

        _factor = [.. first.Select((from, row) => new double[row - from + 1])];
        (_x, _z, _y) = ([.. _columns.Select(_ => 1.0)], [.. _columns.Select(_ => 1.0)], new double[rows]);
        for (int step = 0; step < MostSteps && Advance(); step++)
        {
        }
    }

    /// <summary>By column, in the order given.</summary>
    public IReadOnlyList<double> Solution => _x;

    /// <summary>By row, what raising its limit would earn.</summary>
    public IReadOnlyList<double> Duals => _y;

    public double Value => _columns.Select((column, j) => column.Reward * _x[j]).Sum();

    private static double Longest(double[] values, double[] steps)
    {
        double longest = 1 / ToBoundary;
        for (int j = 0; j < values.Length; j++)
        {
            longest = steps[j] < 0 ? Math.Min(longest, -values[j] / steps[j]) : longest;
        }

        return ToBoundary * longest;
    }

    private static void Move(double[] values, double[] steps, double length)
    {
        for (int j = 0; j < values.Length; j++)
        {
            values[j] += length * steps[j];
        }
    }

    /// <summary>Takes a step, unless the point is optimal.</summary>
    private bool Advance()
    {
        double[] slack = [.. _y.Select(_ => 1.0)], excess = new double[_x.Length], target = new double[_x.Length];
        double gap = 0;
        for (int j = 0; j < _x.Length; j++)
        {
            _columns[j].AddTo(slack, -_x[j]);
            excess[j] = _columns[j].Dot(_y) - _columns[j].Reward - _z[j];
            gap -= target[j] = -_x[j] * _z[j];
        }

        if (gap <= Gap * Math.Max(1, Value))
        {
            return false;
        }

        // A step straight for the optimum tells how close to the central path the real one has to stay.
        Factorise();
        var (dx, dy, dz) = Direction(slack, excess, target);
        double primal = Longest(_x, dx), dual = Longest(_z, dz);
        double after = _x.Select((x, j) => (x + (primal * dx[j])) * (_z[j] + (dual * dz[j]))).Sum();
        double centre = Math.Pow(after / gap, 3) * gap / _x.Length;
        for (int j = 0; j < _x.Length; j++)
        {
            target[j] += centre - (dx[j] * dz[j]);
        }

        (dx, dy, dz) = Direction(slack, excess, target);
        (primal, dual) = (Longest(_x, dx), Longest(_z, dz));
        Move(_x, dx, primal);
        Move(_y, dy, dual);
        Move(_z, dz, dual);
        return true;
    }

    private (double[] X, double[] Y, double[] Z) Direction(double[] slack, double[] excess, double[] target)
    {
        double[] dy = Array.ConvertAll(slack, each => -each), dx = new double[_x.Length], dz = new double[_x.Length];
        for (int j = 0; j < _x.Length; j++)
        {
            _columns[j].AddTo(dy, (target[j] - (_x[j] * excess[j])) / _z[j]);
        }

        Substitute(dy);
        for (int j = 0; j < _x.Length; j++)
        {
            dz[j] = excess[j] + _columns[j].Dot(dy);
            dx[j] = (target[j] - (_x[j] * dz[j])) / _z[j];
        }

        return (dx, dy, dz);
    }

    private void Factorise()
    {
        Array.ForEach(_factor, row => Array.Clear(row));
        for (int j = 0; j < _x.Length; j++)
        {
            foreach (var (row, entry) in _columns[j].Entries)
            {
                foreach (var (other, by) in _columns[j].Entries)
                {
                    if (other <= row)
                    {
                        _factor[row][^(row - other + 1)] += entry * by * _x[j] / _z[j];
                    }
                }
            }
        }

        for (int row = 0; row < _factor.Length; row++)
        {
            double[] own = _factor[row];
            for (int at = 0; at < own.Length; at++)
            {
                double[] other = _factor[row + 1 - own.Length + at];
                double rest = own[at];
                for (int back = Math.Min(at, other.Length - 1); back > 0; back--)
                {
                    rest -= own[at - back] * other[^(back + 1)];
                }

                // A pivot that rounding has eaten belongs to a row that the others already decide.
                own[at] = own != other ? rest / other[^1] : rest > 1e-14 * own[at] ? Math.Sqrt(rest) : 1e64;
            }
        }
    }

    private void Substitute(double[] values)
    {
        for (int row = 0; row < values.Length; row++)
        {
            double[] own = _factor[row];
            for (int back = 1; back < own.Length; back++)
            {
                values[row] -= own[^(back + 1)] * values[row - back];
            }

            values[row] /= own[^1];
        }

        for (int row = values.Length - 1; row >= 0; row--)
        {
            double[] own = _factor[row];
            values[row] /= own[^1];
            for (int back = 1; back < own.Length; back++)
            {
                values[row - back] -= own[^(back + 1)] * values[row];
            }
        }
    }

    /// <summary>A variable. Its reward and entries should be at most about 1.</summary>
    internal sealed record Column(double Reward, (int Row, double Entry)[] Entries)
    {
        public double Dot(double[] byRow)
        {
            double sum = 0;
            foreach (var (row, entry) in Entries)
            {
                sum += entry * byRow[row];
            }

            return sum;
        }

        public void AddTo(double[] byRow, double times)
        {
            foreach (var (row, entry) in Entries)
            {
                byRow[row] += times * entry;
            }
        }
    }
}
