using System.Net.Http.Json;
using System.Text.Json;

namespace Satchel.Load.Service;

/// <summary>Durable per-request decisions on one campaign, against a bare ASP.NET endpoint in the same run.</summary>
internal static class DecisionRate
{
    private const int Connections = 64, Seconds = 4, Rounds = 5, WarmUpRounds = 1;

    private static readonly (string Title, string Mode)[] Cases =
        [("decisions", "plain"), ("decisions with callers' ids", "ids"), ("a decision, then its outcome", "outcomes")];

    public static async Task PrintAsync()
    {
        // Under the current folder, since the temporary one may be in memory, where a sync costs nothing.
        var folder = Directory.CreateDirectory($"satchel-load-{Environment.ProcessId}");
        try
        {
            using var bare = ServerProcess.Bare();
            using var satchel = ServerProcess.Satchel(Path.Combine(folder.FullName, "satchel.db"));
            List<Traffic[]> rounds = [];
            for (int round = 0; round < WarmUpRounds + Rounds; round++)
            {
                rounds.Add(await RunRoundAsync(bare, satchel, round));
            }

            Print(rounds[WarmUpRounds..]);
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    /// <summary>The cases take turns, so that a change in the machine's load falls on all alike.</summary>
    private static async Task<Traffic[]> RunRoundAsync(ServerProcess bare, ServerProcess satchel, int round)
    {
        using var http = new HttpClient { DefaultRequestHeaders = { Authorization = new("Bearer", ServerProcess.Key) } };
        List<Traffic> loads = [await Wrk.RunAsync($"{bare.Url}/decisions", "plain", Connections, Seconds)];
        foreach (var (_, mode) in Cases)
        {
            string name = $"{mode}-{round}", url = $"{satchel.Url}/v1/campaigns/{name}";
            (await http.PutAsJsonAsync(url, Campaign(name))).EnsureSuccessStatusCode();
            loads.Add(await Wrk.RunAsync($"{url}/decisions", mode, Connections, Seconds));

            // A `none` or a repeat would be cheaper than a decision that holds budget.
            var status = await http.GetFromJsonAsync<JsonElement>(url);
            long stored = status.GetProperty("open").GetInt64() + (2 * status.GetProperty("outcomes").GetInt64());
            if (stored < 0.99 * loads[^1].Requests)
            {
                throw new InvalidOperationException(
                    $"{loads[^1].Requests} requests were answered, but fewer are stored: {status}");
            }
        }

        return [.. loads];
    }

    public static object Campaign(string name) => new
    {
        name,
        periods = 24,
        periodLength = "1h",
        start = DateTime.UtcNow,
        decide = "per-request",
        budgets = new { stock = 1e12 },
        arms = Enumerable.Range(1, 10).Select(
            arm => new { name = $"price-{arm}9", max = new { reward = (10 * arm) + 9, stock = 1 } }),
    };

    private static void Print(List<Traffic[]> rounds)
    {
        double Median(Func<Traffic[], double> value) => rounds.Select(value).Order().ElementAt(rounds.Count / 2);

        Console.WriteLine("| Requests | A second | Of bare | Range | p50 | p99 |\n| --- | --- | --- | --- | --- | --- |");
        foreach (var (index, title) in Cases.Select(each => each.Title).Prepend("bare ASP.NET endpoint").Index())
        {
            double Share(Traffic[] round) => 100 * round[index].PerSecond / round[0].PerSecond;
            Console.WriteLine(
                $"| {title} | {Median(round => round[index].PerSecond):N0} | {Median(Share):F0}% "
                + $"| {rounds.Min(Share):F0} to {rounds.Max(Share):F0}% "
                + $"| {Median(round => round[index].P50):F1} ms | {Median(round => round[index].P99):F1} ms |");
        }
    }
}
