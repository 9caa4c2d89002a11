using Satchel.Storage.Log;

namespace Satchel.Storage.Writing;

/// <summary>
/// The one way to write: lock the campaign, fold in what others wrote, run a batch of commands, append, commit, and only then
/// answer. After any failure the cached state may be ahead of the database, so it is dropped.
/// </summary>
internal sealed class CampaignWriter(IEventLog log, string name, StoreOptions options)
{
    /// <summary>The most expiries in one transaction, so that a backlog after downtime does not hold the lock for long.</summary>
    private const int MostExpiries = 10_000;

    /// <summary>A cached campaign this many events behind, beyond its open decisions, is cheaper to open anew.</summary>
    private const int FarBehind = 10_000;

    private CachedCampaign? _cached;

    public string Name => name;

    public bool HasCampaign => _cached is { Exists: true };

    /// <summary>Answers every command of the batch, and returns the store's failure if there was one.</summary>
    public async Task<StoreException?> WriteAsync(List<Command> batch)
    {
        try
        {
            while (!await TryCommitAsync(batch))
            {
                // Each round shortens a backlog of expiries or takes a broken command out of the batch, so this ends.
            }
        }
        catch (Exception failure)
        {
            options.Logger.BatchFailed(batch.Count, name, failure);
            batch.ForEach(command => command.Fail(failure));
            return failure as StoreException;
        }

        batch.ForEach(command => command.Complete());
        await SaveSnapshotAsync();
        return null;
    }

    /// <summary>One transaction. False if the batch is still to be run.</summary>
    private async Task<bool> TryCommitAsync(List<Command> batch)
    {
        var (transaction, cached) = await LockAsync();
        await using (transaction)
        {
            _cached = null;
            using var events = new BlockWriter(cached.Position);
            cached.BeginBatch(transaction, events);
            var now = options.Clock.GetUtcNow();
            bool backlog = cached.Expire(now, MostExpiries);
            if (!backlog && !await TryRunAsync(batch, cached, transaction, now))
            {
                return false;
            }

            var changes = cached.EndBatch();
            if (transaction.Head is null && cached.Exists && await transaction.CreateAsync() > options.MostCampaigns)
            {
                throw LogErrors.TooManyCampaigns(options.MostCampaigns);
            }

            // A repeat adds no event, but its answer too must wait until the first write is known to be durable.
            bool promises = cached.Exists && batch.Exists(command => command.Access != Access.Read);
            if (changes.Blocks.Count > 0 || promises)
            {
                await transaction.CommitAsync(changes);
            }

            _cached = cached;
            return !backlog;
        }
    }

    /// <summary>Takes the lock, with a state that has every committed event. Long replays happen before it.</summary>
    private async Task<(ILogTransaction, CachedCampaign)> LockAsync()
    {
        for (int attempt = 0; attempt < 3; attempt++)
        {
            var cached = _cached ??= await CampaignLoader.LoadAsync(log, name, options);
            var transaction = await log.LockAsync(name);
            bool current = false;
            try
            {
                _cached = null;
                long behind = (transaction.Head?.End.Sequence ?? 0) - cached.Position.Sequence;
                current = (attempt > 0 || behind < FarBehind + cached.OpenDecisions)
                    && await cached.TryCatchUpAsync(transaction, transaction.Head);
                if (current)
                {
                    return (transaction, cached);
                }
            }
            finally
            {
                if (!current)
                {
                    await transaction.DisposeAsync();
                }
            }
        }

        throw new StoreException(StoreFault.Unavailable, $"The history of '{name}' keeps changing while it is read. Try again.");
    }

    /// <summary>False if a command broke off halfway. It alone fails, and the others must run again on a fresh state.</summary>
    private async Task<bool> TryRunAsync(List<Command> batch, CachedCampaign cached, ILogReader reader, DateTimeOffset now)
    {
        await cached.FetchAsync(batch.SelectMany(command => command.Ids));
        SatchelException? unknown = null;
        foreach (var command in batch)
        {
            if (command.Cancellation.IsCancellationRequested)
            {
                command.Refusal = new OperationCanceledException(command.Cancellation);
            }
            else if (!cached.Exists && command.Access != Access.Create)
            {
                command.Refusal = unknown ??= await LogErrors.UnknownCampaignAsync(reader, name);
            }
            else if (!TryRun(command, cached, now))
            {
                batch.Remove(command);
                return false;
            }
        }

        return true;
    }

    private static bool TryRun(Command command, CachedCampaign cached, DateTimeOffset now)
    {
        try
        {
            command.Refusal = null;
            command.Run(cached, now);
            return cached.IsInStep ? true : throw new InvalidOperationException("A command lost one of its events.");
        }
        catch (SatchelException refusal) when (cached.IsInStep)
        {
            command.Refusal = refusal;
            return true;
        }
        catch (Exception failure) when (failure is not StoreException { Fault: StoreFault.Unavailable })
        {
            command.Fail(failure);
            return false;
        }
    }

    private async Task SaveSnapshotAsync()
    {
        try
        {
            if (_cached is { IsSnapshotDue: true } cached && cached.TakeSnapshot() is { } snapshot)
            {
                await log.SaveSnapshotAsync(name, snapshot);
            }
        }
        catch (Exception failure)
        {
            // A snapshot is only a cache. If the store is failing, the next command says so.
            options.Logger.SnapshotFailed(name, failure);
        }
    }
}
