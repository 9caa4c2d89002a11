using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace Satchel.Benchmarks.Quality;

/// <summary>
/// Seeded requests whose rewards and uses depend on a category and a skewed number. The other features say nothing: two
/// categories, then a number, and so on.
/// </summary>
internal sealed class MadeUpRequests
{
    private readonly Random _random = new(1);
    private readonly Feature[] _features;
    private readonly string[] _values, _resources;
    private readonly double[][] _affinities, _maxUses;

    public MadeUpRequests(int arms = 6, int values = 8, int features = 5, int budgets = 3)
    {
        static FeatureKind KindOf(int index) => index % 3 == 1 ? FeatureKind.Number : FeatureKind.Category;
        double MaxUse(int arm) => Math.Round((1 + (4.0 * arm / arms)) * (0.3 + _random.NextDouble()), 2);
        _features = [.. Enumerable.Range(0, features).Select(i => new Feature($"f{i}", KindOf(i)))];
        _values = [.. Enumerable.Range(0, values).Select(value => $"v{value}")];
        _resources = [.. Enumerable.Range(1, budgets).Select(budget => $"r{budget}")];
        _affinities = [.. _values.Select(_ => Noise(0.5)).Select(shared => Draws(arms, _ => shared + Noise(0.5)))];
        _maxUses = [.. Enumerable.Range(0, arms).Select(arm => Draws(budgets, _ => MaxUse(arm)))];
    }

    /// <summary>Whether no feature matters.</summary>
    public bool AllAlike { get; init; }

    /// <summary>Whether the third feature is different for every request.</summary>
    public bool WithId { get; init; }

    /// <summary>The budgets allow about four fifths of the use of a uniform mix.</summary>
    public CampaignSpec Spec(int requests, int periods) => new(
        "made-up",
        periods,
        AmountsOf(Draws(_resources.Length, i => Math.Round(0.17 * requests * _maxUses.Average(uses => uses[i])))),
        [.. _maxUses.Select((uses, arm) => new Arm($"arm-{arm}", 1, AmountsOf(uses)))])
    {
        Decide = DecideMode.PerRequest,
        Features = _features,
        Demand = new() { History = [.. Enumerable.Repeat<double?>(requests / periods, 20)] },
    };

    /// <summary>Requests, with every arm's mean outcome and a drawn one.</summary>
    /// <param name="count">How many.</param>
    /// <param name="lean">-1 for the lower half of the categories and small numbers; 1 for the opposite.</param>
    /// <param name="down">An arm that earns nothing, if any.</param>
    public Row[] Rows(int count, int lean = 0, int? down = null) =>
        [.. Enumerable.Range(0, count).Select(i => Next(i, lean, down))];

    /// <summary>Names amounts that go by resource.</summary>
    public Amounts AmountsOf(double[] amounts) => [.. _resources.Select((name, i) => (name, (decimal)amounts[i]))];

    private static double[] Draws(int count, Func<int, double> draw) => [.. Enumerable.Range(0, count).Select(draw)];

    private double Noise(double deviation) => Normal.Sample(_random, 0, deviation);

    private Row Next(int index, int lean, int? down)
    {
        int value = _random.Next(lean > 0 ? _values.Length / 2 : 0, lean < 0 ? _values.Length / 2 : _values.Length);
        double size = lean + Noise(1);
        FeatureValue ValueOf(int feature) => feature switch
        {
            0 => _values[value],
            1 => Math.Exp(3 + size),
            2 when WithId => $"id-{index}",
            _ => _features[feature].Kind == FeatureKind.Number ? (FeatureValue)Noise(1) : _values[_random.Next(_values.Length)],
        };

        double[][] means = [.. _maxUses.Select((_, arm) => AllAlike ? Means(arm, 0, 0) : Means(arm, value, size))];
        if (down is { } dead)
        {
            means[dead][0] = 0;
        }

        double Drawn(double mean, int entry) =>
            entry == 0 ? Bernoulli.Sample(_random, mean) : Math.Round(2 * mean * _random.NextDouble(), 4);
        double[][] drawn = [.. means.Select(arm => arm.Select(Drawn).ToArray())];
        return new Row([.. _features.Select((feature, i) => (feature.Name, ValueOf(i)))], means, drawn);
    }

    private double[] Means(int arm, int value, double size)
    {
        double level = (1.5 * arm / _maxUses.Length) - 1.5, curve = 0.3 * (size + Math.Sin(2 * size));
        double Use(int resource) => SpecialFunctions.Logistic((0.6 * size * (1 - resource)) + (0.3 * (value % 3)) - 0.8) / 2;
        double reward = SpecialFunctions.Logistic(level + _affinities[value][arm] + curve);
        return [reward, .. _maxUses[arm].Select((max, resource) => max * Use(resource))];
    }

    /// <summary>A request, with outcomes by arm and entry.</summary>
    public sealed record Row(FeatureValues Features, double[][] Means, double[][] Drawn);
}
