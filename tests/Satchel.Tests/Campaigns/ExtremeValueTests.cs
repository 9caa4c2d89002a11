namespace Satchel.Tests.Campaigns;

/// <summary>Campaigns whose every number is drawn from the ends of its range. A failure names its seed.</summary>
public class ExtremeValueTests
{
    private static readonly decimal[] Sizes = [0, 1e-12m, 1, 1e15m];
    private static readonly double[] Demands = [0, 1e-300, 1e-12, 0.5, 100, 1e15];

    [Fact]
    public void Every_answer_is_finite_and_can_be_stored() => Assert.All(Enumerable.Range(0, 650), seed =>
    {
        var random = new Random(seed);
        var campaign = new Campaign(NewSpec(random), Play.Noon, new() { OnEvent = each => CampaignEvent.Parse(each.ToJson()) });
        for (int step = 0; step < 12; step++)
        {
            var decision = campaign.Decide(Play.Noon, period: step + 1);
            for (int outcomes = Pick(random, 0, 1, 1, 2); outcomes > 0; outcomes--)
            {
                campaign.Record(Play.Noon, decision.Id, NewOutcome(random, campaign.Spec, decision));
            }

            if (random.Next(8) == 0)
            {
                campaign.Advise(Play.Noon, Pick(random, Demands));
            }

            Assert.All(Numbers(campaign.Status(Play.Noon)), number => Assert.InRange(number, 0, double.MaxValue));
        }
    });

    [Fact]
    public void A_demand_of_minus_zero_is_zero()
    {
        var campaign = Play.Shop().Scripted(1);
        campaign.Record(Play.Noon, campaign.Decide(Play.Noon).Id, Play.Sold(0, demand: 0));

        Assert.False(campaign.Record(Play.Noon, "1", Play.Sold(0, demand: -0.0)).Applied);
    }

    [Fact]
    public void An_unknown_name_is_quoted_short_and_without_control_characters()
    {
        string[] exclude = ["\e[2J" + new string('x', 100_000)];

        var error = Play.Refused(Refusal.Invalid, "exclude", () => Play.Shop().Scripted(1).Decide(Play.Noon, exclude: exclude));

        Assert.StartsWith("The arm '?[2Jxx", error.Message, StringComparison.Ordinal);
        Assert.InRange(error.Message.Length, 100, 200);
    }

    private static CampaignSpec NewSpec(Random random)
    {
        Arm[] arms = [.. "abc".Select(name => new Arm($"{name}", Pick(random, Sizes), NewAmounts(random)))];
        return new CampaignSpec("extreme", Pick(random, 1, 2, 12, 1000), NewAmounts(random), arms)
        {
            Decide = Pick(random, Enum.GetValues<DecideMode>()),
            Policy = new(Pick(random, "oa-ts", Pick(random, [.. Satchel.Policies.PolicyCatalog.Names]))),
            Forecast = Pick(random, "auto", "mean", "ar"),
            HalfLife = Pick<double?>(random, null, null, 1e-12, 1e15),
            Demand = new()
            {
                Max = Pick(random, Demands[1..]),
                Expected = Pick<double?>(random, null, Pick(random, Demands[1..])),
                History = [.. Enumerable.Range(0, Pick(random, 0, 1, 6)).Select(_ => Pick(random, Demands))],
            },
        };
    }

    private static Outcome NewOutcome(Random random, CampaignSpec spec, Decision decision)
    {
        double demand = spec.Decide == DecideMode.PerRequest ? 1 : Pick(random, Demands);
        ArmOutcome Part(string arm, double share) =>
            new(arm, Math.Min(1, share) * demand, Pick(random, Sizes), NewAmounts(random));

        return decision.Shares is { } shares
            ? new() { Demand = demand, Arms = [.. shares.Select(share => Part(share.Key, share.Value))] }
            : new() { Demand = demand, Reward = Pick(random, Sizes), Used = NewAmounts(random) };
    }

    private static IEnumerable<double> Numbers(CampaignStatus status) =>
    [
        status.TotalDemand.Low,
        status.TotalDemand.High,
        .. status.Budgets.SelectMany(budget => new[] { budget.ShadowPrice, budget.OnPace, budget.ExpectedLeft }),
        .. status.Arms.SelectMany(arm => arm.Used.Values.Append(arm.Reward)).SelectMany(each => new[] { each.Low, each.High }),
    ];

    private static Amounts NewAmounts(Random random) => [("x", Pick(random, Sizes)), ("y", Pick(random, Sizes))];

    private static T Pick<T>(Random random, params T[] choices) => choices[random.Next(choices.Length)];
}
