using Satchel.Storage.Log;
using Satchel.Storage.Writing;

namespace Satchel.Storage;

/// <summary>What applying a spec did.</summary>
internal enum Applied
{
    Created,
    Amended,
    Unchanged,
}

/// <summary>
/// Durable campaigns. A command is answered only once its events are committed, and any number of threads and processes may share
/// a store. Bad input throws <see cref="SatchelException"/>, and a store that fails throws <see cref="StoreException"/>.
/// </summary>
/// <remarks>A cancelled command is dropped if it has not yet run.</remarks>
internal sealed class CampaignStore(IEventLog log, StoreOptions options) : IAsyncDisposable
{
    private readonly Dispatcher _dispatcher = new(log, options);

    /// <summary>The path or URL, without any password.</summary>
    public string Description => log.Description;

    public TimeProvider Clock => options.Clock;

    private IEventLog Log => log;

    /// <summary>Opens a SQLite path or a <c>postgres://</c> URL.</summary>
    public static async Task<CampaignStore> OpenAsync(string address, StoreOptions options) =>
        new(await StoreAddress.OpenAsync(address, options), options);

    /// <summary>Creates the campaign, or amends it.</summary>
    public Task<Applied> ApplyAsync(CampaignSpec spec, CancellationToken cancellation = default) =>
        Send(spec.Name, Access.Create, [], (cached, now) => cached.Apply(spec, now), cancellation);

    public Task<Decision> DecideAsync(
        string name,
        int? period = null,
        string? id = null,
        IReadOnlyCollection<string>? exclude = null,
        CancellationToken cancellation = default) =>
        DecideAsync(name, new DecisionRequest { Period = period, Id = id, Exclude = exclude ?? [] }, cancellation);

    public Task<Decision> DecideAsync(string name, DecisionRequest request, CancellationToken cancellation) =>
        RunAsync(name, (campaign, now) => campaign.Decide(now, request), request.Id is { } id ? [id] : [], cancellation);

    public Task<Receipt> RecordAsync(string name, string id, Outcome outcome, CancellationToken cancellation = default) =>
        Send(name, Access.Write, [id], (cached, now) => cached.Campaign.Record(now, id, outcome), cancellation);

    /// <summary>Runs any command, such as advice or a list of outcomes, and commits what it did.</summary>
    /// <param name="name">The campaign.</param>
    /// <param name="command">It may be run again, so it must change nothing but the campaign, and must not keep that.</param>
    /// <param name="ids">The decisions that it names, so that the closed ones are fetched in one query.</param>
    /// <param name="cancellation">Drops the command if it has not yet run.</param>
    public Task<T> RunAsync<T>(
        string name,
        Func<Campaign, DateTimeOffset, T> command,
        IReadOnlyList<string>? ids = null,
        CancellationToken cancellation = default) =>
        Send(name, Access.Write, ids ?? [], (cached, now) => command(cached.Campaign, now), cancellation);

    /// <summary>Looks at the campaign as it now stands. Nothing is written, unless decisions have expired.</summary>
    public Task<T> ReadAsync<T>(
        string name, Func<CachedCampaign, DateTimeOffset, T> read, CancellationToken cancellation = default) =>
        Send(name, Access.Read, [], read, cancellation);

    public Task<CampaignStatus> StatusAsync(string name, CancellationToken cancellation = default) =>
        ReadAsync(name, (cached, now) => cached.Campaign.Status(now), cancellation);

    /// <summary>All that has happened to a decision, open or closed. Null if the campaign has none of that id.</summary>
    public Task<DecisionRecord?> FindDecisionAsync(string name, string id, CancellationToken cancellation = default) =>
        Send(name, Access.Read, [id], (cached, _) => cached.Campaign.State.Find(id), cancellation);

    /// <summary>The campaigns' names, in ordinal order.</summary>
    public async Task<IReadOnlyList<string>> ListAsync()
    {
        await using var reader = await log.ReadAsync();
        return [.. (await reader.ListAsync()).Order(StringComparer.Ordinal)];
    }

    /// <summary>The events after a number, oldest first, up to the one that is the latest when the reading starts.</summary>
    public IAsyncEnumerable<StoredEvent> EventsAsync(string name, long after = 0, CancellationToken cancellation = default) =>
        new EventStream(log, name).EventsAsync(after, cancellation);

    /// <summary>Copies campaigns to another store, and tells of each once it is verified there.</summary>
    public IAsyncEnumerable<CopiedCampaign> CopyToAsync(
        CampaignStore target, IReadOnlyList<string> names, CancellationToken cancellation = default) =>
        new StoreCopy(log, target.Log, options).CopyAsync(names, cancellation);

    /// <summary>Throws <see cref="StoreException"/> if the store cannot take a write now.</summary>
    public Task CheckHealthAsync() => log.CheckHealthAsync();

    /// <summary>Answers the commands that are waiting, then closes the store.</summary>
    public async ValueTask DisposeAsync()
    {
        await _dispatcher.CloseAsync();
        await log.DisposeAsync();
    }

    private Task<T> Send<T>(
        string name,
        Access access,
        IReadOnlyList<string> ids,
        Func<CachedCampaign, DateTimeOffset, T> run,
        CancellationToken cancellation)
    {
        var command = new Command<T>(access, ids, run, cancellation);
        _dispatcher.Send(name, command);
        return command.Answer;
    }
}
