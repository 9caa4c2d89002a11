using Satchel.Cli.Reports;
using Satchel.Reports.Charts;
using Satchel.Simulation;

namespace Satchel.Cli.Tests.Reports;

public class ExampleChartTests
{
    /// <summary>With SATCHEL_SCREENSHOTS set to the full path of docs/images, this also redraws the chart in the docs.</summary>
    [Fact]
    public void Each_line_of_the_pricing_examples_chart_ends_at_its_policys_regret()
    {
        var file = CampaignFile.Open(Path.Combine(AppContext.BaseDirectory, "pricing", "campaign.yaml"));
        var scenario = file.ReadScenario(file.Spec);
        SimulatedPolicy[] policies = [Simulate(scenario, "oa-ts"), Simulate(scenario, "oa-ucb"), Simulate(scenario, "ucb1")];

        var chart = (LineChart)new CourseCharts(scenario, policies).Shortfall() with
        {
            Title = "Selling a limited stock of coats: how far each policy is behind the optimum",
            Caption = "The pricing example, simulated 20 times. oa-ts is Satchel's default, oa-ucb is the paper's algorithm, and "
                + "ucb1 ignores the budget. The last two sell out early, and then earn nothing.",
        };

        Assert.All(policies.Zip(chart.Series), each => Assert.Equal(each.First.Result.Regret, each.Second.Y[^1], 1e-4));
        Assert.All(policies[1..], policy => Assert.InRange(policy.Result.StoppedAt, 1, 0.95 * file.Spec.Periods));
        if (Environment.GetEnvironmentVariable("SATCHEL_SCREENSHOTS") is { Length: > 0 } folder)
        {
            File.WriteAllText(Path.Combine(folder, "pricing-regret.svg"), chart.ToSvg());
        }
    }

    private static SimulatedPolicy Simulate(Scenario scenario, string policy)
    {
        var recorder = new CourseRecorder(scenario.Campaign, runs: 20);
        var played = scenario with { Campaign = scenario.Campaign with { Policy = new(policy) } };
        return new(Simulator.Run(played, new() { Watch = recorder.Watch }, TestContext.Current.CancellationToken), recorder);
    }
}
