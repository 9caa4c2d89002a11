using Satchel.Storage.Locking;
using Satchel.Storage.Log;
using Satchel.Storage.Writing;

namespace Satchel.Storage;

// What is done to a store as a whole: listing its campaigns, removing one, and checking its health.
public sealed partial class CampaignStore
{
    /// <summary>Enough to share transactions, and few enough to leave connections for decisions.</summary>
    private const int ScannedAtOnce = 8;

    /// <inheritdoc/>
    public async Task<IReadOnlyList<CampaignStatus>> ListAsync(CancellationToken cancellation = default)
    {
        var names = await NamesAsync().WaitAsync(cancellation);
        var all = new CampaignStatus?[names.Count];
        await Parallel.ForAsync(
            0,
            names.Count,
            new ParallelOptions { MaxDegreeOfParallelism = ScannedAtOnce, CancellationToken = cancellation },
            async (index, token) => all[index] = await ListedAsync(names[index], token));
        return [.. all.OfType<CampaignStatus>()];
    }

    /// <inheritdoc/>
    public async Task DeleteAsync(string name, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(name);
        cancellation.ThrowIfCancellationRequested();

        // No event is read, so a damaged campaign can go too. Other servers find that their state no longer matches the log.
        await using (var held = await OwnLock.TakeAsync(_closing.IsValueCreated ? throw LogErrors.Closing() : _log, new(name)))
        {
            var head = held.Head ?? throw await LogErrors.UnknownCampaignAsync(held.Transaction, name);
            await held.Transaction.DeleteAsync(head.Key);
            await held.Transaction.CommitAsync([]);
        }

        _dispatcher.Evict(name);
    }

    /// <inheritdoc/>
    public Task CheckHealthAsync(CancellationToken cancellation = default) => TryLockAsync().WaitAsync(cancellation);

    /// <summary>Throws <see cref="StoreException"/> if the store is away or cannot be written. Anyone may ask.</summary>
    internal async Task CheckPresenceAsync(CancellationToken cancellation)
    {
        await _log.CheckHealthAsync().WaitAsync(cancellation);
        await _watch.CheckAsync().WaitAsync(cancellation);
    }

    /// <summary>As <see cref="ReadAsync"/>, for a walk over many campaigns. It evicts none that is in use.</summary>
    internal Task<T> ScanAsync<T>(string name, Func<CachedCampaign, DateTimeOffset, T> read, CancellationToken cancellation)
    {
        var command = new Command<T>(Access.Read, [], read, cancellation) { IsScan = true };
        _dispatcher.Send(name, command);
        return command.Answer.WaitAsync(cancellation);
    }

    /// <summary>Null if the campaign has just been deleted.</summary>
    private async Task<CampaignStatus?> ListedAsync(string name, CancellationToken cancellation)
    {
        try
        {
            return await ScanAsync(name, (cached, now) => cached.Campaign.Status(now), cancellation);
        }
        catch (SatchelException gone) when (gone.Refusal == Refusal.NotFound)
        {
            return null;
        }
        catch (Exception failure) when (LogErrors.IsOfOneCampaign(failure))
        {
            return Unreadable.StatusOf(name, failure.Message);
        }
    }

    /// <summary>No campaign has an empty name, but a SQLite file has one lock for all.</summary>
    private async Task TryLockAsync()
    {
        await CheckPresenceAsync(CancellationToken.None);
        await using var unused = await _log.LockAsync([new Want("")]);
    }
}
