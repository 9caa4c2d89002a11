using System.Runtime.Intrinsics;
using Satchel.Numerics;

namespace Satchel.Features;

/// <summary>
/// The regressions laid out for speed: a row for each cell, with every entry of every arm side by side, so that a request's
/// predictions are a few sums of rows. A <em>column</em> is entry × arms + arm.
/// </summary>
internal sealed class Predictor
{
    /// <summary>Uses get this part of the optimism. It makes prices too low, and the pace has to make up for that.</summary>
    private const float UseOptimism = 0.5f;

    private readonly int _arms, _entries;
    private readonly float[] _max, _hope;
    private readonly int[] _starts;

    // Each row has its effects, then their variances. The first is the level's, with the shifts.
    private float[] _rows = [];

    public Predictor(Terms terms)
    {
        (_arms, _entries) = (terms.Arms.Length, terms.Entries);
        Width = Lanes.Padded(_arms * _entries);
        (_max, _hope, _starts) = (new float[Width], new float[Width], new int[terms.Features.Length + 1]);
        for (int column = 0; column < _arms * _entries; column++)
        {
            _max[column] = (float)terms.Max[column % _arms][column / _arms];
            _hope[column] = column < _arms ? 1 : -UseOptimism;
        }
    }

    /// <summary>The room that predictions need: the columns, rounded up to whole vectors.</summary>
    public int Width { get; }

    public void Load(List<Regression> regressions)
    {
        int size = 0;
        for (int index = 0; index < _starts.Length; index++)
        {
            _starts[index] = size;
            size += regressions[0].Terms[index].Coding.Cells * 2 * Width;
        }

        // One row more, so that the last cell has a next.
        _rows = _rows.Length < size + (2 * Width) ? new float[size + (size / 4) + (2 * Width)] : _rows;
        for (int entry = 0; entry < _entries; entry++)
        {
            for (int index = 1; index < _starts.Length; index++)
            {
                var term = regressions[entry].Terms[index];
                for (int at = 0, row = _starts[index] + (entry * _arms); at < term.Effects.Length; row += 2 * Width)
                {
                    for (int arm = 0; arm < _arms; arm++, at++)
                    {
                        (_rows[row + arm], _rows[row + Width + arm]) = ((float)term.Effects[at], (float)term.Variances[at]);
                    }
                }
            }

            for (int arm = 0; arm < _arms; arm++)
            {
                LoadLevel(regressions[entry], entry, arm);
            }
        }
    }

    public void LoadLevel(Regression regression, int entry, int arm)
    {
        var (level, shift) = (regression.Terms[0], regression.Shifts[arm]);
        _rows[(entry * _arms) + arm] = (float)(level.Effects[arm] + shift.Offset);
        _rows[Width + (entry * _arms) + arm] = (float)(level.Variances[arm] + shift.Doubt);
    }

    /// <summary>By column, what a request would earn and use, if luck moved each by so many deviations in its favour.</summary>
    public void Predict(ReadOnlySpan<Cell> cells, double optimism, Span<float> amounts)
    {
        ReadOnlySpan<float> rows = _rows;
        for (int column = 0; column < Width; column += Lanes.Count)
        {
            Vector256<float> mean = default, variance = default;
            for (int index = 0; index < cells.Length; index++)
            {
                var (cell, part) = cells[index];
                var row = rows[(_starts[index] + (cell * 2 * Width) + column)..];
                Vector256<float> effect = Vector256.Create(row), doubt = Vector256.Create(row[Width..]);
                if (part > 0)
                {
                    effect += part * (Vector256.Create(row[(2 * Width)..]) - effect);
                    doubt += part * (Vector256.Create(row[(3 * Width)..]) - doubt);
                }

                (mean, variance) = (mean + effect, variance + doubt);
            }

            mean += (float)optimism * Vector256.Create(_hope, column) * Vector256.Sqrt(Vector256.Abs(variance));
            (Vector256.Create(_max, column) * Lanes.Logistic(mean)).CopyTo(amounts[column..]);
        }
    }

    /// <summary>The mean and the variance of one column's log-odds.</summary>
    public (double Mean, double Variance) LogOdds(ReadOnlySpan<Cell> cells, int entry, int arm)
    {
        float mean = 0, variance = 0;
        for (int index = 0; index < cells.Length; index++)
        {
            var (cell, part) = cells[index];
            int at = _starts[index] + (cell * 2 * Width) + (entry * _arms) + arm;
            mean += _rows[at] + (part > 0 ? part * (_rows[at + (2 * Width)] - _rows[at]) : 0);
            variance += _rows[at + Width];
        }

        return (mean, variance);
    }
}
