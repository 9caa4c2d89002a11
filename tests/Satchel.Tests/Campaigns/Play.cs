using Satchel.Policies;

namespace Satchel.Tests.Campaigns;

/// <summary>Specs, times and policies that keep the tests of the rules short.</summary>
internal static class Play
{
    public static readonly DateTimeOffset Noon = new(2027, 1, 4, 12, 0, 0, TimeSpan.Zero);

    public static CampaignSpec Shop(DecideMode decide = DecideMode.PerPeriod, decimal stock = 1000, int periods = 100) =>
        new("shop", periods, [("stock", stock)], [new("cheap", 10, [("stock", 1)]), new("dear", 20, [("stock", 1)])])
        {
            Decide = decide,
            Demand = new() { History = [.. Enumerable.Repeat<double?>(100, 20)] },
        };

    /// <summary>Hourly periods, of which the first begins at <see cref="Noon"/>.</summary>
    public static CampaignSpec Hourly(this CampaignSpec spec) =>
        spec with { Start = Noon.UtcDateTime, PeriodLength = PeriodLength.Parse("1h") };

    /// <summary>A campaign whose policy always gives these shares: one for each arm, then one for none.</summary>
    public static Campaign Scripted(this CampaignSpec spec, params double[] mix) =>
        new(spec, Noon, new CampaignOptions { Policy = () => new FixedMix(mix) });

    public static Outcome Sold(decimal units, double? demand = null) =>
        new() { Demand = demand, Reward = 10 * units, Used = [("stock", units)] };

    public static BudgetStatus Stock(this Campaign campaign, DateTimeOffset? now = null) =>
        campaign.Status(now ?? Noon).Budgets[0];

    public static SatchelException Refused(Refusal refusal, string field, Action command)
    {
        var error = Assert.Throws<SatchelException>(command);
        Assert.Equal((refusal, field), (error.Refusal, error.Field));
        return error;
    }

    private sealed class FixedMix(double[] mix) : IPolicy
    {
        public void Choose(Situation situation, Choice choice) => mix.CopyTo(choice.Mix);
    }
}
