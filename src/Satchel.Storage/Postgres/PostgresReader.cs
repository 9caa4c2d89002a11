using Satchel.Storage.Log;

namespace Satchel.Storage.Postgres;

/// <summary>The queries of a PostgreSQL store.</summary>
internal class PostgresReader(PostgresSession session) : ILogReader
{
    private const string Blocks = "SELECT first, previous, last, checksum, lines FROM satchel.events WHERE campaign = $1";

    protected PostgresSession Session => session;

    public ValueTask<List<string>> ListAsync() =>
        session.QueryAsync(row => row.GetString(0), new Statement("SELECT name FROM satchel.campaigns"));

    public async ValueTask<Head?> FindAsync(string name)
    {
        const string Sql = "SELECT id, sequence, checksum FROM satchel.campaigns WHERE name = $1";
        return (await session.QueryAsync(Rows.Head, new Statement(Sql, Askable(name)))).FirstOrDefault();
    }

    public ValueTask<List<Block>> BlocksAfterAsync(int campaign, long sequence, int most) => session.QueryAsync(
        Rows.Block, new Statement($"{Blocks} AND last > $2 ORDER BY last LIMIT $3", campaign, sequence, most));

    // The lateral join with a limit makes each id one probe of the index, whatever the statistics say.
    public ValueTask<List<IndexEntry>> FindDecisionsAsync(int campaign, string[] ids) => session.QueryAsync(
        Rows.IndexEntry,
        new Statement(
            """
            SELECT id, decided, latest
            FROM unnest($2) wanted, LATERAL (SELECT * FROM satchel.decisions WHERE campaign = $1 AND id = wanted LIMIT 1) found
            """,
            campaign,
            ids));

    public async ValueTask<byte[]?> SnapshotAsync(string name)
    {
        const string Sql = "SELECT state FROM satchel.snapshots JOIN satchel.campaigns ON id = campaign WHERE name = $1";
        var found = await session.QueryAsync(row => row.GetFieldValue<byte[]>(0), new Statement(Sql, Askable(name)));
        return found.FirstOrDefault();
    }

    public ValueTask DisposeAsync() => session.DisposeAsync();

    /// <summary>PostgreSQL refuses text with a NUL. No campaign has such a name, nor an empty one.</summary>
    protected static string Askable(string name) => name.Contains('\0') ? "" : name;
}
