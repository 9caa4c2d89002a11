using System.Diagnostics;
using Satchel.Storage.Locking;
using Satchel.Storage.Log;

namespace Satchel.Storage.Writing;

/// <summary>
/// The one way to write: lock the campaign, fold in what others wrote, run a batch of commands, append, commit, and only then
/// answer. After any failure the cached state may be ahead of the database, so it is dropped.
/// </summary>
internal sealed class CampaignWriter(IEventLog log, LockQueue locks, WriteWatch watch, string name, StoreOptions options)
{
    /// <summary>The most expiries in one transaction, so that a backlog after downtime does not hold the lock for long.</summary>
    private const int MostExpiries = 10_000;

    /// <summary>A cached campaign this many events behind, beyond its open decisions, is cheaper to open anew.</summary>
    private const int FarBehind = 10_000;

    /// <summary>A read trusts its clock this far past the latest event. Beyond that, it shows expiries and stores none.</summary>
    private static readonly TimeSpan Trusted = TimeSpan.FromMinutes(5);

    private CachedCampaign? _cached;

    /// <summary>Whether its last batch would have kept others waiting, so that the next gets a transaction of its own.</summary>
    private bool _slow;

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
            watch.Note(failure);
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
        var (access, ids) = NeedsOf(batch);
        await PrepareAsync(access);
        var (held, cached) = await LockAsync(ids);
        await using (held)
        {
            long start = Stopwatch.GetTimestamp();
            cached.BeginBatch(held);
            var now = options.Clock.GetUtcNow();
            bool backlog = cached.Expire(now, MostExpiries, movesTime: access >= Access.Write);
            if (!backlog && !await TryRunAsync(batch, ids, cached, held, now))
            {
                return false;
            }

            _slow = Stopwatch.GetElapsedTime(start) > options.SharingPatience / 2;
            if (access == Access.Read && cached.Exists && (cached.PreviewedAt is not null || now - cached.Time > Trusted))
            {
                cached.EndPreview(now);
            }
            else if (!await TryStoreAsync(cached, held, promises: access >= Access.Write))
            {
                _slow = true;
                return false;
            }

            _cached = cached;
            return !backlog;
        }
    }

    /// <summary>The most that any command does, and the decisions that they name.</summary>
    private static (Access Access, List<string> Ids) NeedsOf(List<Command> batch)
    {
        var (access, ids) = (Access.Read, new List<string>());
        foreach (var command in batch)
        {
            access = command.Access > access ? command.Access : access;
            ids.AddRange(command.Ids);
        }

        return (access, ids);
    }

    /// <summary>Drops a preview that no longer serves.</summary>
    private async ValueTask PrepareAsync(Access access)
    {
        if (_cached is { PreviewedAt: { } previewed } && (access != Access.Read || options.Clock.GetUtcNow() < previewed))
        {
            _cached = null;
        }

        if (_cached is null && access == Access.Read)
        {
            // A preview cannot be saved, so a long replay would be made again by every read.
            _cached = await CampaignLoader.LoadAsync(log, name, options);
            await SaveSnapshotAsync();
        }
    }

    private async ValueTask<bool> TryStoreAsync(CachedCampaign cached, CampaignLock held, bool promises)
    {
        var changes = cached.EndBatch();
        if (held is OwnLock { Head: null } own && cached.Exists)
        {
            await own.CreateAsync(options.MostCampaigns);
        }

        // A repeat adds no event, but its answer too must wait until the first write is known to be durable.
        bool commits = changes.Blocks.Count > 0 || (promises && cached.Exists);
        return !commits || await held.TryCommitAsync(changes);
    }

    /// <summary>Takes the lock, with a state that has every committed event. Long replays happen before it.</summary>
    private async Task<(CampaignLock, CachedCampaign)> LockAsync(List<string> ids)
    {
        for (int attempt = 0; attempt < 3; attempt++)
        {
            var cached = _cached ??= await CampaignLoader.LoadAsync(log, name, options);
            var want = new Want(name, cached.Position.Sequence, ids.Count > 0 ? cached.NotOpen(ids) : []);
            var held = cached.Exists && !_slow ? await locks.LockAsync(want) : await OwnLock.TakeAsync(log, want);
            bool current = false;
            try
            {
                _cached = null;
                long behind = (held.Head?.End.Sequence ?? 0) - cached.Position.Sequence;
                current = (attempt > 0 || behind < FarBehind + cached.OpenDecisions)
                    && await cached.TryCatchUpAsync(held, held.Head);
                if (current)
                {
                    return (held, cached);
                }
            }
            finally
            {
                if (!current)
                {
                    await held.DisposeAsync();
                }
            }
        }

        throw new StoreException(StoreFault.Unavailable, $"The history of '{name}' keeps changing while it is read. Try again.");
    }

    /// <summary>False if a command broke off halfway. It alone fails, and the others must run again on a fresh state.</summary>
    private async ValueTask<bool> TryRunAsync(
        List<Command> batch, List<string> ids, CachedCampaign cached, CampaignLock held, DateTimeOffset now)
    {
        await (ids.Count > 0 ? cached.FetchAsync(ids) : default);
        SatchelException? unknown = null;
        foreach (var command in batch)
        {
            if (command.Cancellation.IsCancellationRequested)
            {
                command.Refusal = new OperationCanceledException(command.Cancellation);
            }
            else if (!cached.Exists && command.Access != Access.Create)
            {
                command.Refusal = unknown ??= await LogErrors.UnknownCampaignAsync(((OwnLock)held).Transaction, name);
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
