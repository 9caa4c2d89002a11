using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;
using Satchel.Numerics;

namespace Satchel.Simulation.Backtests;

/// <summary>
/// The error that comes from a log being a sample. A bootstrapped world stands to the log as the log stands to the truth. So
/// what an allocation chosen in a world earns there, less what it earns on the log, is a draw of the estimate's error. Its mean
/// is the optimism of choosing and judging arms on the same rows (Efron, 1983).
/// </summary>
internal sealed class Bootstrap
{
    public const int Worlds = 200;

    private const double Level = 0.95;

    private readonly Scenario _scenario;
    private readonly LogMarket _market;
    private readonly double _demand;
    private readonly PlainCap? _cap;

    // By world, arm and entry, how far a mean lies from the log's.
    private readonly double[][][] _shifts = new double[Worlds][][];
    private readonly Traffic[] _optimal = new Traffic[Worlds], _single = new Traffic[Worlds];

    public Bootstrap(Scenario scenario, LogMarket market)
    {
        _scenario = scenario;
        _market = market;
        _demand = scenario.TotalDemand;
        _cap = scenario.Campaign.Refills ? new PlainCap(scenario) : null;
        for (int index = 0; index < Worlds; index++)
        {
            var world = World(index);
            var optimum = Simulation.Optimum.Of(scenario with { Market = world });
            _shifts[index] =
            [
                .. market.Arms.Select((_, arm) => world.Means(arm).Zip(market.Means(arm), (own, log) => own - log).ToArray()),
            ];
            _optimal[index] = new Traffic(
                [.. optimum.Mix[..^1].Select(share => share * _demand)], optimum.ShadowPrices);
            _single[index] = BestAlone(world).Traffic;
        }
    }

    /// <summary>
    /// The same world for the same seed and number. Runs use the streams from 0 up, so worlds take those far below.
    /// </summary>
    public LogMarket World(int index) => _market.Bootstrap(new SeededRandom(_scenario.Campaign.Seed, long.MinValue + index));

    public RewardEstimate Optimum() => Estimate(Simulation.Optimum.Of(_scenario).Reward, _optimal);

    public (int Arm, RewardEstimate Reward) BestArm()
    {
        var (arm, reward, _) = BestAlone(_market);
        return (arm, Estimate(reward, _single));
    }

    /// <summary>What one unit earns on an arm.</summary>
    public RewardEstimate PerUnit(int arm) =>
        Interval(_market.Means(arm)[0], optimism: 0, _shifts.Select(world => world[arm][0]).StandardDeviation(), Worlds);

    /// <param name="reward">The reward on the log itself.</param>
    /// <param name="choices">What was chosen in each of the first worlds.</param>
    /// <param name="runError">The standard error that more runs would shrink.</param>
    public RewardEstimate Estimate(double reward, IReadOnlyList<Traffic> choices, double runError = 0)
    {
        double[] errors = [.. choices.Select((traffic, world) => Error(traffic, world))];

        // An allocation that was chosen in another world has no optimism in this one. Taking its error away removes much noise.
        var usual = new Traffic(Mean(choices.Select(each => each.Served)), Mean(choices.Select(each => each.Prices)));
        double[] usualErrors = [.. Enumerable.Range(0, Worlds).Select(world => Error(usual, world))];
        double optimism = Math.Max(0, errors.Zip(usualErrors, (own, other) => own - other).Average());
        double variance = Math.Max(errors.Variance(), usualErrors.Variance());
        return Interval(reward, optimism, Math.Sqrt(variance + (runError * runError)), errors.Length);
    }

    /// <summary>The optimism is that of close arms, and may be less in truth, so it moves the lower end alone.</summary>
    private RewardEstimate Interval(double mean, double optimism, double deviation, int draws)
    {
        double reach = deviation * StudentT.InvCDF(0, 1, draws - 1, (1 + Level) / 2);
        double low = Math.Max(_scenario.LeastReward, mean - optimism - reach);
        return new RewardEstimate(mean, double.Hypot(optimism, deviation), low, mean + reach);
    }

    private static double[] Mean(IEnumerable<double[]> vectors) =>
        [.. vectors.First().Select((_, index) => vectors.Average(vector => vector[index]))];

    /// <summary>Using more of a resource that runs out costs its shadow price.</summary>
    private double Error(Traffic traffic, int world)
    {
        double error = 0;
        foreach (var (served, shift) in traffic.Served.Zip(_shifts[world]))
        {
            error += served * shift[0];
            for (int resource = 0; resource < traffic.Prices.Length; resource++)
            {
                error -= served * traffic.Prices[resource] * shift[resource + 1];
            }
        }

        return error;
    }

    private (int Arm, double Reward, Traffic Traffic) BestAlone(LogMarket market)
    {
        var spec = _scenario.Campaign;
        (double Units, int Spent) Reach(int arm) => _cap?.Play(market, arm) is { } run ? (run.Units, run.Spent) : spec.Budgets
            .Select((budget, i) =>
                (Units: market.Means(arm)[i + 1] > 0 ? (double)budget.Amount / market.Means(arm)[i + 1] : _demand, Spent: i))
            .Prepend((Units: _demand, Spent: -1))
            .MinBy(limit => limit.Units);

        int best = Enumerable.Range(0, spec.Arms.Count)
            .MaxBy(arm => spec.Arms[arm].Paused ? -1 : Reach(arm).Units * market.Means(arm)[0]);
        var ((units, spent), means) = (Reach(best), market.Means(best));
        var traffic = new Traffic(new double[spec.Arms.Count], new double[spec.Budgets.Count]);
        traffic.Served[best] = units;
        if (spent >= 0)
        {
            traffic.Prices[spent] = means[0] / means[spent + 1];
        }

        return (best, units * means[0], traffic);
    }
}
