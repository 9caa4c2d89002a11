using System.Net.Http.Json;

namespace Satchel.Load.Service;

/// <summary>Durable per-request decisions on one campaign, against a bare ASP.NET endpoint in the same run.</summary>
internal static class DecisionRate
{
    private const int Connections = 64, Seconds = 4, Rounds = 5, WarmUpRounds = 1;

    private static readonly (string Title, string Mode)[] Cases =
        [("decisions", "plain"), ("decisions with callers' ids", "ids"), ("a decision, then its outcome", "outcomes")];

    public static async Task PrintAsync()
    {
        using var folder = new LoadFolder();
        using var bare = ServerProcess.Bare();
        using var satchel = ServerProcess.Satchel(folder.Store);
        List<Traffic[]> rounds = [];
        for (int round = 0; round < WarmUpRounds + Rounds; round++)
        {
            rounds.Add(await RunRoundAsync(bare, satchel, round));
        }

        Print(rounds[WarmUpRounds..]);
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
            await CheckStoredAsync(http, url, loads[^1]);
        }

        return [.. loads];
    }

    /// <summary>A <c>none</c> or a repeat would be cheaper than a decision that holds budget.</summary>
    public static async Task CheckStoredAsync(HttpClient http, string campaign, Traffic traffic)
    {
        var status = await http.GetFromJsonAsync<CampaignStatus>(campaign);
        if (status!.Open + (2 * status.Outcomes) is var stored && stored < 0.99 * traffic.Requests)
        {
            throw new InvalidOperationException($"{traffic.Requests} requests were answered, but only {stored} are stored.");
        }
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
