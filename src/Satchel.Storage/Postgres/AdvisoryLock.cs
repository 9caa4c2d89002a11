using System.Diagnostics;
using System.Text;
using Npgsql;
using Satchel.Storage.Log;

namespace Satchel.Storage.Postgres;

/// <summary>Begins a transaction that holds the lock on a name, and takes the lock from a holder that has stalled.</summary>
internal sealed class AdvisoryLock(string name, string store, TimeSpan timeout)
{
    /// <summary>"STCH": the first half of each of Satchel's lock keys.</summary>
    public const int Class = 0x53544348;

    // These are set for each transaction, so that no default of the database can weaken a commit or hide its warning.
    private const string Settings = """
        SELECT FROM set_config('synchronous_commit', 'on', true) a, set_config('client_min_messages', 'warning', true) b,
          set_config('lock_timeout', '1s', true) c, set_config('idle_in_transaction_session_timeout', '15s', true) d
        """;

    // PostgreSQL's idle timeout misses a client that froze halfway through sending or receiving, and would also end one that is
    // merely slow and keeps nobody waiting. So those who wait end a holder that has left the database waiting for it.
    private const string EndStalledHolder = """
        SELECT FROM pg_locks JOIN pg_stat_activity USING (pid)
        WHERE CASE WHEN locktype = 'advisory' AND granted AND (classid, objid, objsubid) = ($1::oid, $2::oid, 2)
          AND datname = current_database() AND wait_event_type = 'Client' AND state_change < clock_timestamp() - interval '3 s'
          THEN pg_terminate_backend(pid) END
        """;

    private readonly int _key = (int)(Checksum.Of(default, Encoding.UTF8.GetBytes(name)) & int.MaxValue);

    /// <summary>Takes the lock and runs a query under it, in one round trip.</summary>
    public async ValueTask<List<T>> TakeAsync<T>(PostgresSession session, Func<NpgsqlDataReader, T> read, Statement query)
    {
        long start = Stopwatch.GetTimestamp();
        do
        {
            try
            {
                // At this level each statement sees what was committed before it began, so the query sees the last holder's work.
                session.InTransaction = true;
                return await session.QueryAsync(
                    read,
                    new("BEGIN ISOLATION LEVEL READ COMMITTED"),
                    new(Settings),
                    new("SELECT FROM pg_advisory_xact_lock($1, $2)", Class, _key),
                    query);
            }
            catch (StoreException error) when (PostgresErrors.IsLockTimeout(error))
            {
                await session.RollBackAsync();
                await session.CheckHostAsync();
                await session.ExecuteAsync(new Statement(EndStalledHolder, Class, _key));
            }
        }
        while (Stopwatch.GetElapsedTime(start) < timeout);

        throw LogErrors.Locked(store, timeout);
    }
}
