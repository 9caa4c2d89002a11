using MathNet.Numerics.Statistics;
using Satchel.Files.Logs;

namespace Satchel.Simulation.Backtests;

/// <summary>Turns a policy's scores into an estimate of its reward under the hard budgets, with an interval.</summary>
internal sealed class ScoredPolicy
{
    private const double Z = 1.96;

    private readonly double[] _surpluses;
    private readonly double _runError, _optimism, _oneSuccess, _doubt;

    /// <param name="log">The log.</param>
    /// <param name="scores">The policy's scores.</param>
    /// <param name="runs">What its runs earned and used in the forests' markets.</param>
    /// <param name="spec">The campaign.</param>
    public ScoredPolicy(FoldedLog log, Scores scores, RunResult[] runs, CampaignSpec spec)
    {
        // The runs keep the budgets in the forests' markets. Where the same choices would really have used more or less of one
        // that runs out, the policy would have served less or more, at that budget's price.
        double[] used = [.. spec.Budgets.Select((_, resource) => (double)runs.Average(run => run.Used[resource]))];
        double[] prices = Traffic.Binding(log.Prices, spec, used.Select((own, i) => Math.Max(own, scores.Total(i + 1))));
        _surpluses = scores.Surpluses(prices);
        _runError = runs.Select(run => run.Reward).StandardDeviation() / Math.Sqrt(runs.Length);
        _optimism = Math.Max(0, scores.SurplusInSample(prices) - _surpluses.Sum());
        _oneSuccess = Typical(scores.Weights) * Typical(log.Requests.Select(row => Math.Abs(log.Log.Entry(row, 0))));

        // An unchecked guess may be off by as much as one reward differs from another.
        double[] rewards = [.. log.Requests.Where(row => log.Log.Arm(row) != Log.None).Select(row => log.Log.Entry(row, 0))];
        _doubt = scores.Unchecked * rewards.PopulationStandardDeviation();
        double least = spec.Arms.Any(arm => arm.MinReward < 0) ? double.NegativeInfinity : 0;
        double mean = Math.Max(least, _surpluses.Sum() + prices.Zip(used, (price, use) => price * use).Sum());
        Reward = Interval(mean, Deviation(_surpluses, _runError), _optimism, _doubt);
        Reward = Reward with { Low = Math.Max(least, Reward.Low) };
    }

    public RewardEstimate Reward { get; }

    /// <summary>How much more it earns than another. Both were scored on the same rows, so much of their error cancels.</summary>
    public RewardEstimate Over(ScoredPolicy other) => Interval(
        Reward.Mean - other.Reward.Mean,
        Deviation([.. _surpluses.Zip(other._surpluses, (own, others) => own - others)], double.Hypot(_runError, other._runError)),
        Math.Max(0, _optimism - other._optimism),
        _doubt + other._doubt);

    /// <summary>
    /// A run that learns the log's own noise looks better on those rows and does worse on fresh ones, by about as much each way
    /// (Akaike 1973). A live policy has fresh rows throughout, so the upper end rises by half the gap. It also rises as a count's
    /// does where successes are few (Wilson 1927), since a log that holds none of them shows no spread either.
    /// </summary>
    private RewardEstimate Interval(double mean, double deviation, double optimism, double doubt)
    {
        double skew = Z * _oneSuccess / 2;
        double above = (optimism / 2) + (Z * (skew + double.Hypot(deviation, skew)));
        double error = double.Hypot(deviation, (optimism / 2) + (doubt / Z));
        return new RewardEstimate(mean, error, mean - (Z * deviation) - doubt, mean + above + doubt);
    }

    private static double Deviation(double[] terms, double runError) =>
        double.Hypot(terms.Length > 1 ? terms.StandardDeviation() * Math.Sqrt(terms.Length) : 0, runError);

    /// <summary>The size of the values that make up most of a sum.</summary>
    private static double Typical(IEnumerable<double> values) =>
        values.Sum() is > 0 and var sum ? values.Sum(value => value * value) / sum : 0;
}
