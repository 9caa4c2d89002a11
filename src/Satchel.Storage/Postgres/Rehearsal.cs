namespace Satchel.Storage.Postgres;

/// <summary>Does to each table what a commit does, and keeps nothing, to find out whether a commit could.</summary>
internal static class Rehearsal
{
    private const string Upsert = "ON CONFLICT (campaign, id) DO UPDATE SET decided = excluded.decided, latest = excluded.latest";

    /// <summary>Writes no row, so it is cheap enough for every check. It fails if a table or a right is missing.</summary>
    public static ValueTask WithoutRowsAsync(PostgresSession session) => session.ExecuteAsync(
        new("INSERT INTO satchel.events SELECT * FROM satchel.events WHERE false"),
        new($"INSERT INTO satchel.decisions SELECT * FROM satchel.decisions WHERE false {Upsert}"),
        new("UPDATE satchel.campaigns SET sequence = sequence, checksum = checksum, commits = commits WHERE false"));

    /// <summary>Also meets triggers, constraints and the disk. Each session has a key that no campaign has.</summary>
    public static async ValueTask WithRowsAsync(PostgresSession session, byte[] bytes)
    {
        session.InTransaction = true;
        await session.ExecuteAsync(
            new("BEGIN"),
            new("INSERT INTO satchel.events VALUES (-pg_backend_pid(), 1, 1, 0, 0, encode($1, 'base64'))", bytes),
            new($"INSERT INTO satchel.decisions VALUES (-pg_backend_pid(), 'trial', 1, 1) {Upsert}"));
        await session.RollBackAsync();

        // Only a real commit waits for the disk and the standby.
        await session.ExecuteAsync(
            new("INSERT INTO satchel.snapshots VALUES (-pg_backend_pid(), '')"),
            new("DELETE FROM satchel.snapshots WHERE campaign = -pg_backend_pid()"));
    }
}
