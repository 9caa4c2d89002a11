namespace Satchel.Forecasting.Auto;

/// <summary>
/// Filters that range from "nothing ever changes" to "every change lasts", averaged by how well each has predicted.
/// </summary>
internal sealed class LevelMixture
{
    /// <summary>No account is exactly right, so a better score counts for less than Bayes's rule would have it.</summary>
    private const double ScoreWeight = 0.7;

    private static readonly (Volatility Ratios, double Prior)[] Accounts = [.. AllAccounts()];

    private readonly LevelFilter[] _filters;

    public LevelMixture(double value, double exposure) =>
        _filters = Array.ConvertAll(Accounts, account => new LevelFilter(account.Ratios, value, exposure));

    public void Advance()
    {
        foreach (ref var filter in _filters.AsSpan())
        {
            filter.Advance();
        }
    }

    public void Observe(double value, double exposure)
    {
        foreach (ref var filter in _filters.AsSpan())
        {
            filter.Observe(value, exposure);
        }
    }

    /// <summary>The one belief and volatility that have the mixture's mean and variance.</summary>
    public (LevelBelief Belief, Volatility Volatility) Blend()
    {
        Span<double> weights = stackalloc double[_filters.Length];
        Weigh(weights);
        LevelBelief blend = default;
        Volatility volatility = default;
        for (int i = 0; i < _filters.Length; i++)
        {
            blend.AddMean(_filters[i].Belief, weights[i]);
            volatility = volatility.Plus(_filters[i].Ratios, weights[i] * _filters[i].Scale);
        }

        for (int i = 0; i < _filters.Length; i++)
        {
            blend.AddSpread(_filters[i].Belief, weights[i], _filters[i].Scale);
        }

        return (blend, volatility);
    }

    /// <summary>Most demand returns to where it was, so restless and trending accounts start with less weight.</summary>
    private static IEnumerable<(Volatility Ratios, double Prior)> AllAccounts()
    {
        // Noise alone, and noise around a trend that bends slowly or quickly.
        yield return (new Volatility(0, 0, 0, 0, noise: 1), 1);
        yield return (new Volatility(0.3, 0, 0, slope: 0.0001, noise: 1), 0.1);
        yield return (new Volatility(0.3, 0, 0, slope: 0.002, noise: 1), 0.1);

        // A random walk, which alone expects nothing of a collapse to be undone.
        yield return (new Volatility(0, 0, lasting: 1, 0, noise: 0.2), 0.03);

        // How much of a step's shock is noise, and how large each slower part's shock is beside the faster one's.
        double[] noises = [0.2, 0.7, 0.95];
        double[] persistences = [0.03, 0.2, 1.5];
        foreach (double noise in noises)
        {
            foreach (double persistence in persistences)
            {
                double shortSwing = (1 - noise) / (1 + persistence + (persistence * persistence));
                double longSwing = shortSwing * persistence, lasting = longSwing * persistence;
                yield return (new Volatility(shortSwing, longSwing, lasting, 0, noise), Math.Sqrt(persistences[0] / persistence));
            }
        }
    }

    private void Weigh(Span<double> weights)
    {
        double best = double.NegativeInfinity, sum = 0;
        foreach (ref var filter in _filters.AsSpan())
        {
            best = Math.Max(best, filter.Score);
        }

        for (int i = 0; i < weights.Length; i++)
        {
            weights[i] = Accounts[i].Prior * Math.Exp(ScoreWeight * (_filters[i].Score - best));
            sum += weights[i];
        }

        foreach (ref double weight in weights)
        {
            weight /= sum;
        }
    }
}
