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
          set_config('lock_timeout', '1s', true) c, set_config('idle_in_transaction_session_timeout', '15s', true) d,
          set_config('plan_cache_mode', 'force_generic_plan', true) e
        """;

    // PostgreSQL's idle timeout misses a client that froze halfway through sending or receiving, and would also end one that is
    // merely slow and keeps nobody waiting. So those who wait end a holder that has left the database waiting for it.
    private const string EndStalledHolder = """
        SELECT FROM pg_locks JOIN pg_stat_activity USING (pid)
        WHERE CASE WHEN locktype = 'advisory' AND granted AND (classid, objid, objsubid) = ($1::oid, $2::oid, 2)
          AND datname = current_database() AND wait_event_type = 'Client' AND state_change < clock_timestamp() - interval '3 s'
          THEN pg_terminate_backend(pid) END
        """;

    private const string TryEach = """
        SELECT place::integer FROM unnest($2) WITH ORDINALITY wanted (key, place) WHERE pg_try_advisory_xact_lock($1, key)
        """;

    private readonly int _key = KeyOf(name);

    /// <summary>Takes the locks that are free. The first rows are their places, from 1, and the queries' follow.</summary>
    public static ValueTask<List<T>> TryTakeAsync<T>(
        PostgresSession session, IEnumerable<string> names, Func<NpgsqlDataReader, T> read, Statement[] queries) =>
        BeginAsync(session, new(TryEach, Class, names.Select(KeyOf).ToArray()), read, queries);

    /// <summary>Takes the lock and runs queries under it, in one round trip.</summary>
    public async ValueTask<List<T>> TakeAsync<T>(
        PostgresSession session, Func<NpgsqlDataReader, T> read, params Statement[] queries)
    {
        long start = Stopwatch.GetTimestamp();
        do
        {
            try
            {
                return await BeginAsync(session, new("SELECT FROM pg_advisory_xact_lock($1, $2)", Class, _key), read, queries);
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

    private static int KeyOf(string name) => (int)(Checksum.Of(default, Encoding.UTF8.GetBytes(name)) & int.MaxValue);

    /// <summary>Here a statement sees what was committed before it began, so queries see the last holder's work.</summary>
    private static ValueTask<List<T>> BeginAsync<T>(
        PostgresSession session, Statement locking, Func<NpgsqlDataReader, T> read, Statement[] queries)
    {
        session.InTransaction = true;
        return session.QueryAsync(read, [new("BEGIN ISOLATION LEVEL READ COMMITTED"), new(Settings), locking, .. queries]);
    }
}
