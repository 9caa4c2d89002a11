using Satchel.Numerics;
using static Satchel.Tests.Campaigns.Play;

namespace Satchel.Tests.Features;

public sealed class FeatureExtremeTests
{
    private static readonly decimal[] Maxes = [0, 1e-12m, 0.001m, 1, 1e6m, 1e12m];
    private static readonly double[] Numbers = [0, 5e-324, -1e-200, 1, -7, 1e30, -1e30];

    /// <summary>Outcomes that never vary, always hit the max, or are a billionth of it, on scales 24 digits apart.</summary>
    [Fact]
    public void Chances_prices_and_estimates_stay_numbers()
    {
        for (int seed = 0; seed < 30; seed++)
        {
            var random = new SeededRandom(seed);
            T Any<T>(params T[] choices) => choices[random.Next(choices.Length)];
            string[] resources = [.. Enumerable.Range(0, random.Next(4)).Select(i => $"r{i}")];
            Amounts Each(Func<string, decimal> amount) => [.. resources.Select(name => (name, decimal.Round(amount(name), 12)))];
            Arm[] arms =
                [.. Enumerable.Range(0, random.Next(1, 7)).Select(i => new Arm($"a{i}", Any(Maxes[1..]), Each(_ => Any(Maxes))))];
            var spec = new CampaignSpec("extreme", 50, Each(_ => Any(Maxes) * Any(1, 1000)), arms)
            {
                Decide = DecideMode.PerRequest,
                Features = [new("x", FeatureKind.Number), new("c", FeatureKind.Category)],
                HalfLife = Any<double?>(null, null, 0.01, 5),
                Prior = [new("a0", Any(1, 1e15), Any(0, 1), []) { Features = [("x", 1)] }],
            };
            var campaign = new Campaign(spec, Noon, new() { OnEvent = happened => happened.ToJson() });
            var shares =
                arms.ToDictionary(arm => arm.Name, _ => Any<decimal[]>([0], [1], [0.5m], [1e-9m], [0, 1], [1e-9m, 0.3m]));
            double[] numbers = [Any(Numbers), Any(Numbers), Any(Numbers)];
            for (int i = 0; i < 300; i++)
            {
                FeatureValues features = [("x", Any(numbers)), ("c", Any("a", "b", ""))];
                var decision = campaign.Decide(Noon, new DecisionRequest { Features = features, Period = 1 + (i / 10) });
                Assert.InRange(decision.Probability!.Value, double.Epsilon, 1);
                if (arms.FirstOrDefault(arm => arm.Name == decision.Arm) is { } played)
                {
                    decimal share = Any(shares[played.Name]), reward = decimal.Round(share * played.MaxReward, 12);
                    var used = Each(name => share * played.MaxUse[name]);
                    campaign.Record(Noon, decision.Id, new() { Reward = reward, Used = used });
                }
            }

            var status = campaign.Status(Noon);
            var terms = campaign.State.Learner.Features!.Model.Regressions.SelectMany(regression => regression.Terms);
            double[] figures =
            [
                status.Features!.Gain ?? 0,
                .. status.Features.Effects.Select(effect => effect.Importance),
                .. status.Budgets.SelectMany(budget => new[] { budget.ShadowPrice, budget.ExpectedLeft }),
                .. terms.SelectMany(term => term.Effects.Concat(term.Variances)),
            ];
            Assert.True(figures.All(double.IsFinite), $"Seed {seed} gave a figure that is not a number.");
        }
    }
}
