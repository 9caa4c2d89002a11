using System.Globalization;
using System.Text.Json;
using Satchel.Policies;

namespace Satchel.Simulation.Tests;

/// <summary>OA-UCB against the trace of an independent implementation.</summary>
public class GoldenTraceTests
{
    private static readonly string Folder = Path.Combine(AppContext.BaseDirectory, "Fixtures", "golden");

    [Fact]
    public void Oa_ucb_plays_every_arm_of_the_trace_with_the_same_mu()
    {
        string[][] expected = [.. File.ReadLines(Path.Combine(Folder, "trace.csv")).Skip(1).Select(line => line.Split(','))];
        var policy = new OaUcb(delta: 0.7);
        var played = new List<(string Arm, double Advice, double Reward, double[] MuBefore)>();
        double[] mu = [0.5, 0.5];
        void Watch(PeriodTrace period)
        {
            played.Add((period.Arm, period.Advice, (double)period.Reward, mu));
            mu = policy.Mu.ToArray();
        }

        var result = Simulator.Run(
            Golden(),
            new SimulationOptions { Runs = 1, Policy = () => policy, Watch = _ => Watch },
            TestContext.Current.CancellationToken);

        Assert.Equal(expected.Select(row => row[3]), played.Select(period => period.Arm));
        Assert.Equal(expected.Length, result.StoppedAt);
        foreach (var (row, period) in expected.Zip(played))
        {
            Assert.Equal(Number(row[2]), period.Advice);
            Assert.Equal(Number(row[4]), period.Reward, 1e-9);
            Assert.Equal(Number(row[7]), period.MuBefore[0], 1e-9);
            Assert.Equal(Number(row[8]), period.MuBefore[1], 1e-9);
        }
    }

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private static Scenario Golden()
    {
        using var file = JsonDocument.Parse(File.ReadAllText(Path.Combine(Folder, "campaign.json")));
        var truth = file.RootElement.GetProperty("simulation");
        Arm[] arms = [.. Enumerable.Range(1, 5).Select(number => new Arm($"arm-{number}", 40, [("stock", 2), ("money", 15)]))];
        var spec = new CampaignSpec("golden", 800, [("stock", 1112), ("money", 9528)], arms) { Demand = new() { Max = 5 } };
        var means = truth.GetProperty("means").Deserialize<Dictionary<string, IReadOnlyDictionary<string, double>>>();
        return new Scenario(spec, truth.GetProperty("demand").Deserialize<double[]>(), Market.Fixed(spec, means))
        {
            Advice = truth.GetProperty("advice").Deserialize<double[]>(),
            Stopping = Stopping.Paper,
        };
    }
}
