using Satchel.Policies;

namespace Satchel.Simulation.Tests;

public sealed class RequestMarketTests
{
    private static readonly CampaignSpec Spec = new(
        "asks", 4, [("usd", 10)], [new Arm("small", 1, []), new Arm("large", 1, [("usd", 1)])])
    {
        Decide = DecideMode.PerRequest,
        Features = [new("task", FeatureKind.Category), new("row", FeatureKind.Number)],
    };

    // One request in four is hard, and only the large model answers it. The budget covers exactly those.
    private static readonly Scenario Asks = new(Spec, [10, 10, 10, 10], Market.OfRequests(Spec, Rows(hard: 2, easy: 6)));

    [Fact]
    public void The_optimum_knows_each_request_and_the_blind_one_only_the_means()
    {
        var result = Asks.Run(runs: 1);

        Assert.Equal(40, result.Optimum, 1e-6);
        Assert.Equal(10 + (30 * 0.75), result.BlindOptimum.Value, 1e-6);
        Assert.Equal(100 * ((result.Reward / 32.5) - 1), result.GainPercent.Value, 1e-6);
        Assert.Null(Scenarios.Pricing(periods: 4).Run(runs: 1).BlindOptimum);
    }

    [Fact]
    public void A_policy_that_reads_the_features_gets_each_requests_own_outcome() =>
        Assert.Equal(40, Asks.Run(runs: 3, new() { Policy = () => new ByTask([]) }).Reward);

    [Fact]
    public void Each_row_is_dealt_once_before_any_repeats_in_an_order_that_the_seed_gives()
    {
        double[] dealt = [.. Dealt(Asks).Select(features => features["row"].Number.Value)];

        Assert.All(dealt.Chunk(8), round => Assert.Equal([0, 1, 2, 3, 4, 5, 6, 7], round.Order()));
        Assert.NotEqual(dealt[..8], dealt[8..16]);
        Assert.Equal(Dealt(Asks), Dealt(Asks));
        Assert.NotEqual(Dealt(Asks), Dealt(Asks.With(spec => spec with { Seed = 9 })));
    }

    [Fact]
    public void A_campaign_sees_only_the_features_that_it_declares()
    {
        Assert.All(Dealt(Asks.WithoutFeatures()), Assert.Empty);
        Assert.All(Dealt(Asks.With(spec => spec with { Features = [Spec.Features[0]] })), features => Assert.Single(features));
    }

    [Fact]
    public void The_mix_of_requests_may_shift()
    {
        var shifting = Asks with
        {
            Market = Market.Moving((1, Market.OfRequests(Spec, Rows(0, 5))), (3, Market.OfRequests(Spec, Rows(5, 0)))),
        };

        Assert.Equal(["easy", "hard"], Dealt(shifting).Chunk(20).Select(half => half.Select(Task).Distinct().Single()));
        Assert.Equal(30, shifting.Run(runs: 1).Optimum, 1e-6);
    }

    [Fact]
    public void Many_units_at_once_have_the_rows_mean_and_spread()
    {
        var (random, totals) = (new Random(1), new double[2]);
        double Draw(int _)
        {
            Asks.Market.Draw(0, 10_000, random, totals);
            return totals[0];
        }

        double[] draws = [.. Enumerable.Range(0, 1000).Select(Draw)];

        Assert.InRange(draws.Average(), 7495, 7505);
        Assert.InRange(draws.Average(draw => Math.Pow(draw - 7500, 2)) / (10_000 * 0.75 * 0.25), 0.85, 1.15);
    }

    [Fact]
    public void Requests_that_do_not_fit_the_campaign_are_refused()
    {
        static string Refusal(params (FeatureValues, double[][])[] rows) =>
            Assert.Throws<SatchelException>(() => Market.OfRequests(Spec, rows)).Message;

        Assert.Contains("at least one request", Refusal());
        Assert.Contains("'tsak' is unknown", Refusal(([("tsak", "easy")], [[1, 0], [1, 1]])));
        Assert.Contains("must have 2 outcomes", Refusal(([], [[1, 0]])));
        Assert.Contains("more than an arm's max", Refusal(([], [[1, 0], [1, 2]])));
    }

    private static string Task(FeatureValues features) => features["task"].Category;

    private static IEnumerable<(FeatureValues, double[][])> Rows(int hard, int easy) =>
        Enumerable.Range(0, hard + easy).Select((FeatureValues, double[][]) (row) =>
            ([("task", row < hard ? "hard" : "easy"), ("row", row)], [[row < hard ? 0 : 1, 0], [1, 1]]));

    private static List<FeatureValues> Dealt(Scenario scenario)
    {
        var seen = new List<FeatureValues>();
        scenario.Run(runs: 1, new() { Policy = () => new ByTask(seen) });
        return seen;
    }

    private sealed class ByTask(List<FeatureValues> seen) : IPolicy
    {
        public void Choose(Situation situation, Choice choice)
        {
            seen.Add(situation.Features);
            choice.Mix[Task(situation.Features) == "hard" ? 1 : 0] = 1;
        }
    }
}
