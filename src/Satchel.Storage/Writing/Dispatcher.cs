using Satchel.Storage.Locking;
using Satchel.Storage.Log;

namespace Satchel.Storage.Writing;

/// <summary>
/// Queues commands by campaign. Those that arrive while one batch commits make up the next, so the busier a campaign is, the more
/// commands share a commit. Campaigns run side by side, and share transactions through the <see cref="LockQueue"/>.
/// </summary>
internal sealed class Dispatcher(IEventLog log, WriteWatch watch, StoreOptions options)
{
    private const int MostInBatch = 1024;

    private readonly Lock _gate = new();
    private readonly LockQueue _locks = new(log, options);
    private readonly Dictionary<string, Lane> _lanes = [];

    /// <summary>The lanes that are kept, least recently used first. One that is only being scanned holds its place.</summary>
    private readonly LinkedList<Lane> _kept = [];

    private readonly TaskCompletionSource _drained = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private int _busy, _waiting;
    private bool _closed;

    public void Send(string name, Command command)
    {
        lock (_gate)
        {
            var lane = _lanes.GetValueOrDefault(name);
            if (Obstacle(lane) is { } obstacle)
            {
                command.Fail(obstacle);
                return;
            }

            if (lane is not { IsBusy: true })
            {
                lane = Start(name, lane);
            }

            lane.IsInUse |= !command.IsScan;
            lane.Queue.Enqueue(command);
            lane.Waiting += command.Weight;
            _waiting += command.Weight;
        }
    }

    /// <summary>Frees the memory of a campaign that is gone. One that is busy finds that out by itself.</summary>
    public void Evict(string name)
    {
        lock (_gate)
        {
            if (_lanes.GetValueOrDefault(name) is { IsBusy: false } lane)
            {
                Drop(lane);
            }
        }
    }

    /// <summary>Refuses new commands, and waits for the others to be answered.</summary>
    public Task CloseAsync()
    {
        lock (_gate)
        {
            _closed = true;
            return _busy == 0 ? Task.CompletedTask : _drained.Task;
        }
    }

    private Exception? Obstacle(Lane? lane) =>
        _closed ? LogErrors.Closing()
        : lane?.Waiting >= options.MostWaiting ? TooMany(lane.Waiting, "this campaign")
        : _waiting >= options.MostWaitingInAll ? TooMany(_waiting, "the store")
        : null;

    private static SatchelException TooMany(int waiting, string what) =>
        new(Refusal.TooMany, null, $"{waiting} commands are waiting for {what}, which is the limit. Try again shortly.");

    private Lane Start(string name, Lane? lane)
    {
        if (lane is null)
        {
            _lanes.Add(name, lane = new Lane(new CampaignWriter(log, _locks, watch, name, options)));
        }

        (lane.IsBusy, lane.IsInUse) = (true, false);
        _busy++;

        // The lane outlives the request that starts it, so it must not carry that request's context.
        ThreadPool.UnsafeQueueUserWorkItem(started => _ = DrainAsync(started), lane, preferLocal: false);
        return lane;
    }

    private async Task DrainAsync(Lane lane)
    {
        while (NextBatch(lane) is { } batch)
        {
            if (await lane.Writer.WriteAsync(batch) is { Fault: StoreFault.Unavailable } outage)
            {
                // Those that queued meanwhile have waited as long, and would each wait for a timeout of their own.
                Take(lane, int.MaxValue).ForEach(command => command.Fail(outage));
            }

            // Lets the callers that were just answered go first, which also makes the next batch larger.
            if (batch.Count > 1)
            {
                await Task.Yield();
            }
        }
    }

    /// <summary>The next batch, or null once the lane has gone idle.</summary>
    private List<Command>? NextBatch(Lane lane)
    {
        lock (_gate)
        {
            _waiting -= lane.Taken;
            lane.Taken = 0;
            if (lane.Queue.Count > 0)
            {
                return Take(lane, MostInBatch);
            }

            Rest(lane);
            return null;
        }
    }

    private List<Command> Take(Lane lane, int most)
    {
        lock (_gate)
        {
            var batch = new List<Command>(Math.Min(most, lane.Queue.Count));
            int weight = 0;
            while (weight < most && lane.Queue.TryDequeue(out var command))
            {
                batch.Add(command);
                weight += command.Weight;
            }

            lane.Waiting -= weight;
            lane.Taken += weight;
            return batch;
        }
    }

    private void Rest(Lane lane)
    {
        lane.IsBusy = false;
        if (!lane.Writer.HasCampaign)
        {
            Drop(lane);
        }
        else if (lane.IsInUse)
        {
            lane.Node.List?.Remove(lane.Node);
            _kept.AddLast(lane.Node);
        }
        else if (lane.Node.List is null)
        {
            // What only a scan has opened is the first to go.
            _kept.AddFirst(lane.Node);
        }

        if (_kept.Count > options.MostCached)
        {
            Drop(_kept.First!.Value);
        }

        if (--_busy == 0 && _closed)
        {
            _drained.TrySetResult();
        }
    }

    private void Drop(Lane lane)
    {
        lane.Node.List?.Remove(lane.Node);
        if (!lane.IsBusy)
        {
            _lanes.Remove(lane.Writer.Name);
        }
    }

    private sealed class Lane(CampaignWriter writer)
    {
        public CampaignWriter Writer => writer;

        public Queue<Command> Queue { get; } = [];

        public int Waiting { get; set; }

        /// <summary>
        /// The weight of the batch under way. It still counts for the store, as it may be waiting for a connection.
        /// </summary>
        public int Taken { get; set; }

        public LinkedListNode<Lane> Node => field ??= new(this);

        public bool IsBusy { get; set; }

        /// <summary>Whether any command since it last started was more than a scan.</summary>
        public bool IsInUse { get; set; }
    }
}
