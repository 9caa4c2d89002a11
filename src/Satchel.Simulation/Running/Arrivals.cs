using Satchel.Numerics;

namespace Satchel.Simulation;

/// <summary>
/// The requests that come in one run. Their order has its own stream of chance, so every policy meets the same ones.
/// </summary>
internal sealed class Arrivals(CampaignSpec spec, SeededRandom random)
{
    private readonly Dictionary<Market, IRequests> _dealing = new(ReferenceEqualityComparer.Instance);
    private readonly HashSet<string> _declared = [.. spec.Features.Select(feature => feature.Name)];
    private long? _seed;

    /// <summary>The requests of a market, or null if they are all alike in it.</summary>
    public IRequests? In(Market market)
    {
        if (market.HasRequests && !_dealing.ContainsKey(market))
        {
            _dealing[market] = market.Deal(new SeededRandom(_seed ??= random.NextInt64(), _dealing.Count));
        }

        return _dealing.GetValueOrDefault(market);
    }

    /// <summary>A campaign may be tried with only some of its market's features, or none.</summary>
    public FeatureValues Declared(FeatureValues features)
    {
        foreach (var (name, _) in features.Items)
        {
            if (!_declared.Contains(name))
            {
                return _declared.Count == 0 ? [] : [.. features.Where(feature => _declared.Contains(feature.Name))];
            }
        }

        return features;
    }
}
