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
        new(1, 0), new(1, 1), new(1, 3), new(1, 1, "outcomes"),
        new(100, 0), new(100, 1, "spread"), new(100, 3, "spread", Routed: true), new(100, 3, "spread"),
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
                    : await new SpreadLoad(each.Campaigns, each.Mode, each.Routed)
                        .RunAsync(servers[..each.Servers], $"round-{round}-case-{index}", Clients, Seconds));
            }
        }

        Print(runs);
    }

    private static void Print(Dictionary<Case, List<Traffic>> runs)
    {
        double Median(
            Case each, Func<Traffic, double> value) => runs[each].Skip(WarmUpRounds).Select(value).Order().ElementAt(Rounds / 2);

        Console.WriteLine("| Campaigns | Through | Requests a second | Times pgbench | p50 | p99 | Servers' CPU a request |");
        Console.WriteLine("| --- | --- | --- | --- | --- | --- | --- |");
        foreach (var each in Cases)
        {
            double rate = Median(each, run => run.PerSecond);
            double yardstick = Median(new Case(each.Campaigns, 0), run => run.PerSecond);
            Console.WriteLine(
                $"| {each.Campaigns} | {each.Title} | {rate:N0} | {rate / yardstick:F1} "
                + $"| {Median(each, run => run.P50):F1} ms | {Median(each, run => run.P99):F1} ms "
                + (each.Servers == 0 ? "| |" : $"| {Median(each, run => run.Cost):F0} µs |"));
        }
    }

    private sealed record Case(int Campaigns, int Servers, string Mode = "plain", bool Routed = false)
    {
        public string Title => (Servers, Mode) switch
        {
            (0, _) => "pgbench",
            (1, "outcomes") => "1 server, with callers' ids and outcomes",
            (1, _) => "1 server",
            _ when Routed => $"{Servers} servers, each campaign on one",
            _ => $"{Servers} servers",
        };
    }
}
