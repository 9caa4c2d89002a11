using System.Net.Http.Json;
using System.Text.Json;

namespace Satchel.Load.Service;

/// <summary>Durable decisions and their outcomes on one server, with features or windows and without.</summary>
internal static class PairedRate
{
    private const int Connections = 64, Seconds = 5, Rounds = 5, WarmUpRounds = 1;

    /// <param name="extra">"features", or "windows" for a monthly budget with a daily cap and no end.</param>
    public static async Task PrintAsync(string extra)
    {
        using var folder = new LoadFolder();
        using var satchel = ServerProcess.Satchel(folder.Store);
        List<(Traffic Without, Traffic With)> rounds = [];
        for (int round = 0; round < WarmUpRounds + Rounds; round++)
        {
            rounds.Add((await RunAsync(satchel, "blind", round), await RunAsync(satchel, extra, round)));
        }

        rounds.RemoveRange(0, WarmUpRounds);
        Console.WriteLine("| Requests | A second | p50 | p99 | Longest |\n| --- | --- | --- | --- | --- |");
        Print($"without {extra}", rounds.ConvertAll(round => round.Without));
        Print($"with {extra}", rounds.ConvertAll(round => round.With));

        double[] shares = [.. rounds.Select(round => 100 * round.With.PerSecond / round.Without.PerSecond).Order()];
        Console.WriteLine($"\nThey keep {shares[Rounds / 2]:F0}% of the rate; {shares[0]:F0} to {shares[^1]:F0}% by round.");
    }

    private static async Task<Traffic> RunAsync(ServerProcess satchel, string mode, int round)
    {
        string name = $"{mode}-{round}", url = $"{satchel.Url}/v1/campaigns/{name}";
        var campaign = JsonSerializer.SerializeToNode(DecisionRate.Campaign(name))!;
        if (mode == "features")
        {
            campaign["features"] = JsonSerializer.SerializeToNode(
                new { segment = "category", region = "category", device = "category", basket = "number", visits = "number" });
        }
        else if (mode == "windows")
        {
            campaign["periods"] = null;
            campaign["budgets"]!["stock"] = JsonSerializer.SerializeToNode(
                new[] { new { amount = 1e13, every = "1mo" }, new { amount = 1e12, every = "1d" } });
        }

        using var http = new HttpClient { DefaultRequestHeaders = { Authorization = new("Bearer", ServerProcess.Key) } };
        (await http.PutAsJsonAsync(url, campaign)).EnsureSuccessStatusCode();
        var traffic = await Wrk.RunAsync($"{url}/decisions", mode == "windows" ? "blind" : mode, Connections, Seconds);
        await DecisionRate.CheckStoredAsync(http, url, traffic);
        return traffic;
    }

    private static void Print(string title, List<Traffic> rounds)
    {
        double Median(Func<Traffic, double> value) => rounds.Select(value).Order().ElementAt(rounds.Count / 2);

        Console.WriteLine(
            $"| {title} | {Median(each => each.PerSecond):N0} | {Median(each => each.P50):F1} ms "
            + $"| {Median(each => each.P99):F1} ms | {rounds.Max(each => each.Longest):F0} ms |");
    }
}
