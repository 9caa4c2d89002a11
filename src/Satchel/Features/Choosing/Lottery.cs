using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Satchel.Numerics;

namespace Satchel.Features;

/// <summary>Each arm's chance for one request under a plan: a softmax of reward less cost, and the plan's probes.</summary>
internal sealed class Lottery(Terms terms, FeatureModel model)
{
    /// <summary>Stands for the reward of an arm that is not on offer.</summary>
    public const float Withheld = -1e30f;

    public const float LeastReward = 1e-20f;

    /// <summary>An arm that is this many temperatures behind has no chance at all.</summary>
    private const float Hopeless = -9;

    private readonly int _arms = terms.Arms.Length;
    private readonly Cell[] _cells = new Cell[terms.Features.Length + 1];
    private readonly float[] _amounts = new float[model.Predictor.Width];
    private readonly float[] _scores = new float[Lanes.Padded(terms.Arms.Length + 1)];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<float> Odds(Vector256<float> lead) =>
        Lanes.Exp(Vector256.MaxNative(lead, Vector256.Create(Hopeless)))
        & Vector256.GreaterThan(lead, Vector256.Create(Hopeless));

    /// <summary>What a reward adds to the scale of a request. Where all must be served, an arm may be chosen at a loss.</summary>
    public static float Size(float reward, bool servesAll) => servesAll && reward > Withheld ? Math.Abs(reward) : reward;

    /// <summary>By column, the predictions for a request, with the rewards of arms that are not on offer withheld.</summary>
    public Span<float> Predict(FeatureValues features, double horizon, ReadOnlySpan<bool> offered)
    {
        model.Encoder.Encode(features, _cells);
        return Predict(_cells, horizon, offered);
    }

    public Span<float> Predict(Cell[] cells, double horizon, ReadOnlySpan<bool> offered)
    {
        model.Predictor.Predict(cells, horizon, _amounts);
        for (int arm = 0; arm < _arms; arm++)
        {
            _amounts[arm] = offered[arm] ? _amounts[arm] : Withheld;
        }

        return _amounts;
    }

    /// <summary>Lists the chance of each arm that has one, with <c>none</c> last. They sum to 1.</summary>
    public void Fill(List<ArmShare> mix, FeatureValues features, double[] prices, Tactics tactics, ReadOnlySpan<bool> offered)
    {
        Predict(features, tactics.Horizon, offered);
        float none = terms.Spec.Serve == ServeRule.All ? Withheld : 0, top = none, best = LeastReward;
        for (int arm = 0; arm < _arms; arm++)
        {
            _scores[arm] = (float)Surplus(arm, prices);
            (top, best) = (float.MaxNative(top, _scores[arm]), float.MaxNative(best, Size(_amounts[arm], none < 0)));
        }

        _scores.AsSpan(_arms).Fill(none);
        float sharpness = 1 / ((float)tactics.Temperature * best);
        for (int arm = 0; arm < _scores.Length; arm += Lanes.Count)
        {
            Odds((Vector256.Create(_scores, arm) - Vector256.Create(top)) * sharpness).CopyTo(_scores, arm);
        }

        double total = 0, rest = 1;
        for (int arm = 0; arm <= _arms; arm++)
        {
            total += _scores[arm];
        }

        foreach (var (arm, share) in tactics.Probes)
        {
            rest -= offered[arm] ? share : 0;
        }

        mix.Clear();
        for (int arm = 0, probe = 0; arm <= _arms; arm++)
        {
            double chance = _scores[arm] * rest / total;
            if (probe < tactics.Probes.Length && tactics.Probes[probe].Arm == arm)
            {
                chance += offered[arm] ? tactics.Probes[probe].Share : 0;
                probe++;
            }

            if (chance > 0)
            {
                mix.Add(new ArmShare(arm < _arms ? arm : Terms.None, Math.Min(1, chance)));
            }
        }
    }

    public double Surplus(int arm, ReadOnlySpan<double> prices) => Reward(arm) - Cost(arm, prices);

    /// <summary>The reward that was last predicted for an arm.</summary>
    public double Reward(int arm) => _amounts[arm];

    /// <summary>The uses that were last predicted for an arm, at the prices.</summary>
    public double Cost(int arm, ReadOnlySpan<double> prices)
    {
        double cost = 0;
        for (int i = 0; i < prices.Length; i++)
        {
            cost += prices[i] * _amounts[((i + 1) * _arms) + arm];
        }

        return cost;
    }
}
