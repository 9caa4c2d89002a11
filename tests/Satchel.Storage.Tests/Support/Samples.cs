using System.Text;

namespace Satchel.Storage.Tests.Support;

/// <summary>Campaigns and steps that many tests share.</summary>
internal static class Samples
{
    public static TheoryData<Engine> Engines => [Engine.Sqlite, Engine.Postgres];

    /// <summary>Decides per request. Its policy never saves, so a request gets an arm whenever one fits.</summary>
    public static CampaignSpec Ads { get; } =
        new("ads", 100, [("money", 1e9m)], [new Arm("low", 2, [("money", 1)]), new Arm("high", 5, [("money", 2)])])
        {
            Decide = DecideMode.PerRequest,
            Policy = new("ucb1"),
        };

    public static Outcome Spent(decimal money, decimal reward = 1) => new() { Reward = reward, Used = [("money", money)] };

    /// <summary>Decides and settles requests one at a time, so that each event is a commit of its own.</summary>
    public static async Task PlayAsync(this CampaignStore store, int requests, string name = "ads", string prefix = "r")
    {
        for (int i = 0; i < requests; i++)
        {
            await store.RecordAsync(name, (await store.DecideAsync(name, id: $"{prefix}{i}")).Id, Spent(1));
        }
    }

    public static async Task<string[]> LinesAsync(this IAsyncEnumerable<StoredEvent> events) =>
        await events.Select(stored => Encoding.UTF8.GetString(stored.Json.Span)).ToArrayAsync();

    public static async Task<SatchelException> RefusedAsync(this Task command, Refusal refusal)
    {
        var refused = await Assert.ThrowsAsync<SatchelException>(() => command);
        Assert.Equal(refusal, refused.Refusal);
        return refused;
    }

    public static async Task<StoreException> FailsAsync(this Task command, StoreFault fault, string saying = "")
    {
        var failure = await Assert.ThrowsAsync<StoreException>(() => command);
        Assert.True(failure.Fault == fault && failure.Message.Contains(saying, StringComparison.Ordinal), failure.ToString());
        Assert.DoesNotContain(PostgresCluster.Password, failure.ToString(), StringComparison.Ordinal);
        return failure;
    }

    /// <summary>Repeats a command while the store is unavailable, as a caller would.</summary>
    public static async Task<T> RetryAsync<T>(Func<Task<T>> command)
    {
        for (int attempt = 0; ; attempt++)
        {
            try
            {
                return await command();
            }
            catch (StoreException failure) when (failure.Fault == StoreFault.Unavailable && attempt < 200)
            {
                await Task.Delay(100);
            }
        }
    }
}
