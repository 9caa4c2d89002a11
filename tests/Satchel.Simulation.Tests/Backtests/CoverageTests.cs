using MathNet.Numerics.Distributions;
using Satchel.Simulation.Backtests;

namespace Satchel.Simulation.Tests.Backtests;

/// <summary>On made-up logs whose truth is known, a 95% interval should hold that truth about 95 times in 100.</summary>
public sealed class CoverageTests
{
    [Theory]
    [InlineData("equal arms")]
    [InlineData("one better arm")]
    [InlineData("limited stock")]
    [InlineData("totals")]
    [InlineData("probabilities")]
    [InlineData("long-tailed spend")]
    public void Intervals_hold_the_truth_about_as_often_as_they_say(string kind) => Measure(kind, logs: 40, least: 0.8);

    /// <summary>The figures in docs/figures.md. It takes some minutes.</summary>
    [Theory(Explicit = true)]
    [InlineData("equal arms")]
    [InlineData("one better arm")]
    [InlineData("limited stock")]
    [InlineData("totals")]
    [InlineData("probabilities")]
    [InlineData("long-tailed spend")]
    public void Intervals_hold_the_truth_over_many_logs(string kind) => Measure(kind, logs: 300, least: 0.9);

    private static void Measure(string kind, int logs, double least)
    {
        var truth = Truth(kind);
        var expected = truth.Run(runs: 400);
        BacktestResult[] results =
        [
            .. Enumerable.Range(0, logs).Select(seed => MadeUpLogs
                .Draw(truth, seed, kind == "totals" ? 100 : 1, kind == "probabilities" ? Shifting : null, kind == "probabilities")
                .On(truth.Campaign with { Seed = seed })
                .Run(threads: 1)),
        ];

        var policy = Score(results.Select(result => result.Policies[0].Reward), expected.Reward);
        var optimum = Score(results.Select(result => result.Optimum), expected.Optimum);
        TestContext.Current.TestOutputHelper.WriteLine($"{kind}: oa-ts {policy}, optimum {optimum}");
        Assert.All([policy, optimum], score => Assert.InRange(score.Held, least, 1));

        // An interval could also hold the truth by being far too wide.
        Assert.All([policy, optimum], score => Assert.InRange(score.StatedOverTrueError, 0.6, 1.7));
    }

    private static (double Held, double StatedOverTrueError) Score(IEnumerable<RewardEstimate> estimates, double truth) =>
    (
        Math.Round(estimates.Average(estimate => estimate.Low <= truth && truth <= estimate.High ? 1.0 : 0), 3),
        Math.Round(estimates.Average(estimate =>
            estimate.StdErr) / Math.Sqrt(estimates.Average(estimate => Math.Pow(estimate.Mean - truth, 2))), 2)
    );

    private static Scenario Truth(string kind) => kind switch
    {
        "equal arms" => MadeUpLogs.Shop([.. Enumerable.Repeat(0.05, 10)], samePrice: true),
        "one better arm" or "probabilities" => MadeUpLogs.Shop([0.05, 0.05, 0.07], samePrice: true),
        "long-tailed spend" =>
            MadeUpLogs.Shop([0.04, 0.03, 0.02], stock: 150) is var shop ? shop with { Market = new Spend(shop.Market) } : null,
        _ => MadeUpLogs.Shop([0.2, 0.09, 0.05, 0.02], stock: 400),
    };

    private static double[] Shifting(int period) => period < 10 ? [0.6, 0.3, 0.1] : [0.1, 0.3, 0.6];

    /// <summary>A sale earns a skewed share of the arm's max, a tenth on average.</summary>
    private sealed class Spend(Market sales) : Market
    {
        public override void Mean(int arm, Span<double> totals)
        {
            sales.Mean(arm, totals);
            totals[0] /= 10;
        }

        public override void Draw(int arm, double units, Random random, Span<double> totals)
        {
            sales.Draw(arm, units, random, totals);
            totals[0] *= Enumerable.Range(0, (int)totals[1]).Select(_ => Beta.Sample(random, 0.6, 5.4)).DefaultIfEmpty()
                .Average();
        }
    }
}
