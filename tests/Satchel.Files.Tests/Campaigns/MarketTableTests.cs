using Satchel.Simulation;
using static Satchel.Files.Tests.Campaigns.CampaignFolder;

namespace Satchel.Files.Tests.Campaigns;

public sealed class MarketTableTests : IDisposable
{
    private const string Rates = "period,arm,rate\n1,price-19.9,0.5\n1,price-29,0.25\n3,price-29,0.1\n";
    private const string Means = "period,arm,reward,stock\n1,price-19.9,9.95,0.5\n1,price-29,7.25,0.25\n3,price-29,2.9,0.1\n";

    private readonly CampaignFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("rates: t.csv", Rates)]
    [InlineData("rates: { file: t.csv, decimal: point }", Rates + "3,price-29,0.1\n4,price-29,1\n")]
    [InlineData("rates: t.csv", "Made up\n\nArm;Rate;Period\nPRICE-29;10%;3\nprice-29;0,25;1\nprice-19.9;0,5;1\n")]
    [InlineData("means: t.csv\n  outcomes: bernoulli", Means)]
    [InlineData("means: t.csv\n  outcomes: truncated-normal", Means)]
    public void A_row_holds_until_its_arms_next(string keys, string table)
    {
        var market = Read(keys, table).Market;

        double Reward(int period, int arm)
        {
            double[] means = new double[2];
            market.In(period).Mean(arm, means);
            return Math.Round(means[0], 9);
        }

        Assert.Equal([7.25, 7.25, 2.9, 9.95], [Reward(1, 1), Reward(2, 1), Reward(3, 1), Reward(3, 0)]);
    }

    [Theory]
    [InlineData("3,price-29,0.1", "3,price-92,0.1", "line 4: The arm 'price-92' is not in the campaign. Did you mean")]
    [InlineData("3,price-29,0.1", "3,price-29,1.1", "line 4: '1.1' in the column 'rate' is not a probability")]
    [InlineData("3,price-29,0.1", "3,price-29,", "line 4: '' in the column 'rate' is missing")]
    [InlineData("3,price-29,0.1", "0,price-29,0.1", "line 4: '0' in the column 'period' is not a period")]
    [InlineData("3,price-29,0.1", "2.5,price-29,0.1", "line 4: '2.5' in the column 'period' is not a period")]
    [InlineData("3,price-29,0.1", "2027-01-04,price-29,0.1", "line 4: '2027-01-04' in the column 'period' is not a period")]
    [InlineData("3,price-29,0.1", "3,,0.1", "line 4: The row has no arm")]
    [InlineData("3,price-29,0.1", "3,none,0.1", "line 4: The arm 'none' never earns")]
    [InlineData("3,price-29,0.1", "1,price-29,0.1", "line 4: The arm 'price-29' has other values for period 1 on line 3")]
    [InlineData("1,price-29", "2,price-29", "The arm 'price-29' has no row for period 1")]
    [InlineData("rate", "share", "The table has no column 'rate'. Its columns are 'period', 'arm', 'share'")]
    public void A_broken_table_of_rates_is_refused_with_the_cause(string right, string wrong, string message) => Assert.Contains(
        message, _folder.Refusal(() => Read("rates: t.csv", Rates.Replace(right, wrong, StringComparison.Ordinal))));

    [Theory]
    [InlineData("2.9,0.1", "2.9,2", "line 4: '2' in the column 'stock' is above the arm's max of 1")]
    [InlineData("stock", "coats", "The table has no column 'stock'")]
    public void A_broken_table_of_means_is_refused_with_the_cause(string right, string wrong, string message) => Assert.Contains(
        message,
        _folder.Refusal(() => Read("means: t.csv\n  outcomes: fixed", Means.Replace(right, wrong, StringComparison.Ordinal))));

    private Scenario Read(string keys, string table)
    {
        _folder.Write("t.csv", table);
        return Scenario.Load(_folder.Write("campaign.yaml", $"{Least}simulation:\n  demand: [1, 2, 3]\n  {keys}\n"));
    }
}
