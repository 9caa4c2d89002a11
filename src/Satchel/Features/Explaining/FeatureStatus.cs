using Satchel.Policies;

namespace Satchel.Features;

/// <summary>What the model would do with the recent requests if it did not explore. Asking changes nothing.</summary>
internal sealed class FeatureStatus
{
    private const int LeastExamples = 100;

    /// <summary>The values, of all features together, that are sorted into groups.</summary>
    private const int MostGrouped = 8192;

    /// <summary>
    /// With less than this part of the demand to come, what is left says little of the campaign's usual choices.
    /// </summary>
    private const double Ending = 0.05;

    /// <summary>Features that together add less than this part of the reward do not add up to an importance of 1.</summary>
    private const double Negligible = 0.01;

    private readonly Terms _terms;
    private readonly FeatureLearner _learner;
    private readonly Pricer _pricer;
    private readonly bool[] _offered;
    private readonly double[] _prices;
    private Tactics _tactics = null!;

    /// <param name="situation">Entered at the first period to come.</param>
    /// <param name="learner">The campaign's.</param>
    /// <param name="plan">The latest plan, whose prices are a good start.</param>
    public FeatureStatus(Situation situation, FeatureLearner learner, Plan? plan)
    {
        (_terms, _learner) = (situation.Terms, learner);
        _pricer = new Pricer(_terms, learner.Model);
        _offered = [.. _terms.Arms.Select(arm => !arm.Paused)];
        _prices = new double[situation.Resources];
        plan?.ShadowPrices.CopyTo(_prices, 0);

        Solve(situation, Pricer.Pace(situation));
        ShadowPrices = [.. _prices];
        MeanUse = [.. _prices.Select((_, i) => _pricer.PaceOf(i) * _pricer.Panel.Use(i))];
        if (!_terms.Refills && situation.Remaining.Mean < Ending * situation.Advice)
        {
            Solve(situation, [.. _terms.Budgets.Select(budget => budget / situation.Advice)]);
        }
    }

    public double[] ShadowPrices { get; }

    /// <summary>By resource, what a request uses on average.</summary>
    public double[] MeanUse { get; }

    public FeatureReport Report()
    {
        FeatureValues[] requests = [.. _learner.Requests];
        var lottery = new Lottery(_terms, _learner.Model);
        var mixes = new ArmShare[requests.Length][];
        double value = 0;
        List<ArmShare> mix = [];
        for (int i = 0; i < requests.Length; i++)
        {
            lottery.Fill(mix, requests[i], _prices, _tactics, _offered);
            mixes[i] = [.. mix];
            value += mix.Sum(share => share.Arm == Terms.None ? 0 : share.Share * lottery.Reward(share.Arm)) / requests.Length;
        }

        // The search stops a little off the pace, which would show as a gain or a loss.
        value += _prices.Select((price, i) => price * _pricer.PaceOf(i) * (1 - _pricer.Panel.Use(i))).Sum();
        double[] losses = Shuffling.Losses(_terms, _learner.Model, requests, _prices, _offered);
        double whole = Math.Max(losses.Sum(), Negligible * value);
        bool canTell =
            _learner.Model.Examples >= LeastExamples && requests.Length >= Pricer.FewestRequests && _pricer.BlindValue > 0;
        int grouped = Math.Min(requests.Length, MostGrouped / _terms.Features.Length);
        return new FeatureReport
        {
            Gain = canTell ? Math.Max(0, (value / _pricer.BlindValue) - 1) : null,
            Effects =
            [
                .. _terms.Features
                    .Select((feature, i) => new FeatureEffect(feature.Name)
                    {
                        Importance = whole > 0 ? losses[i] / whole : 0,
                        Groups = Audiences.Of(_terms, ValuesOf(i, requests[^grouped..]), mixes[^grouped..]),
                    })
                    .OrderByDescending(effect => effect.Importance),
            ],
        };
    }

    private FeatureValue[] ValuesOf(int feature, FeatureValues[] requests) =>
        Array.ConvertAll(requests, request => _learner.Model.Encoder.ValueOf(request, feature + 1));

    private void Solve(Situation situation, double[] pace) => _tactics =
        new Tactics(0, _pricer.Solve(situation, _learner.Requests, pace, _offered, 0, Exploration.Coldest, _prices), []);
}
