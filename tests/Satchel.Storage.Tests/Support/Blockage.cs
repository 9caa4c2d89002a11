namespace Satchel.Storage.Tests.Support;

/// <summary>A command that stands still while it holds its campaign's lock, as in a frozen server.</summary>
internal sealed class Blockage : IDisposable
{
    private readonly TaskCompletionSource _entered = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly TaskCompletionSource _released = new();

    /// <summary>The answer to the command, which decides the request <c>blocked</c>.</summary>
    public Task<Decision> Answer { get; private set; } = null!;

    public static async Task<Blockage> StartAsync(CampaignStore store, string name = "ads")
    {
        var blockage = new Blockage();
        blockage.Answer = store.RunAsync(name, blockage.Decide, ids: ["blocked"]);
        await await Task.WhenAny(blockage._entered.Task, blockage.Answer);
        return blockage;
    }

    public void Dispose() => _released.TrySetResult();

    private Decision Decide(Campaign campaign, DateTimeOffset now)
    {
        _entered.TrySetResult();
        _released.Task.Wait();
        return campaign.Decide(now, id: "blocked");
    }
}
