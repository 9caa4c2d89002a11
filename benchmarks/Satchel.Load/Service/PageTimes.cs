using System.Diagnostics;
using Microsoft.Extensions.Logging.Abstractions;
using Satchel.Load.Stores;
using Satchel.Server;
using Satchel.Server.Guards;
using Satchel.Storage;

namespace Satchel.Load.Service;

/// <summary>Whether the dashboard's pages stay quick as a campaign or a store grows.</summary>
internal static class PageTimes
{
    private const int Repeats = 15;

    public static async Task PrintAsync()
    {
        var folder = Directory.CreateTempSubdirectory("satchel-load-");
        try
        {
            string PathOf(string name) => Path.Combine(folder.FullName, $"{name}.db");
            await LargeLog.FillAsync(PathOf("small"), 5_000);
            await LargeLog.FillAsync(PathOf("large"), 5_000_000);
            await FillAsync(PathOf("many"));
            await CompareAsync(
                ("A campaign of 5,000 events", PathOf("small"), "/campaigns/ads"),
                ("A campaign of 5 million events", PathOf("large"), "/campaigns/ads"),
                ("1,000 arms and 32 resources", PathOf("many"), "/campaigns/wide"),
                ("10 million periods", PathOf("many"), "/campaigns/long"),
                ("The list, with 300 campaigns", PathOf("many"), "/"),
                ("Those of the 300 that need attention", PathOf("many"), "/?only=on"));
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static async Task FillAsync(string path)
    {
        await using var store = await CampaignStore.OpenAsync(path, new StoreOptions { Create = true });
        Amounts budgets = [.. Enumerable.Range(0, 32).Select(resource => ($"resource-{resource}", 500m))];
        var arms = Enumerable.Range(0, 1000).Select(arm =>
            new Arm($"arm-{arm}", 1 + (arm % 20), [.. budgets.Skip(arm % 29).Take(4).Select(budget => (budget.Resource, 1m))]));
        var usual = new CampaignSpec("usual", 720, [.. budgets.Take(4)], [.. arms.Where((_, arm) => arm % 232 == 0)])
        {
            Demand = new() { History = [.. Enumerable.Range(0, 672).Select(hour => 100.0 + (hour % 24) + (hour % 13))] },
        };
        var specs = Enumerable.Range(0, 298).Select(number => usual with { Name = $"campaign-{number}" })
            .Append(usual with { Name = "wide", Budgets = budgets, Arms = [.. arms] })
            .Append(usual with { Name = "long", Periods = Limits.Periods });
        foreach (var spec in specs)
        {
            await store.ApplyAsync(spec);
            await store.RunAsync(spec.Name, (campaign, now) => Enumerable.Range(0, 3)
                .Select(_ => campaign.Record(now, campaign.Decide(now).Id, new Outcome { Demand = 110, Reward = 0 })).ToList());
        }
    }

    /// <summary>The pages take turns, so that a busy moment does not fall on one of them.</summary>
    private static async Task CompareAsync(params (string Name, string Store, string Path)[] pages)
    {
        var times = Array.ConvertAll(pages, _ => new List<(double First, double Again, int Bytes)>());
        for (int i = 0; i < Repeats; i++)
        {
            foreach (var (index, page) in pages.Index())
            {
                times[index].Add(await OpenAsync(page.Store, page.Path));
            }
        }

        Console.WriteLine("| Page | First, ms | Again, ms | Size, kB |");
        Console.WriteLine("| --- | ---: | ---: | ---: |");
        foreach (var (page, each) in pages.Zip(times))
        {
            double Median(IEnumerable<double> values) => values.Order().ElementAt(Repeats / 2);
            var (first, again) = (Median(each.Select(time => time.First)), Median(each.Select(time => time.Again)));
            Console.WriteLine($"| {page.Name} | {first:N1} | {again:N1} | {each[0].Bytes / 1000} |");
        }
    }

    /// <summary>Asks a server that has no campaign in memory for a page, and then asks again.</summary>
    private static async Task<(double, double, int)> OpenAsync(string path, string page)
    {
        await using var store = await CampaignStore.OpenAsync(path, new StoreOptions());
        await using var server = new SatchelServer(store, new("http://127.0.0.1:0", Keys.None), NullLoggerProvider.Instance);
        await server.StartAsync(CancellationToken.None);
        using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = new Uri(server.Urls[0]) };
        await http.GetByteArrayAsync("/healthz");

        var watch = Stopwatch.StartNew();
        byte[] html = await http.GetByteArrayAsync(page);
        var first = watch.Elapsed;
        await http.GetByteArrayAsync(page);
        return (first.TotalMilliseconds, (watch.Elapsed - first).TotalMilliseconds, html.Length);
    }
}
