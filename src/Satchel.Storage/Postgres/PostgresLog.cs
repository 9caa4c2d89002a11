using Satchel.Storage.Log;

namespace Satchel.Storage.Postgres;

/// <summary>
/// A store in PostgreSQL, which does the locking, the replication and the failover. Each campaign has its own lock.
/// </summary>
internal sealed class PostgresLog : IEventLog
{
    // A server that freezes while it writes a snapshot must not keep others waiting for the row. No name has a negative key.
    private const string SaveSnapshot = """
        INSERT INTO satchel.snapshots
        SELECT id, $2 FROM (SELECT id FROM satchel.campaigns WHERE name = $1 LIMIT 1 FOR KEY SHARE SKIP LOCKED) campaign
        WHERE pg_try_advisory_xact_lock($3, -id)
        ON CONFLICT (campaign) DO UPDATE SET state = excluded.state
        """;

    private readonly PostgresUrl _url;
    private readonly Primary _primary;
    private readonly SemaphoreSlim _slots;
    private readonly TimeSpan _lockTimeout;

    private PostgresLog(PostgresUrl url, StoreOptions options) =>
        (_url, _primary, _slots, _lockTimeout) = (url, new Primary(url), new SemaphoreSlim(url.Connections), options.LockTimeout);

    public string Description => _url.Description;

    public static async Task<PostgresLog> OpenAsync(string url, StoreOptions options)
    {
        var log = new PostgresLog(PostgresUrl.Parse(url), options);
        try
        {
            await log._primary.FindAsync(patiently: true);
            await using var session = await log.BorrowAsync();
            await PostgresSchema.PrepareAsync(session, log.Description, options);
            return log;
        }
        catch
        {
            await log.DisposeAsync();
            throw;
        }
    }

    public async ValueTask<ILogReader> ReadAsync() => new PostgresReader(await BorrowAsync());

    public async ValueTask<ILogTransaction> LockAsync(IReadOnlyList<Want> wants)
    {
        var transaction = new PostgresTransaction(await BorrowAsync());
        try
        {
            await transaction.BeginAsync(wants, Description, _lockTimeout);
            return transaction;
        }
        catch
        {
            await transaction.DisposeAsync();
            throw;
        }
    }

    public async Task SaveSnapshotAsync(string name, byte[] snapshot)
    {
        await using var session = await BorrowAsync();

        // A cache need not wait for the disk, or for a standby.
        await session.ExecuteAsync(
            new("SELECT FROM set_config('synchronous_commit', 'off', true)"),
            new(SaveSnapshot, name, snapshot, AdvisoryLock.Class));
    }

    public async Task CheckHealthAsync()
    {
        await using var session = await BorrowAsync();
        await session.CheckHostAsync();
        await Rehearsal.WithoutRowsAsync(session);
    }

    public async Task TryWritingAsync(byte[] bytes)
    {
        await using var session = await BorrowAsync();
        await Rehearsal.WithRowsAsync(session, bytes);
    }

    public ValueTask DisposeAsync() => _primary.DisposeAsync();

    /// <summary>Callers queue here and not in the driver's pool, where a long wait would look like a host that is gone.</summary>
    private async ValueTask<PostgresSession> BorrowAsync() => await _slots.WaitAsync(_lockTimeout)
        ? new PostgresSession(_url, _primary, _slots)
        : throw PostgresErrors.Unavailable(_url, $"all {_url.Connections} connections are busy");
}
