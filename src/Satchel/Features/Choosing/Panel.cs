using System.Runtime.Intrinsics;
using Satchel.Numerics;

namespace Satchel.Features;

/// <summary>
/// Predictions for a sample of requests, which stands for those to come. At given prices, each request draws an arm or
/// <c>none</c> by a softmax of reward less cost; the panel says what that would earn and use on average.
/// </summary>
internal sealed class Panel(int arms, int resources)
{
    private readonly float[] _odds = new float[arms * Lanes.Count];
    private readonly Vector256<float>[] _uses = new Vector256<float>[resources], _means = new Vector256<float>[resources];
    private readonly Vector256<float>[] _useSums = new Vector256<float>[resources], _shareSums = new Vector256<float>[arms];
    private readonly Vector256<float>[] _curvatureSums = new Vector256<float>[resources * resources];

    // Requests go in groups of eight, one to a lane. A group has a vector for each column.
    private float[] _amounts = [], _best = [], _present = [];

    public int Count { get; private set; }

    /// <summary>The mean over requests of the largest reward of any arm.</summary>
    public double BestReward { get; private set; }

    private int Columns => arms * (resources + 1);

    public void Start(int count)
    {
        int padded = Lanes.Padded(count);
        if (_best.Length < padded)
        {
            (_amounts, _best, _present) = (new float[2 * padded * Columns], new float[2 * padded], new float[2 * padded]);
        }

        (Count, BestReward) = (count, 0);
        _present.AsSpan(0, padded).Clear();
        _best.AsSpan(0, padded).Fill(1);
        _amounts.AsSpan(Math.Max(0, padded - Lanes.Count) * Columns, Math.Min(padded, Lanes.Count) * Columns).Clear();
    }

    /// <summary>Sets a request's predictions, by column. An arm with a negative reward is not on offer.</summary>
    public void Set(int request, ReadOnlySpan<float> amounts)
    {
        float best = Lottery.LeastReward;
        for (int column = 0, at = Place(request); column < Columns; column++, at += Lanes.Count)
        {
            _amounts[at] = amounts[column];
            best = column < arms ? float.MaxNative(best, amounts[column]) : best;
        }

        (_best[request], _present[request]) = (best, 1);
        BestReward += best / (double)Count;
    }

    /// <summary>By column, the mean prediction, and 0 for the reward of an arm that is not on offer.</summary>
    public void Average(Span<double> table)
    {
        for (int column = 0; column < Columns; column++)
        {
            var sum = Vector256<float>.Zero;
            for (int request = 0; request < Count; request += Lanes.Count)
            {
                sum += Vector256.Create(_amounts, Place(request) + (column * Lanes.Count));
            }

            table[column] = Math.Max(0, Lanes.Sum(sum) / Count);
        }
    }

    /// <summary>An arm's share of the requests at the prices last tried.</summary>
    public double Share(int arm) => Lanes.Sum(_shareSums[arm]) / Count;

    /// <summary>The mean use of a resource at the prices last tried, in the units that they were given in.</summary>
    public double Use(int resource) => Lanes.Sum(_useSums[resource]) / Count;

    /// <summary>How fast the use of one resource falls as the price of another rises.</summary>
    public double Curvature(int one, int other) =>
        Lanes.Sum(_curvatureSums[(Math.Max(one, other) * resources) + Math.Min(one, other)]) / Count;

    /// <summary>Tries prices, each for a given amount of its resource.</summary>
    public void Try(ReadOnlySpan<double> prices, ReadOnlySpan<double> units, double temperature)
    {
        Span<float> perUnit = stackalloc float[resources], price = stackalloc float[resources];
        for (int i = 0; i < resources; i++)
        {
            (perUnit[i], price[i]) = ((float)(1 / units[i]), (float)(prices[i] / units[i]));
        }

        Array.Clear(_useSums);
        Array.Clear(_shareSums);
        Array.Clear(_curvatureSums);
        for (int request = 0; request < Count; request += Lanes.Count)
        {
            var group = _amounts.AsSpan(Place(request), Columns * Lanes.Count);
            var sharpness = Vector256<float>.One / ((float)temperature * Vector256.Create(_best, request));
            var perOdds = Vector256.Create(_present, request) / SetOdds(group, price, sharpness);
            AddUses(group, perUnit, perOdds, sharpness);
        }
    }

    private int Place(int request) => (request / Lanes.Count * Columns * Lanes.Count) + (request % Lanes.Count);

    /// <summary>Sets each arm's odds for a group of requests, and returns their sum with those of <c>none</c>.</summary>
    private Vector256<float> SetOdds(ReadOnlySpan<float> group, ReadOnlySpan<float> price, Vector256<float> sharpness)
    {
        var top = Vector256<float>.Zero;
        for (int arm = 0; arm < arms; arm++)
        {
            var score = Vector256.Create(group[(arm * Lanes.Count)..]);
            for (int i = 0; i < resources; i++)
            {
                score -= price[i] * Vector256.Create(group[((((i + 1) * arms) + arm) * Lanes.Count)..]);
            }

            score.CopyTo(_odds, arm * Lanes.Count);
            top = Vector256.MaxNative(top, score);
        }

        var total = Lottery.Odds(-top * sharpness);
        for (int arm = 0; arm < arms; arm++)
        {
            var odds = Lottery.Odds((Vector256.Create(_odds, arm * Lanes.Count) - top) * sharpness);
            odds.CopyTo(_odds, arm * Lanes.Count);
            total += odds;
        }

        return total;
    }

    private void AddUses(
        ReadOnlySpan<float> group, ReadOnlySpan<float> perUnit, Vector256<float> perOdds, Vector256<float> sharpness)
    {
        Array.Clear(_means);
        for (int arm = 0; arm < arms; arm++)
        {
            var chance = Vector256.Create(_odds, arm * Lanes.Count) * perOdds;
            _shareSums[arm] += chance;
            for (int i = 0; i < resources; i++)
            {
                _uses[i] = perUnit[i] * Vector256.Create(group[((((i + 1) * arms) + arm) * Lanes.Count)..]);
                var use = chance * _uses[i];
                _means[i] += use;
                for (int j = 0; j <= i; j++)
                {
                    _curvatureSums[(i * resources) + j] += use * _uses[j] * sharpness;
                }
            }
        }

        for (int i = 0; i < resources; i++)
        {
            _useSums[i] += _means[i];
            for (int j = 0; j <= i; j++)
            {
                _curvatureSums[(i * resources) + j] -= _means[i] * _means[j] * sharpness;
            }
        }
    }
}
