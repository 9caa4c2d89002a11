namespace Satchel.Simulation.Tests;

/// <summary>Six weeks of prices for 1,000 visitors a day, in which a late sale brings four times as many for a week.</summary>
public sealed class KnownDemandTests
{
    private static readonly double[] Demand = [.. Enumerable.Range(1, 42).Select(day => day is >= 33 and <= 39 ? 4000.0 : 1000)];

    private static readonly CampaignSpec Spec = new(
        "sale", 42, [("stock", 4000)], [.. new[] { 20, 30, 40, 50 }.Select(price => new Arm($"{price}", price, [("stock", 1)]))])
    {
        Demand = new() { History = [.. Enumerable.Repeat<double?>(1000, 56)] },
    };

    private static readonly Scenario Unaware = new(
        Spec,
        Demand,
        Market.Conversion(Spec, new Dictionary<string, double> { ["20"] = 0.2, ["30"] = 0.12, ["40"] = 0.07, ["50"] = 0.04 }));

    [Theory]
    [InlineData(4)]
    [InlineData(3)]
    [InlineData(5)]
    public void Naming_a_sale_cuts_the_loss_even_if_its_size_is_misjudged(double times)
    {
        var told = Spec with { Demand = Spec.Demand with { Events = [new("sale", 33, 39) { Times = times }] } };

        Assert.InRange(Loss(Unaware with { Campaign = told }), 0, 0.6 * Loss(Unaware));
    }

    [Fact]
    public void Advice_with_a_range_helps_if_it_is_right_and_does_less_harm_if_it_is_wrong()
    {
        var steady = Unaware with { Demand = [.. Enumerable.Repeat(1000.0, 42)] };
        var wrong = steady with { Advice = [33_600] };

        Assert.InRange(Loss(Unaware with { Advice = [63_000], AdviceRanges = [(55_000, 71_000)] }), 0, 0.75 * Loss(Unaware));
        Assert.InRange(Loss(wrong with { AdviceRanges = [(25_200, 42_000)] }), 0, 0.5 * Loss(wrong));
    }

    private static double Loss(Scenario scenario) => Simulator.Run(scenario, new() { Runs = 24 }).LossPercent;
}
