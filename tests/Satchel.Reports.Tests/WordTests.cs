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

    [Fact]
    public void The_best_arm_is_not_called_as_good_as_a_worse_one_that_is_being_tried()
    {
        var status = Running(Arm("a", -0.77, share: 1), Arm("b", -0.3, share: 0));

        Assert.Equal(
            "By the estimates it is the best arm, but the latest plan left it out.", new ArmReasons(status).Of(status.Arms[1]));
    }

    [Theory]
    [InlineData(0.9, "It is too early to compare: new has no known reward.")]
    [InlineData(0.1, "It earns most.")]
    public void A_first_guess_is_no_yardstick(double guess, string reason)
    {
        var status = Running(Arm("old", 0.5, share: 1), new("new") { Guessed = true, Reward = new(guess, 0, 1) });

        Assert.Equal(reason, new ArmReasons(status).Of(status.Arms[0]));
    }

    [Theory]
    [InlineData(0.27, "")]
    [InlineData(0.01, " By the present estimates it would get 27% of all requests; "
        + "the latest plan, which explores and has its own prices, gave it 1%.")]
    public void A_share_of_a_group_is_squared_with_the_latest_plan(double planned, string more)
    {
        var hard = new FeatureGroup("hard") { Requests = 0.48, Shares = new Dictionary<string, double> { ["mid"] = 0.56 } };
        var task = new FeatureEffect("task") { Importance = 1, Groups = [new("easy") { Requests = 0.52 }, hard] };
        var mid = Arm("mid", 0.58, planned);
        var status = new CampaignStatus("c") { Periods = 10, Outcomes = 9, Arms = [mid], Features = new() { Effects = [task] } };

        Assert.Equal(
            $"It is worth its cost most often where task is hard: for 56% of those.{more}", new ArmReasons(status).Of(mid));
    }

    private static CampaignStatus Running(params ArmStatus[] arms) => new("c") { Periods = 10, Outcomes = 9, Arms = arms };

    private static ArmStatus Arm(string name, double reward, double share) =>
        new(name) { Served = 100, Share = share, Reward = new(reward, reward - 0.01, reward + 0.01) };
}
