using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Satchel.Planning;

/// <summary>
/// The simplex method on a condensed tableau, for: maximise c·x subject to A·x ≤ 1 and x ≥ 0. The origin is feasible, so there
/// is no first phase. Rows are worked on four numbers at a time, element by element, so results do not depend on the CPU.
/// </summary>
internal sealed class Tableau
{
    public const double Tolerance = 1e-11;

    private const double LeastPivot = 1e-9;
    private const int Lanes = 4;

    private readonly int _rows, _columns, _stride;

    // The rows, then the objective. A row's last used cell is its right-hand side; the objective's is minus the value.
    private readonly double[] _cells;

    // Variables are numbered: first the columns, then each row's slack.
    private readonly int[] _rowVariable, _columnVariable;

    public Tableau(int rows, int columns)
    {
        _rows = rows;
        _columns = columns;
        _stride = (columns + Lanes) / Lanes * Lanes;
        _cells = new double[(rows + 1) * _stride];
        _rowVariable = new int[rows];
        _columnVariable = new int[columns];
    }

    public Span<double> Objective => Row(_rows);

    public double Value => 0 - _cells[(_rows * _stride) + _columns];

    public Span<double> Row(int row) => _cells.AsSpan(row * _stride, _columns);

    /// <summary>Multiplies a row by another, column by column.</summary>
    public void MultiplyRow(int row, int by)
    {
        var target = Vectors(row);
        var factors = Vectors(by);
        for (int i = 0; i < target.Length; i++)
        {
            target[i] *= factors[i];
        }
    }

    /// <summary>Puts the filled tableau at the origin, with its objective scaled.</summary>
    public void Start(double objectiveScale)
    {
        for (int row = 0; row < _rows; row++)
        {
            _rowVariable[row] = _columns + row;
            _cells[(row * _stride) + _columns] = 1;
        }

        var objective = Objective;
        for (int column = 0; column < objective.Length; column++)
        {
            _columnVariable[column] = column;
            objective[column] *= objectiveScale;
        }

        _cells[(_rows * _stride) + _columns] = 0;
    }

    public void Maximise()
    {
        // The steepest column is quick, but can cycle on a degenerate problem. Bland's rule cannot, and takes over if need be.
        int patience = 20 * _rows;
        for (int step = 0; step < patience * (_columns + 50); step++)
        {
            int column = step < patience ? SteepestColumn() : FirstColumn();
            if (column < 0)
            {
                return;
            }

            if (TightestRow(column) is >= 0 and var row)
            {
                Pivot(row, column);
            }
            else
            {
                // The problem is bounded, so a column that nothing limits holds only rounding errors.
                Objective[column] = 0;
            }
        }
    }

    public void Read(Span<double> solution, Span<double> duals)
    {
        solution.Clear();
        duals.Clear();
        for (int row = 0; row < _rows; row++)
        {
            double value = _cells[(row * _stride) + _columns];
            if (_rowVariable[row] < _columns && value > Tolerance)
            {
                solution[_rowVariable[row]] = value;
            }
        }

        var objective = Objective;
        for (int column = 0; column < objective.Length; column++)
        {
            if (_columnVariable[column] >= _columns && objective[column] < 0)
            {
                duals[_columnVariable[column] - _columns] = -objective[column];
            }
        }
    }

    private Span<Vector256<double>> Vectors(int row) =>
        MemoryMarshal.Cast<double, Vector256<double>>(_cells.AsSpan(row * _stride, _stride));

    private int SteepestColumn()
    {
        var objective = Objective;
        int steepest = -1;
        double slope = Tolerance;
        for (int column = 0; column < objective.Length; column++)
        {
            if (objective[column] > slope)
            {
                (steepest, slope) = (column, objective[column]);
            }
        }

        return steepest;
    }

    private int FirstColumn()
    {
        var objective = Objective;
        int first = -1;
        for (int column = 0; column < objective.Length; column++)
        {
            if (objective[column] > Tolerance && (first < 0 || _columnVariable[column] < _columnVariable[first]))
            {
                first = column;
            }
        }

        return first;
    }

    /// <summary>The ratio test, without dividing. Ties go to the lowest variable, as Bland's rule needs.</summary>
    private int TightestRow(int column)
    {
        int tightest = -1;
        double room = 1, rate = 0;
        for (int row = 0; row < _rows; row++)
        {
            double rowRate = _cells[(row * _stride) + column];
            double rowRoom = double.MaxNative(0, _cells[(row * _stride) + _columns]);
            double margin = (room * rowRate) - (rowRoom * rate);
            if (rowRate > LeastPivot && (margin > 0 || (margin == 0 && _rowVariable[row] < _rowVariable[tightest])))
            {
                (tightest, room, rate) = (row, rowRoom, rowRate);
            }
        }

        return tightest;
    }

    private void Pivot(int pivotRow, int column)
    {
        double inverse = 1 / _cells[(pivotRow * _stride) + column];
        var pivot = Vectors(pivotRow);
        for (int i = 0; i < pivot.Length; i++)
        {
            pivot[i] *= inverse;
        }

        for (int row = 0; row <= _rows; row++)
        {
            if (row != pivotRow)
            {
                double factor = _cells[(row * _stride) + column];
                var target = Vectors(row);
                for (int i = 0; i < target.Length; i++)
                {
                    target[i] -= pivot[i] * factor;
                }

                _cells[(row * _stride) + column] = -factor * inverse;
            }
        }

        _cells[(pivotRow * _stride) + column] = inverse;
        (_rowVariable[pivotRow], _columnVariable[column]) = (_columnVariable[column], _rowVariable[pivotRow]);
    }
}
