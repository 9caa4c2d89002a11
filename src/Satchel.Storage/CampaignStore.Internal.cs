using Satchel.Storage.Log;
using Satchel.Storage.Writing;

namespace Satchel.Storage;

// What the public commands are made of, and the door for the dashboard's views and for satchel copy.
public sealed partial class CampaignStore
{
    private readonly IEventLog _log;
    private readonly StoreOptions _options;
    private readonly WriteWatch _watch;
    private readonly Dispatcher _dispatcher;
    private readonly Lazy<Task> _closing;

    internal CampaignStore(IEventLog log, StoreOptions options)
    {
        (_log, _options, _watch) = (log, options, new WriteWatch(log));
        _dispatcher = new Dispatcher(log, _watch, options);
        _closing = new(() => Task.Run(CloseAsync));
    }

    /// <summary>The path or URL, without any password.</summary>
    internal string Description => _log.Description;

    internal TimeProvider Clock => _options.Clock;

    /// <summary>Runs any command, and commits what it did.</summary>
    /// <param name="name">The campaign.</param>
    /// <param name="command">It may be run again, so it must change nothing but the campaign, and must not keep that.</param>
    /// <param name="ids">The decisions that it names, so that the closed ones are fetched in one query.</param>
    /// <param name="cancellation">Drops the command if it has not yet run.</param>
    internal Task<T> RunAsync<T>(
        string name,
        Func<Campaign, DateTimeOffset, T> command,
        IReadOnlyList<string>? ids = null,
        CancellationToken cancellation = default) =>
        Send(name, Access.Write, ids ?? [], (cached, now) => command(cached.Campaign, now), cancellation);

    /// <summary>Looks at the campaign as it now stands. It may store expiries, but never moves its time.</summary>
    internal Task<T> ReadAsync<T>(
        string name, Func<CachedCampaign, DateTimeOffset, T> read, CancellationToken cancellation = default) =>
        Send(name, Access.Read, [], read, cancellation);

    /// <summary>Brings the log up to what the status shows.</summary>
    internal Task StoreExpiriesAsync(string name, CancellationToken cancellation) =>
        Send(name, Access.ReadLog, [], (_, now) => now, cancellation);

    /// <summary>All that has happened to a decision, open or closed. Null if the campaign has none of that id.</summary>
    internal Task<DecisionRecord?> FindDecisionAsync(string name, string id, CancellationToken cancellation = default) =>
        Send(name, Access.Read, [id], (cached, _) => cached.Campaign.State.Find(id), cancellation);

    /// <summary>The campaigns' names, in ordinal order.</summary>
    internal async Task<IReadOnlyList<string>> NamesAsync()
    {
        await using var reader = await _log.ReadAsync();
        return [.. (await reader.ListAsync()).Order(StringComparer.Ordinal)];
    }

    /// <summary>The events after a number, oldest first, up to the one that is the latest when the reading starts.</summary>
    internal IAsyncEnumerable<StoredEvent> EventsAsync(string name, long after = 0, CancellationToken cancellation = default) =>
        new EventStream(_log, name).EventsAsync(after, cancellation);

    /// <summary>Copies campaigns to another store, and tells of each once it is verified there.</summary>
    internal IAsyncEnumerable<CopiedCampaign> CopyToAsync(
        CampaignStore target, IReadOnlyList<string> names, CancellationToken cancellation = default) =>
        new StoreCopy(_log, target._log, _options).CopyAsync(names, cancellation);

    private Task<T> Send<T>(
        string name,
        Access access,
        IReadOnlyList<string> ids,
        Func<CachedCampaign, DateTimeOffset, T> run,
        CancellationToken cancellation)
    {
        ArgumentNullException.ThrowIfNull(name);
        var command = new Command<T>(access, ids, run, cancellation);
        _dispatcher.Send(name, command);
        return command.Answer.WaitAsync(cancellation);
    }

    private async Task CloseAsync()
    {
        await _dispatcher.CloseAsync();
        await _log.DisposeAsync();
    }
}
