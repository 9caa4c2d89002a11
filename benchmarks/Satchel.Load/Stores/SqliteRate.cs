using System.Diagnostics;
using System.Net.Http.Json;
using Satchel.Load.Service;

namespace Satchel.Load.Stores;

/// <summary>A SQLite store with many campaigns: decisions against those on one campaign, and the time of a scrape.</summary>
internal static class SqliteRate
{
    private const int Clients = 64, Seconds = 4, Rounds = 3, WarmUpRounds = 1;

    public static async Task PrintAsync()
    {
        using var folder = new LoadFolder();
        using var server = ServerProcess.Satchel(folder.Store);
        List<(Traffic One, Traffic Many)> rounds = [];
        for (int round = 0; round < WarmUpRounds + Rounds; round++)
        {
            rounds.Add((
                await new SpreadLoad(1).RunAsync([server], $"one-{round}", Clients, Seconds),
                await new SpreadLoad(100).RunAsync([server], $"many-{round}", Clients, Seconds)));
        }

        var (one, many) =
            rounds.Skip(WarmUpRounds).OrderBy(each => each.Many.PerSecond / each.One.PerSecond).ElementAt(Rounds / 2);
        Console.WriteLine("| Campaigns | Requests a second | Of one | p99 | CPU a request |\n| --- | --- | --- | --- | --- |");
        foreach (var (campaigns, load) in ((int, Traffic)[])[(1, one), (100, many)])
        {
            double share = 100 * load.PerSecond / one.PerSecond;
            Console.WriteLine($"| {campaigns} | {load.PerSecond:N0} | {share:F0}% | {load.P99:F1} ms | {load.Cost:F0} µs |");
        }
    }

    public static async Task PrintScrapesAsync()
    {
        using var folder = new LoadFolder();
        using var server = ServerProcess.Satchel(folder.Store);
        using var http = new HttpClient { DefaultRequestHeaders = { Authorization = new("Bearer", ServerProcess.Key) } };
        Console.WriteLine("| Campaigns | /metrics |\n| --- | --- |");
        int made = 0;
        foreach (int campaigns in (int[])[990, 1010, 3000, 10_000])
        {
            await Parallel.ForAsync(made, made = campaigns, async (number, token) => (await http.PutAsJsonAsync(
                $"{server.Url}/v1/campaigns/c{number}", DecisionRate.Campaign($"c{number}"), token)).EnsureSuccessStatusCode());
            await http.GetByteArrayAsync($"{server.Url}/metrics");
            var clock = Stopwatch.StartNew();
            await http.GetByteArrayAsync($"{server.Url}/metrics");
            Console.WriteLine($"| {campaigns:N0} | {clock.Elapsed.TotalSeconds:F2} s |");
        }
    }
}
