using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Satchel.Numerics;
using Eight = System.Runtime.Intrinsics.Vector256<float>;

namespace Satchel.Features;

/// <summary>
/// Predictions for a sample of requests, which stands for those to come. At given prices, each request draws an arm or
/// <c>none</c> by a softmax of reward less cost; the panel says what that would earn and use on average.
/// </summary>
internal sealed class Panel(int arms, int resources)
{
    private readonly Eight[] _odds = new Eight[arms];
    private readonly Eight[] _means = new Eight[resources];
    private readonly Eight[] _useSums = new Eight[resources], _shareSums = new Eight[arms];
    private readonly Eight[] _curvatureSums = new Eight[resources * resources];

    // Requests go in groups of eight, one to a lane. A group has a vector for each column.
    private float[] _amounts = [], _best = [], _present = [];

    /// <summary>What a request loses by going unserved, as a multiple of its best reward.</summary>
    public float WorthOfServing { get; init; }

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
        var places = _amounts.AsSpan(Place(request));
        amounts = amounts[..Columns];
        for (int column = 0; column < amounts.Length; column++)
        {
            places[column * Lanes.Count] = amounts[column];
        }

        float best = Lottery.LeastReward;
        foreach (float reward in amounts[..arms])
        {
            best = float.MaxNative(best, Lottery.Size(reward, WorthOfServing > 0));
        }

        (_best[request], _present[request]) = (best, 1);
        BestReward += best / (double)Count;
    }

    /// <summary>By column, the mean prediction, and 0 for the reward of an arm that is not on offer.</summary>
    public void Average(Span<double> table)
    {
        for (int column = 0; column < Columns; column++)
        {
            var sum = Eight.Zero;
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
            var group = MemoryMarshal.Cast<float, Eight>(_amounts.AsSpan(Place(request), Columns * Lanes.Count));
            var sharpness = Eight.One / ((float)temperature * Vector256.Create(_best, request));
            var none = -WorthOfServing * Vector256.Create(_best, request);
            var perOdds = Vector256.Create(_present, request) / SetOdds(group, price, sharpness, none);
            AddUses(group, perUnit, perOdds, sharpness);
        }
    }

    private int Place(int request) => (request / Lanes.Count * Columns * Lanes.Count) + (request % Lanes.Count);

    /// <summary>Sets each arm's odds for a group of requests, and returns their sum with those of <c>none</c>.</summary>
    private Eight SetOdds(ReadOnlySpan<Eight> group, ReadOnlySpan<float> price, Eight sharpness, Eight none)
    {
        var odds = _odds.AsSpan();
        group[..arms].CopyTo(odds);
        for (int i = 0; i < price.Length; i++)
        {
            var uses = group.Slice((i + 1) * arms, odds.Length);
            for (int arm = 0; arm < odds.Length; arm++)
            {
                odds[arm] -= price[i] * uses[arm];
            }
        }

        var top = none;
        foreach (var score in odds)
        {
            top = Vector256.MaxNative(top, score);
        }

        var total = Lottery.Odds((none - top) * sharpness);
        foreach (ref var each in odds)
        {
            total += each = Lottery.Odds((each - top) * sharpness);
        }

        return total;
    }

    private void AddUses(ReadOnlySpan<Eight> group, ReadOnlySpan<float> perUnit, Eight perOdds, Eight sharpness)
    {
        var chances = _odds.AsSpan();
        for (int arm = 0; arm < chances.Length; arm++)
        {
            _shareSums[arm] += chances[arm] *= perOdds;
        }

        for (int i = 0; i < perUnit.Length; i++)
        {
            var uses = group.Slice((i + 1) * arms, chances.Length);
            var mean = Eight.Zero;
            for (int arm = 0; arm < chances.Length; arm++)
            {
                mean += chances[arm] * uses[arm];
            }

            _useSums[i] += _means[i] = perUnit[i] * mean;
            for (int j = 0; j <= i; j++)
            {
                var others = group.Slice((j + 1) * arms, chances.Length);
                var product = Eight.Zero;
                for (int arm = 0; arm < chances.Length; arm++)
                {
                    product += chances[arm] * uses[arm] * others[arm];
                }

                var covariance = (perUnit[i] * product * perUnit[j]) - (_means[i] * _means[j]);
                _curvatureSums[(i * resources) + j] += covariance * sharpness;
            }
        }
    }
}
