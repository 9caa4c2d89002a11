using Satchel.Planning;
using Satchel.Policies;

namespace Satchel.Features;

/// <summary>
/// Finds the prices at which the recent requests would use what is left of each budget over the demand to come.
/// </summary>
internal sealed class Pricer(Terms terms, FeatureModel model)
{
    /// <summary>The smallest sample that the limit on work may leave.</summary>
    public const int FewestRequests = 32;

    private readonly Lottery _lottery = new(terms, model);
    private readonly PriceSearch _search = new(terms.Resources.Length);
    private readonly MixSolver _blind = new(terms.Arms.Length, terms.Resources.Length);
    private readonly double[] _means = new double[terms.Arms.Length * terms.Entries], _pace = new double[terms.Resources.Length];

    /// <summary>Null unless all demand is to be served.</summary>
    public Reserve? Reserve { get; } = terms.Spec.Serve == ServeRule.All ? new(terms.Arms.Length, terms.Resources.Length) : null;

    public Panel Panel { get; } = new(terms.Arms.Length, terms.Resources.Length)
    {
        WorthOfServing = terms.Spec.Serve == ServeRule.All ? (float)MixSolver.WorthOfServing : 0,
    };

    /// <summary>By column, the mean prediction over the requests.</summary>
    public ReadOnlySpan<double> Means => _means;

    /// <summary>What the best mix that ignores features would earn for each request.</summary>
    public double BlindValue { get; private set; }

    /// <summary>By resource, what is left for each request to come.</summary>
    public static double[] Pace(Situation situation) =>
        [.. Enumerable.Range(0, situation.Resources).Select(situation.Pace)];

    /// <summary>The pace that was last solved for, which is never quite 0.</summary>
    public double PaceOf(int resource) => _pace[resource];

    /// <summary>Moves the prices to the answer, and returns the temperature that they hold for.</summary>
    public double Solve(
        Situation situation,
        IReadOnlyCollection<FeatureValues> requests,
        double[] pace,
        bool[] offered,
        double horizon,
        double heat,
        double[] prices)
    {
        int count = 0;
        Panel.Start(Math.Max(1, requests.Count));
        foreach (var request in requests.Count > 0 ? requests : [[]])
        {
            Panel.Set(count++, _lottery.Predict(request, horizon, offered));
        }

        Panel.Average(_means);
        Reserve?.Find(situation, _means);
        Reserve?.Keep(situation, pace);
        _blind.Serving = Reserve?.Serving;
        for (int i = 0; i < _pace.Length; i++)
        {
            _pace[i] = Math.Max(pace[i], 1e-9 * Math.Max(1e-12, (double)terms.LargestUse[i]));
        }

        BlindValue = _blind.Solve(_means, _pace);

        // Where the best arms are beyond the budget, the differences that count are those between lesser ones.
        double temperature = heat * Math.Clamp(BlindValue / Panel.BestReward, 1e-3, 1);
        _search.Solve(Panel, _pace, temperature, prices);
        return temperature;
    }
}
