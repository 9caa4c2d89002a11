using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Satchel.Numerics;

namespace Satchel.Features;

/// <summary>
/// The regressions laid out for speed: a row for each cell, with every entry of every arm side by side, so that a request's
/// predictions are a few sums of rows. A <em>column</em> is entry × arms + arm.
/// </summary>
internal sealed class Predictor
{
    /// <summary>
    /// A use moves with the reward as far as they are correlated. The rest of its doubt lowers it, but by only this part,
    /// since prices then come out too low and the pace has to make up for it.
    /// </summary>
    private const float UseOptimism = 0.15f;

    /// <summary>The deviations of optimism for each unit of the logarithm of what could still be learnt.</summary>
    private const float Optimism = 0.19f;

    private readonly int _arms, _entries;
    private readonly float[] _least, _max, _concord, _neglect, _luck, _rewardLuck;
    private readonly int[] _starts;
    private readonly Vector256<float>[] _sums;

    // Each row has its effects, then their variances. The first is the level's, with the shifts.
    private float[] _rows = [];

    public Predictor(Terms terms)
    {
        (_arms, _entries) = (terms.Arms.Length, terms.Entries);
        Width = Lanes.Padded(_arms * _entries);
        _sums = new Vector256<float>[2 * Width / Lanes.Count];
        (_least, _neglect, _luck, _rewardLuck) = (new float[Width], new float[Width], new float[Width], new float[Width]);
        (_max, _concord, _starts) = (new float[Width], new float[Width], new int[terms.Features.Length + 1]);
        for (int column = 0; column < _arms * _entries; column++)
        {
            _least[column] = (float)terms.Least(column % _arms, column / _arms);
            _max[column] = (float)terms.Range[column % _arms][column / _arms];
        }
    }

    /// <summary>The room that predictions need: the columns, rounded up to whole vectors.</summary>
    public int Width { get; }

    public void Load(List<Regression> regressions, ArmWatch arms)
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

            _concord.AsSpan(entry * _arms, _arms).Fill(entry == 0 ? 1 : (float)regressions[entry].Concord.Correlation);
            for (int arm = 0; arm < _arms; arm++)
            {
                LoadLevel(regressions[entry], entry, arm);
                _neglect[(entry * _arms) + arm] = (float)((arms[arm].Neglect - 1) * regressions[entry].Terms[0].Variances[arm]);
            }
        }
    }

    public void LoadLevel(Regression regression, int entry, int arm)
    {
        var (level, shift) = (regression.Terms[0], regression.Shifts[arm]);
        _rows[(entry * _arms) + arm] = (float)(level.Effects[arm] + shift.Shown.Offset);
        _rows[Width + (entry * _arms) + arm] = (float)(level.Variances[arm] + shift.Shown.Doubt);
    }

    /// <summary>
    /// By column, what a request would earn and use with some luck. Doubt is worth more the more the horizon can dispel it, as in
    /// Lai's finite-horizon bounds; a horizon of 0 gives the plain estimates.
    /// </summary>
    public void Predict(ReadOnlySpan<Cell> cells, double horizon, Span<float> amounts)
    {
        var rows = MemoryMarshal.Cast<float, Vector256<float>>(_rows.AsSpan());
        var sums = _sums.AsSpan();
        rows[..sums.Length].CopyTo(sums);
        for (int index = 1; index < cells.Length; index++)
        {
            var (cell, part) = cells[index];
            int at = (_starts[index] / Lanes.Count) + (cell * sums.Length);
            Span<Vector256<float>> near = rows.Slice(at, sums.Length), far = rows.Slice(at + sums.Length, sums.Length);
            for (int i = 0; i < sums.Length; i++)
            {
                sums[i] += part > 0 ? near[i] + (part * (far[i] - near[i])) : near[i];
            }
        }

        var predictions = MemoryMarshal.Cast<float, Vector256<float>>(amounts);
        SetLuck((float)horizon, sums[predictions.Length..]);
        for (int i = 0, column = 0; i < predictions.Length; i++, column += Lanes.Count)
        {
            var luck = Vector256.Create(_luck, column);
            var along = Vector256.Create(_concord, column) * Vector256.MinNative(luck, Vector256.Create(_rewardLuck, column));
            var apart = Vector256.Sqrt(Vector256.Abs((luck * luck) - (along * along)));
            var share = Lanes.Logistic(sums[i] + along - (UseOptimism * apart));
            predictions[i] = Vector256.Create(_least, column) + (Vector256.Create(_max, column) * share);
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

    /// <summary>Sets how far luck could move each column's log-odds, and those of the reward on its arm.</summary>
    private void SetLuck(float horizon, ReadOnlySpan<Vector256<float>> variances)
    {
        for (int i = 0, column = 0; i < variances.Length; i++, column += Lanes.Count)
        {
            var variance = Vector256.Abs(variances[i] + Vector256.Create(_neglect, column));
            var deviations = Optimism * Lanes.RoughLog(Vector256<float>.One + (horizon * variance));
            (deviations * Vector256.Sqrt(variance)).CopyTo(_luck, column);
        }

        for (int entry = 0; entry < _entries; entry++)
        {
            _luck.AsSpan(0, _arms).CopyTo(_rewardLuck.AsSpan(entry * _arms));
        }
    }
}
