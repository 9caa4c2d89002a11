namespace Satchel.Reports.Tests;

public sealed class WordTests
{
    [Theory]
    [InlineData("€", "coats", "more coats would earn about €48.8 each", "1 coat", "-€3")]
    [InlineData("clicks", "US$", "US$1 more of it would earn about 48.8 clicks", "US$1", "-3 clicks")]
    [InlineData("sales", "boxes", "more boxes would earn about 48.8 sales each", "1 box", "-3 sales")]
    public void A_sign_goes_before_a_number_and_a_word_after(string reward, string stock, string worth, string one, string loss)
    {
        var units = new Units(new Dictionary<string, string> { ["reward"] = reward, ["stock"] = stock });

        Assert.Equal((worth, one, loss), (units.Worth("stock", "48.8", "it"), units.Named("stock", "1"), units.Reward("-3")));
    }

    [Theory]
    [InlineData(5, "on pace")]
    [InlineData(2, "behind pace")]
    public void A_quiet_day_is_behind_pace_only_if_its_month_is(int usedInMonth, string pace)
    {
        WindowStatus month = new() { Budget = 25, Used = usedInMonth, OnPace = 5 }, day = new() { Budget = 1, OnPace = 0.5 };
        var budget = new BudgetStatus("usd") { Budget = 1, OnPace = 0.5, Windows = [month, day] };

        Assert.Equal(pace, Pace.Of(budget, new("c") { Period = 5, Periods = 10 }));
    }

    /// <summary>Stock covers 0.06 a visitor, so the best mix is of 69 and 79, and a coat is worth 51.1.</summary>
    [Fact]
    public void Each_arm_is_told_why_it_gets_its_share()
    {
        (int Price, double Rate, double Share)[] prices = [(49, 0.14, 0), (69, 0.078, 0.36), (79, 0.05, 0.64), (99, 0.01, 0)];
        static Estimate Sure(double mean) => new(mean, 0.99 * mean, 1.01 * mean);
        var status = new CampaignStatus("coats")
        {
            Period = 5,
            Periods = 10,
            Outcomes = 4,
            Budgets = [new("stock") { Budget = 600, Used = 300, ShadowPrice = 51.1 }],
            Arms =
            [
                .. prices.Select(each => new ArmStatus($"price-{each.Price}")
                {
                    Served = 9000,
                    Share = each.Share,
                    Reward = Sure(each.Price * each.Rate),
                    Used = new Dictionary<string, Estimate> { ["stock"] = Sure(each.Rate) },
                }),
            ],
        };

        Assert.Equal(
            [
                "It earns most for each unit, but uses too much stock.",
                "It earns more than price-79, and gets as much as the stock allows.",
                "It uses less stock than price-69, so the budget lasts.",
                "It saves stock, but earns too little for that to pay.",
            ],
            status.Arms.Select(new ArmReasons(status).Of));
    }
}
