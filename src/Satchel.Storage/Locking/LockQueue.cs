using System.Diagnostics;
using Satchel.Storage.Log;

namespace Satchel.Storage.Locking;

/// <summary>
/// Gives campaigns their locks. Those that ask while one transaction is under way share the next, and so its round trips and its
/// sync to disk. A shared transaction never waits for a lock, so servers cannot deadlock: a campaign whose lock is taken asks
/// again, and in the end waits alone.
/// </summary>
internal sealed class LockQueue(IEventLog log, StoreOptions options)
{
    /// <summary>PostgreSQL has room for 64 locks a connection on average, and most connections hold none.</summary>
    private const int MostInTransaction = 128;

    private const int MissesBeforeWaiting = 5;

    /// <summary>A frozen server may hold many locks, and those who wait for them must not take every connection.</summary>
    private const int MostWaitingAlone = 4;

    private readonly Lock _gate = new();
    private List<Request> _queue = [];
    private bool _running;
    private int _waitingAlone;

    public async ValueTask<CampaignLock> LockAsync(Want want)
    {
        long start = Stopwatch.GetTimestamp();
        for (int misses = 1; ; misses++)
        {
            if (await AskAsync(want) is { } held)
            {
                return held;
            }

            if (misses >= MissesBeforeWaiting && await TryWaitAloneAsync(want) is { } own)
            {
                return own;
            }

            if (Stopwatch.GetElapsedTime(start) > options.LockTimeout)
            {
                throw LogErrors.Locked(log.Description, options.LockTimeout);
            }
        }
    }

    private Task<CampaignLock?> AskAsync(Want want)
    {
        var request = new Request(want);
        lock (_gate)
        {
            _queue.Add(request);
            if (_queue.Count == MostInTransaction)
            {
                // A full transaction gains nothing by waiting for the one before.
                ThreadPool.UnsafeQueueUserWorkItem(full => _ = ShareAsync(full), Take(), preferLocal: false);
            }
            else if (!_running)
            {
                _running = true;
                ThreadPool.UnsafeQueueUserWorkItem(queue => _ = queue.RunAsync(), this, preferLocal: false);
            }
        }

        return request.Task;
    }

    private async ValueTask<OwnLock?> TryWaitAloneAsync(Want want)
    {
        bool mayWait = Interlocked.Increment(ref _waitingAlone) <= MostWaitingAlone;
        try
        {
            if (mayWait)
            {
                return await OwnLock.TakeAsync(log, want);
            }
        }
        finally
        {
            Interlocked.Decrement(ref _waitingAlone);
        }

        await Task.Delay(options.SharingPatience / 10);
        return null;
    }

    private List<Request> Take()
    {
        lock (_gate)
        {
            (var taken, _queue) = (_queue, []);
            return taken;
        }
    }

    /// <summary>Those who have asked, or null once nobody has.</summary>
    private List<Request>? Next()
    {
        lock (_gate)
        {
            _running = _queue.Count > 0;
            return _running ? Take() : null;
        }
    }

    private async Task RunAsync()
    {
        while (Next() is { } requests)
        {
            await (requests is [var only] ? LockAloneAsync(only).WaitAsync(options.SharingPatience) : ShareAsync(requests))
                .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing | ConfigureAwaitOptions.ForceYielding);
        }
    }

    /// <summary>Ends when the lock is given up.</summary>
    private async Task LockAloneAsync(Request request)
    {
        try
        {
            var own = await OwnLock.TakeAsync(log, request.Want);
            request.SetResult(own);
            await own.Ended;
        }
        catch (Exception failure)
        {
            request.SetException(failure);
        }
    }

    private async Task ShareAsync(List<Request> requests)
    {
        SharedTransaction shared;
        try
        {
            shared = new SharedTransaction(log, await log.LockAsync(requests.ConvertAll(request => request.Want)));
        }
        catch (StoreException outage) when (outage.Fault == StoreFault.Unavailable)
        {
            // Those that asked meanwhile have waited as long, and would wait for a timeout of their own.
            requests.AddRange(Take());
            requests.ForEach(request => request.SetException(outage));
            return;
        }
        catch (Exception)
        {
            // The fault may be one campaign's. Alone, each finds out whether it is its own.
            requests.ForEach(request => _ = LockAloneAsync(request));
            return;
        }

        foreach (var (place, request) in requests.Index())
        {
            request.SetResult(shared.LockOf(place, request.Want));
        }

        await shared.FinishAsync(options.SharingPatience);
    }

    /// <summary>Its answer is null if another process has the lock.</summary>
    private sealed class Request(Want want)
        : TaskCompletionSource<CampaignLock?>(TaskCreationOptions.RunContinuationsAsynchronously)
    {
        public Want Want => want;
    }
}
