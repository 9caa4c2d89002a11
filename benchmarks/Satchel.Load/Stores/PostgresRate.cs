using System.Net.Http.Json;
using System.Text.Json;
using Satchel.Load.Service;
using Satchel.Testing;

namespace Satchel.Load.Stores;

/// <summary>
/// Durable decisions on PostgreSQL from one and three servers, against pgbench with as many clients in the same run.
/// </summary>
internal static class PostgresRate
{
    private const int Clients = 63, Seconds = 4, Rounds = 3, WarmUpRounds = 1;

    /// <summary>No servers stands for pgbench, which the cases after it are compared with.</summary>
    private static readonly Case[] Cases =
    [
        new(1, 0), new(1, 1), new(1, 3), new(1, 1, "outcomes"), new(100, 0), new(100, 1, "spread"), new(100, 3, "spread"),
    ];

    public static async Task PrintAsync()
    {
        using var cluster = PostgresCluster.Create();
        var pgbench = new Pgbench(cluster);
        string store = PostgresCluster.Url(cluster.NewDatabase(), cluster);
        using ServerProcess a = ServerProcess.Satchel(store), b = ServerProcess.Satchel(store), c = ServerProcess.Satchel(store);
        ServerProcess[] servers = [a, b, c];

        var runs = Cases.ToDictionary(each => each, _ => new List<Traffic>());
        for (int round = 0; round < WarmUpRounds + Rounds; round++)
        {
            foreach (var (index, each) in Cases.Index())
            {
                runs[each].Add(each.Servers == 0
                    ? pgbench.Run(each.Campaigns, Clients, Seconds)
                    : await RunAsync(each, servers[..each.Servers], $"round-{round}-case-{index}"));
            }
        }

        Print(runs);
    }

    private static async Task<Traffic> RunAsync(Case each, ServerProcess[] servers, string prefix)
    {
        using var http = new HttpClient { DefaultRequestHeaders = { Authorization = new("Bearer", ServerProcess.Key) } };
        string[] names = [.. Enumerable.Range(1, each.Campaigns).Select(number => $"{prefix}.{number}")];
        foreach (string name in names)
        {
            (await http.PutAsJsonAsync(UrlOf(servers[0], name), DecisionRate.Campaign(name))).EnsureSuccessStatusCode();
        }

        var loads = await Task.WhenAll(servers.Select(
            server => Wrk.RunAsync($"{UrlOf(server, names[^1])}/decisions", each.Mode, Clients / servers.Length, Seconds)));
        var all = new Traffic(
            loads.Sum(load => load.Requests),
            loads.Sum(load => load.PerSecond),
            loads.Max(load => load.P50),
            loads.Max(load => load.P99),
            loads.Max(load => load.Longest));

        long stored = 0;
        foreach (string name in names)
        {
            var status = await http.GetFromJsonAsync<JsonElement>(UrlOf(servers[0], name));
            stored += status.GetProperty("decisions").GetInt64() + status.GetProperty("outcomes").GetInt64();
        }

        return stored >= all.Requests
            ? all
            : throw new InvalidOperationException($"{all.Requests} were answered, but {stored} stored.");
    }

    private static string UrlOf(ServerProcess server, string campaign) => $"{server.Url}/v1/campaigns/{campaign}";

    private static void Print(Dictionary<Case, List<Traffic>> runs)
    {
        double Median(
            Case each, Func<Traffic, double> value) => runs[each].Skip(WarmUpRounds).Select(value).Order().ElementAt(Rounds / 2);

        Console.WriteLine("| Campaigns | Through | Requests a second | Times pgbench | p50 | p99 |");
        Console.WriteLine("| --- | --- | --- | --- | --- | --- |");
        foreach (var each in Cases)
        {
            double rate = Median(each, run => run.PerSecond);
            double yardstick = Median(new Case(each.Campaigns, 0), run => run.PerSecond);
            Console.WriteLine(
                $"| {each.Campaigns} | {each.Title} | {rate:N0} | {rate / yardstick:F1} "
                + $"| {Median(each, run => run.P50):F1} ms | {Median(each, run => run.P99):F1} ms |");
        }
    }

    private sealed record Case(int Campaigns, int Servers, string Mode = "plain")
    {
        public string Title => (Servers, Mode) switch
        {
            (0, _) => "pgbench",
            (1, "outcomes") => "1 server, with callers' ids and outcomes",
            (1, _) => "1 server",
            _ => $"{Servers} servers",
        };
    }
}
