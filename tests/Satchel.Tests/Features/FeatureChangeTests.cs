using static Satchel.Tests.Campaigns.Play;
using static Satchel.Tests.Features.Crowd;

namespace Satchel.Tests.Features;

/// <summary>
/// Arms that change under a campaign with features. The budget is ample, so the best arm should get every request.
/// </summary>
public sealed class FeatureChangeTests
{
    private const int Requests = 20_000;

    private static readonly CampaignSpec Ample = Spec(Requests, pace: 2);

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void An_arm_that_goes_down_loses_its_traffic_and_is_found_again(int seed)
    {
        var campaign = Start(Ample with { Seed = seed }, Requests);
        var crowd = new Crowd(seed)
        {
            Rate = (visitor, arm) => arm == 2 && visitor.Index is >= 3000 and < 5000 ? 0 : Steady(visitor, arm),
        };
        crowd.Serve(campaign, 3000);

        var down = crowd.Serve(campaign, 2000, period: 2);
        int? changedAt = campaign.Status(Noon).Arms[2].ChangedAt;
        var back = crowd.Serve(campaign, 4000, period: 3);

        Assert.InRange(ShareOf(down[30..100], "dear"), 0, 0.2);
        Assert.InRange(ShareOf(down, "dear"), 0.01, 0.07);
        Assert.InRange(ShareOf(back, "dear"), 0.85, 1);
        Assert.Equal((2, 3), (changedAt, campaign.Status(Noon).Arms[2].ChangedAt));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void An_arm_that_failed_its_first_calls_is_found(int seed)
    {
        var crowd = new Crowd(seed) { Rate = (visitor, arm) => arm == 2 && visitor.Index < 2000 ? 0 : Steady(visitor, arm) };

        var served = crowd.Serve(Start(Ample with { Seed = seed }, Requests), 6000);

        Assert.InRange(ShareOf(served[3500..], "dear"), 0.85, 1);
    }

    [Fact]
    public void A_new_audience_is_no_change_of_an_arm()
    {
        for (int seed = 0; seed < 8; seed++)
        {
            static Visitor Shifted(Visitor visitor) => visitor with { Size = visitor.Size + (visitor.Index < 2500 ? -1 : 1) };
            var campaign = Start(Spec(5000) with { Seed = seed }, 5000);
            var crowd = new Crowd(seed)
            {
                Rate = (visitor, arm) => Usual(visitor, arm) / (1 + Math.Exp(-Shifted(visitor).Size)),
                Describe = visitor => [("group", $"g{visitor.Group}"), ("size", Shifted(visitor).Size)],
            };

            crowd.Serve(campaign, 5000);

            Assert.All(campaign.Status(Noon).Arms, arm => Assert.Null(arm.ChangedAt));
        }
    }

    [Theory]
    [InlineData(null)]
    [InlineData(1.0)]
    public void Tastes_that_drift_are_followed(double? halfLife)
    {
        // Groups 0 and 1 slowly swap the arm that they like, while every arm's mean over all groups stays as it was.
        static double Rate(Visitor visitor, int arm) => arm == 0 || visitor.Group > 1
            ? 0.3
            : 0.5 + ((visitor.Group + 1 == arm ? 0.3 : -0.3) * Math.Max(-1, 1 - (visitor.Index / 6000.0)));
        var campaign = Start(Ample with { HalfLife = halfLife }, Requests);
        var crowd = new Crowd(4) { Rate = Rate };

        var last = Enumerable.Range(1, 7).Select(period => crowd.Serve(campaign, 2000, period)).ToArray()[^1];

        Assert.InRange(last.Where(each => each.Visitor.Group < 2).Average(each => each.Worth), 0.75, 0.81);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Forgetting_an_arm_or_amending_its_max_has_it_tried_again(bool forget)
    {
        var campaign = Start(Ample, Requests);
        var crowd =
            new Crowd(5) { Rate = (visitor, arm) => arm == 1 && visitor.Index >= 3000 ? 0.99 : Steady(visitor, arm) - 0.1 };
        var before = crowd.Serve(campaign, 3000);

        if (forget)
        {
            campaign.Forget(Noon, "middle");
        }
        else
        {
            campaign.Amend(Noon, Ample with { Arms = [Ample.Arms[0], new("middle", 1, [("cost", 1.5m)]), Ample.Arms[2]] });
        }

        Assert.InRange(ShareOf(before[2000..], "middle"), 0, 0.1);
        Assert.InRange(ShareOf(crowd.Serve(campaign, 1000), "middle"), 0.7, 1);
    }

    private static double Steady(Visitor visitor, int arm) => 0.4 + (0.2 * arm) + (0.03 * visitor.Group);
}
