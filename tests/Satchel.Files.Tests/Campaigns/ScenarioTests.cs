using Satchel.Simulation;
using static Satchel.Files.Tests.Campaigns.CampaignFolder;

namespace Satchel.Files.Tests.Campaigns;

public sealed class ScenarioTests : IDisposable
{
    private const string Simulated = Least + """
        simulation:
          demand: [1, 2, 3]
          outcomes: conversion
          rates:
            price-19.9: 0.5
            PRICE-29: 0.25
          means:
            price-19.9: { reward: 9.95, stock: 0.5 }
            price-29: { reward: 7.25, Stock: 0.25 }

        """;

    private readonly CampaignFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("conversion", typeof(ConversionMarket))]
    [InlineData("Bernoulli", typeof(BernoulliMarket))]
    [InlineData("truncated-normal", typeof(TruncatedNormalMarket))]
    [InlineData("fixed", typeof(FixedMarket))]
    public void Each_kind_of_outcome_has_the_stated_means(string kind, Type market)
    {
        var scenario = Read("conversion", kind);

        double[] means = new double[2];
        scenario.Market.Mean(1, means);
        Assert.IsType(market, scenario.Market);
        Assert.Equal([7.25, 0.25], means);
    }

    [Fact]
    public void Every_option_is_read()
    {
        const string Options = "  advice: [7, 6]\n  noise: per-period\n  stopping: paper\n  delay: 2\nforecast: exact";

        var scenario = _folder.Open(Simulated + Options).ReadScenario();

        Assert.Equal([7, 6], scenario.Advice);
        Assert.Equal((Noise.PerPeriod, Stopping.Paper, 2), (scenario.Noise, scenario.Stopping, scenario.Delay));
        Assert.True(scenario.ExactForecast);
    }

    [Theory]
    [InlineData("[4, 4, 4, null]")]
    [InlineData("four.csv")]
    [InlineData("{ file: four.csv, column: demand }")]
    [InlineData("{ ar1: { alpha: 2, beta: 0.5, sigma: 0 } }")]
    public void Demand_comes_in_each_form(string demand)
    {
        _folder.Write("four.csv", "period,demand\n1,4\n2,4\n3,4\n4,9\n");

        Assert.Equal([4, 4, 4], Read("[1, 2, 3]", demand).Demand);
    }

    [Theory]
    [InlineData("[1, 2, 3]", "two.csv", "line 8: simulation.demand (two.csv) has 2 periods, but the campaign has 3.")]
    [InlineData("[1, 2, 3]", "gone.csv", "line 8: gone.csv does not exist.")]
    [InlineData("[1, 2, 3]", "[1, null, 3]", "line 8: simulation.demand has no value for period 2")]
    [InlineData("[1, 2, 3]", "{ ar1: { alpha: 2, beta: 1, sigma: 0 } }", "line 8: simulation.demand.ar1.beta is 1")]
    [InlineData("[1, 2, 3]", "{ ar2: {} }", "line 8: The key 'ar2' is unknown in simulation.demand. Did you mean 'ar1'?")]
    [InlineData("19.9: 0.5", "19.9: 1.5", "line 11: simulation.rates.price-19.9 is 1.5")]
    [InlineData("19.9: 0.5", "19.9: 5%", "line 11: simulation.rates.price-19.9 is '5%', but it must be a number. Write a share")]
    [InlineData("PRICE-29", "price-92", "line 12: The arm 'price-92' is unknown. Did you mean 'price-29'?")]
    [InlineData("PRICE-29", "PRICE-19.9", "line 12: The arm 'PRICE-19.9' is a duplicate")]
    [InlineData("PRICE-29", "# gone", "line 10: simulation.rates says nothing of the arm 'price-29'.")]
    [InlineData("outcomes: conversion", "", "line 7: The key 'outcomes' is missing in simulation.")]
    [InlineData("outcomes: conversion", "delay: -1\n  outcomes: fixed", "line 9: simulation.delay is '-1'")]
    public void A_broken_truth_is_refused_by_its_line(string right, string wrong, string message)
    {
        _folder.Write("two.csv", "demand\n1\n2\n");

        Assert.StartsWith($"campaign.yaml, {message}", _folder.Refusal(() => Read(right, wrong)), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("Stock: 2", "line 15: simulation.means.price-29.stock is 2, which is above the arm's max of 1.")]
    [InlineData("stok: 1", "line 15: The resource 'stok' has no budget. Did you mean 'stock'?")]
    public void A_broken_mean_is_refused_by_its_line(string wrong, string message)
    {
        string text = Simulated.Replace("conversion", "fixed", StringComparison.Ordinal);

        var file = _folder.Open(text.Replace("Stock: 0.25", wrong, StringComparison.Ordinal));

        Assert.Equal($"campaign.yaml, {message}", _folder.Refusal(() => file.ReadScenario()));
    }

    private Scenario Read(string usual, string changed) =>
        _folder.Open(Simulated.Replace(usual, changed, StringComparison.Ordinal)).ReadScenario();
}
