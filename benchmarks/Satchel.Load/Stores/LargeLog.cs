using System.Diagnostics;
using Satchel.Storage;

namespace Satchel.Load.Stores;

/// <summary>Whether opening a campaign and exporting it stay cheap as its log grows.</summary>
internal static class LargeLog
{
    private const int Repeats = 9;
    private const int RequestsInCommit = 64;

    public static async Task PrintAsync()
    {
        var folder = Directory.CreateTempSubdirectory("satchel-load-");
        try
        {
            var (small, large) = (Path.Combine(folder.FullName, "small.db"), Path.Combine(folder.FullName, "large.db"));
            await FillAsync(small, 500_000);
            await FillAsync(large, 5_000_000);

            Console.WriteLine("| Command | 500,000 events | 5 million events | Time ratio | Memory ratio |");
            Console.WriteLine("| --- | --- | --- | --- | --- |");
            await CompareAsync(["decide", "ads"], small, large, Repeats);
            await CompareAsync(["export", "ads", "--format", "jsonl"], small, large, 1);
            await CompareAsync(["export", "ads", "--format", "csv"], small, large, 1);
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    public static async Task FillAsync(string path, long events)
    {
        var (watch, random) = (Stopwatch.StartNew(), new Random(1));
        await using (var store = await CampaignStore.OpenAsync(path, new StoreOptions { Create = true }))
        {
            var arms = Enumerable.Range(1, 10).Select(bid => new Arm($"bid-{bid}", 20, [("money", bid)]));
            await store.ApplyAsync(new CampaignSpec("ads", 1, [("money", 1e12m)], [.. arms]) { Decide = DecideMode.PerRequest });
            while (await store.RunAsync("ads", (ads, now) => Play(ads, now, random)) < events)
            {
            }
        }

        double megabytes = new FileInfo(path).Length / 1e6;
        Console.WriteLine($"Wrote {events:N0} events in {watch.Elapsed.TotalSeconds:F1} s: {megabytes:N0} MB.");
    }

    private static long Play(Campaign ads, DateTimeOffset now, Random random)
    {
        for (int i = 0; i < RequestsInCommit; i++)
        {
            var decision = ads.Decide(now);
            bool won = random.NextDouble() < (double)decision.Allowance["money"] / 20;
            ads.Record(now, decision.Id, new Outcome { Reward = won ? 20 : 0, Used = won ? decision.Allowance : [] });
        }

        return ads.State.Sequence;
    }

    /// <summary>The two stores take turns, so that a busy moment does not fall on one of them.</summary>
    private static async Task CompareAsync(string[] command, string small, string large, int repeats)
    {
        List<(double Seconds, double Megabytes)> onSmall = [], onLarge = [];
        for (int i = 0; i < repeats; i++)
        {
            onSmall.Add(await MeasuredCommand.RunAsync([.. command, "--store", small]));
            onLarge.Add(await MeasuredCommand.RunAsync([.. command, "--store", large]));
        }

        var (few, many) = (onSmall.Order().ElementAt(repeats / 2), onLarge.Order().ElementAt(repeats / 2));
        Console.WriteLine(
            $"| `{string.Join(' ', command)}` | {few.Seconds:F2} s, {few.Megabytes:F0} MB "
            + $"| {many.Seconds:F2} s, {many.Megabytes:F0} MB "
            + $"| {many.Seconds / few.Seconds:F2} | {many.Megabytes / few.Megabytes:F2} |");
    }
}
