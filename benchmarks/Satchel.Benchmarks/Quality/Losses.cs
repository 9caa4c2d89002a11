using Satchel.Policies;
using Satchel.Simulation;

namespace Satchel.Benchmarks.Quality;

/// <summary>
/// Prints a Markdown table of the loss in percent on a folder of campaigns, with a column for each way to run them.
/// </summary>
internal static class Losses
{
    private const int Runs = 40;

    /// <summary>Per request every unit is simulated, so larger campaigns are left out of that column.</summary>
    private const double MostRequests = 400_000;

    private static readonly (string Name, Func<Scenario, Scenario?> Vary)[] Columns =
    [
        ("per-period", scenario => scenario),
        ("split", scenario => With(scenario, spec => spec with { Decide = DecideMode.Split })),
        ("per-request", scenario =>
            scenario.TotalDemand > MostRequests ? null : With(scenario, spec => spec with { Decide = DecideMode.PerRequest })),
        ("delay-3", scenario => scenario with { Delay = 3 }),
        ("mean", scenario => With(scenario, spec => spec with { Forecast = "mean" })),
        ("exact", scenario => scenario with { ExactForecast = true }),
        ("advice-high", scenario => scenario with { Advice = [1.2 * scenario.TotalDemand] }),
        ("advice-low", scenario => scenario with { Advice = [0.8 * scenario.TotalDemand] }),
        ("range-high", scenario => WithRange(scenario, 1.2 * scenario.TotalDemand)),
        ("range-low", scenario => WithRange(scenario, 0.8 * scenario.TotalDemand)),
        ("range-right", scenario => WithRange(scenario, scenario.TotalDemand)),
        .. PolicyCatalog.Names.Where(name => name != PolicyCatalog.Default).Select(Published),
    ];

    public static void Print(string folder, string[] wanted)
    {
        Array.ForEach(wanted, name => Check.OneOf(name, Columns.Select(column => column.Name), "The column"));
        var columns = Array.FindAll(Columns, column => wanted.Length == 0 || wanted.Contains(column.Name));
        Row("Campaign", columns.Select(column => column.Name));
        Row("---", columns.Select(_ => "---:"));

        var rows = new List<double?[]>();
        string[] paths = Directory.GetFiles(folder, "campaign.yaml", SearchOption.AllDirectories);
        foreach (string path in paths.Order(StringComparer.Ordinal))
        {
            var scenario = CampaignFile.Open(path).ReadScenario();
            rows.Add([.. columns.Select(column => Loss(column.Vary(scenario)))]);
            Row(scenario.Campaign.Name, rows[^1].Select(loss => $"{loss:F2}"));
        }

        // A mean is given only where it covers every campaign.
        string Mean(int column) => rows.All(row => row[column] is not null) ? $"**{rows.Average(row => row[column]):F2}**" : "";
        Row("**Mean**", columns.Select((_, column) => Mean(column)));
    }

    /// <summary>A published policy, with the paper's forecaster.</summary>
    private static (string, Func<Scenario, Scenario?>) Published(string policy) =>
        (policy, scenario => With(scenario, spec => spec with { Policy = new(policy), Forecast = "ar" }));

    /// <summary>Advice with a range of a quarter either way.</summary>
    private static Scenario WithRange(Scenario scenario, double total) =>
        scenario with { Advice = [total], AdviceRanges = [(0.75 * total, 1.25 * total)] };

    private static Scenario With(Scenario scenario, Func<CampaignSpec, CampaignSpec> change) =>
        scenario with { Campaign = change(scenario.Campaign) };

    private static double? Loss(Scenario? scenario) =>
        scenario is null ? null : Simulator.Run(scenario, new() { Runs = Runs }).LossPercent;

    private static void Row(string first, IEnumerable<string> cells) =>
        Console.WriteLine($"| {first} | {string.Join(" | ", cells)} |");
}
