using Satchel.Storage.Log;

namespace Satchel.Storage.Locking;

/// <summary>
/// A transaction that holds the locks of several campaigns. Each works on a thread of its own and hands in its changes, and all
/// are committed together. One that is late is left behind, so it cannot hold up the others.
/// </summary>
internal sealed class SharedTransaction(IEventLog log, ILogTransaction transaction)
{
    private readonly Lock _gate = new();
    private readonly List<Write> _writes = [];
    private readonly TaskCompletionSource _allIn = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private int _atWork = transaction.Found.Count(found => found?.Head is not null);
    private List<TaskCompletionSource<bool>>? _waiting = [];

    /// <summary>A campaign's lock. Null if another process has it, or the campaign is gone.</summary>
    public CampaignLock? LockOf(int place, Want want) =>
        transaction.Found[place] is { Head: not null } found ? new Share(log, this, want, found) : null;

    /// <summary>Waits for the campaigns, commits what they handed in, and tells them.</summary>
    public async Task FinishAsync(TimeSpan patience)
    {
        if (Volatile.Read(ref _atWork) > 0)
        {
            await _allIn.Task.WaitAsync(patience).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }

        var waiting = Close();
        try
        {
            await using (transaction)
            {
                await (_writes.Count > 0 ? transaction.CommitAsync(_writes) : default);
            }

            waiting.ForEach(each => each.SetResult(true));
        }
        catch (StoreException failure) when (failure.Fault == StoreFault.Damaged)
        {
            // Nothing was stored. Each tries alone, and only the damaged one fails.
            waiting.ForEach(each => each.SetResult(false));
        }
        catch (Exception failure)
        {
            waiting.ForEach(each => each.SetException(failure));
        }
    }

    private List<TaskCompletionSource<bool>> Close()
    {
        lock (_gate)
        {
            (var waiting, _waiting) = (_waiting!, null);
            return waiting;
        }
    }

    /// <summary>True once it is committed, and false if it has surely not been.</summary>
    private Task<bool> HandInAsync(Write write)
    {
        var committed = new TaskCompletionSource<bool>(TaskCreationOptions.RunContinuationsAsynchronously);
        lock (_gate)
        {
            if (_waiting is null)
            {
                return Task.FromResult(false);
            }

            _writes.Add(write);
            _waiting.Add(committed);
        }

        Leave();
        return committed.Task;
    }

    private void Leave()
    {
        if (Interlocked.Decrement(ref _atWork) == 0)
        {
            _allIn.SetResult();
        }
    }

    private sealed class Share(IEventLog log, SharedTransaction shared, Want want, Found found) : CampaignLock(want, found)
    {
        private bool _left;

        public override async ValueTask<bool> TryCommitAsync(Changes changes)
        {
            _left = true;
            if (await shared.HandInAsync(new Write(Head!.Key, changes)))
            {
                return true;
            }

            // The work still stands if nobody has written since.
            await using var own = await OwnLock.TakeAsync(log, new Want(Name));
            return own.Head == Head && await own.TryCommitAsync(changes);
        }

        public override ValueTask DisposeAsync()
        {
            if (!_left)
            {
                _left = true;
                shared.Leave();
            }

            return default;
        }

        /// <summary>On another connection, since a slow or failing read on the shared one would be everybody's.</summary>
        protected override async ValueTask<T> ReadAsync<T>(Func<ILogReader, ValueTask<T>> read)
        {
            await using var reader = await log.ReadAsync();
            return await read(reader);
        }
    }
}
