using Satchel.Storage.Log;

namespace Satchel.Storage.Locking;

/// <summary>A campaign's lock in a transaction of its own. Only this can create or delete one.</summary>
internal sealed class OwnLock(ILogTransaction transaction, Want want) : CampaignLock(want, transaction.Found[0]!)
{
    private readonly TaskCompletionSource _ended = new(TaskCreationOptions.RunContinuationsAsynchronously);

    public ILogTransaction Transaction => transaction;

    public Task Ended => _ended.Task;

    /// <summary>Waits for the lock. The campaign need not exist.</summary>
    public static async ValueTask<OwnLock> TakeAsync(IEventLog log, Want want) => new(await log.LockAsync([want]), want);

    /// <summary>Adds the campaign, with no events yet, unless the store would then hold more than it may.</summary>
    public async ValueTask CreateAsync(int mostCampaigns)
    {
        var (head, campaigns) = await transaction.CreateAsync(Name);
        Head = campaigns <= mostCampaigns ? head : throw LogErrors.TooManyCampaigns(mostCampaigns);
    }

    public override async ValueTask<bool> TryCommitAsync(Changes changes)
    {
        await transaction.CommitAsync([new Write(Head!.Key, changes)]);
        return true;
    }

    public override async ValueTask DisposeAsync()
    {
        try
        {
            await transaction.DisposeAsync();
        }
        finally
        {
            _ended.TrySetResult();
        }
    }

    protected override ValueTask<T> ReadAsync<T>(Func<ILogReader, ValueTask<T>> read) => read(transaction);
}
