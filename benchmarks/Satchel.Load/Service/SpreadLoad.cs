using System.Net.Http.Json;

namespace Satchel.Load.Service;

/// <summary>Decisions on new campaigns, through some servers at once.</summary>
/// <param name="Campaigns">Each request goes to one of them at random.</param>
/// <param name="Mode">One of those in <c>decisions.lua</c>.</param>
/// <param name="Routed">Whether each campaign's requests all go to one server, as a proxy that hashes names sends them.</param>
internal sealed record SpreadLoad(int Campaigns, string Mode = "spread", bool Routed = false)
{
    /// <summary>With several servers, the times are the slowest one's.</summary>
    public async Task<Traffic> RunAsync(ServerProcess[] servers, string prefix, int clients, int seconds)
    {
        using var http = new HttpClient { DefaultRequestHeaders = { Authorization = new("Bearer", ServerProcess.Key) } };
        string UrlOf(ServerProcess server, int number) => $"{server.Url}/v1/campaigns/{prefix}.{number}";
        int[] numbers = [.. Enumerable.Range(1, Campaigns)];
        foreach (int number in numbers)
        {
            var campaign = DecisionRate.Campaign($"{prefix}.{number}");
            (await http.PutAsJsonAsync(UrlOf(servers[0], number), campaign)).EnsureSuccessStatusCode();
        }

        var before = ProcessorTime(servers);
        var loads = await Task.WhenAll(servers.Select((server, index) =>
        {
            var (first, last) = Routed
                ? (Campaigns * index / servers.Length, Campaigns * (index + 1) / servers.Length)
                : (0, Campaigns);
            string mode = Routed ? $"spread-{last - first}" : Mode;
            return Wrk.RunAsync($"{UrlOf(server, last)}/decisions", mode, clients / servers.Length, seconds);
        }));
        long requests = loads.Sum(load => load.Requests), stored = 0;
        double cost = (ProcessorTime(servers) - before) / requests;
        foreach (int number in numbers)
        {
            var status = (await http.GetFromJsonAsync<CampaignStatus>(UrlOf(servers[0], number)))!;
            stored += status.Decisions + status.Outcomes;
        }

        double rate = loads.Sum(load => load.PerSecond);
        return stored < requests
            ? throw new InvalidOperationException($"{requests} were answered, but {stored} stored.")
            : new(requests, rate, Most(load => load.P50), Most(load => load.P99), Most(load => load.Longest)) { Cost = cost };

        double Most(Func<Traffic, double> time) => loads.Max(time);
    }

    private static double ProcessorTime(ServerProcess[] servers) => servers.Sum(server => server.ProcessorTime.TotalMicroseconds);
}
