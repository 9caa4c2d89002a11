using Satchel.Testing;

namespace Satchel.Simulation.Tests;

public sealed class BaselineCoverageTests
{
    private static readonly Arm[] Models = [new("small", 1, [("usd", 2)]), new("large", 1, [("usd", 10)])];
    private static readonly string[] Names = ["small", "large"];

    [Theory]
    [InlineData(null)]
    [InlineData("10")]
    public void The_interval_holds_the_true_gain_through_an_outage(string? every)
    {
        var spec = new CampaignSpec("outage", 60, [("usd", 1)], Models) { Decide = DecideMode.Split };
        spec = spec with { Windows = [new("usd", every is null ? 36_000 : 6000, every)], Demand = new() { Expected = 12_000 } };
        Market With(double large) => Market.Bernoulli(spec, new Dictionary<string, IReadOnlyDictionary<string, double>>
        {
            ["small"] = new Dictionary<string, double> { ["reward"] = 0.5, ["usd"] = 1 },
            ["large"] = new Dictionary<string, double> { ["reward"] = large, ["usd"] = 5 },
        });
        var market = Market.Moving((1, With(0.9)), (21, With(0)), (31, With(0.9)));
        var scenario = new Scenario(spec, [.. Enumerable.Range(0, 60).Select(period => 50.0 + (period % 7 * 50))], market);

        BaselineTrial[] trials = [.. Enumerable.Range(1, 15).SelectMany(seed => BaselineTrial.Play(scenario, Names, seed))];

        Assert.InRange(trials.Count(trial => trial.Holds), 27, 30);
        Assert.All(trials, trial => Assert.InRange(trial.Width, 0, 0.3));
    }

    /// <summary>Small gets the easy half and earns 0.9 there, but it would earn 0.55 on all.</summary>
    [Fact]
    public void With_features_an_arm_is_not_judged_by_the_requests_that_suit_it()
    {
        var spec = new CampaignSpec("routing", 10, [("usd", 18_000)], Models)
        {
            Decide = DecideMode.PerRequest,
            Features = [new("task", FeatureKind.Category)],
            Demand = new() { Expected = 3000 },
        };
        BaselineTrial Play(int seed)
        {
            var random = new Random(seed);
            double Draw(double chance) => random.NextDouble() < chance ? 1 : 0;
            (FeatureValues, double[][]) Request(int row) =>
                ([("task", row % 2 == 0 ? "easy" : "hard")], [[Draw(row % 2 == 0 ? 0.9 : 0.2), 2], [Draw(0.9), 10]]);

            var market = Market.OfRequests(spec, Enumerable.Range(0, 3000).Select(Request));
            return BaselineTrial.Play(new(spec, [.. Enumerable.Repeat(300.0, 10)], market), ["small"], seed)[0];
        }

        BaselineTrial[] trials = [.. Enumerable.Range(1, 6).Select(Play)];

        Assert.InRange(trials.Count(trial => trial.Holds), 5, 6);
        Assert.All(trials, trial => Assert.Equal(BaselineVerdict.Gain, trial.Report.Verdict));
    }
}
