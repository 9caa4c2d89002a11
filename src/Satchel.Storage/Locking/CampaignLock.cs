using Satchel.Storage.Log;

namespace Satchel.Storage.Locking;

/// <summary>
/// One campaign's lock, in a transaction of its own or in one that it shares. It answers from what came with the lock where it
/// can. Disposing of it gives up what was not committed.
/// </summary>
internal abstract class CampaignLock(Want want, Found found) : IBlockReader, IAsyncDisposable
{
    private HashSet<string>? _asked;

    /// <summary>The campaign as it was found under the lock, or as it was created. Null if it does not exist.</summary>
    public Head? Head { get; protected set; } = found.Head;

    protected string Name => want.Name;

    public ValueTask<List<Block>> BlocksAfterAsync(int campaign, long sequence, int most) =>
        sequence == want.After && found.Blocks.Count > 0 && found.Blocks.Count <= most
            ? new(found.Blocks)
            : ReadAsync(reader => reader.BlocksAfterAsync(campaign, sequence, most));

    /// <inheritdoc cref="ILogReader.FindDecisionsAsync"/>
    public ValueTask<List<IndexEntry>> FindDecisionsAsync(int campaign, string[] ids) =>
        (_asked ??= [.. want.Ids]).IsSupersetOf(ids)
            ? new([.. found.Decisions.IntersectBy(ids, entry => entry.Id)])
            : ReadAsync(reader => reader.FindDecisionsAsync(campaign, ids));

    /// <summary>False if the lock was lost and another writer has moved the campaign on. Nothing is then stored.</summary>
    public abstract ValueTask<bool> TryCommitAsync(Changes changes);

    public abstract ValueTask DisposeAsync();

    protected abstract ValueTask<T> ReadAsync<T>(Func<ILogReader, ValueTask<T>> read);
}
