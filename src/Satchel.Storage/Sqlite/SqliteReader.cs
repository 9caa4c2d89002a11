using Satchel.Storage.Log;

namespace Satchel.Storage.Sqlite;

/// <summary>The queries of a SQLite store, on a borrowed connection.</summary>
internal class SqliteReader(SqliteFile file, Action<SqliteFile> giveBack) : ILogReader
{
    private const string Blocks = "SELECT first, previous, last, checksum, lines FROM events WHERE campaign = ?1";

    protected SqliteFile File => file;

    public ValueTask<List<string>> ListAsync() => new(file.Query("SELECT name FROM campaigns", row => row.GetString(0)));

    public ValueTask<Head?> FindAsync(string name) =>
        new(file.Query("SELECT id, sequence, checksum FROM campaigns WHERE name = ?1", Rows.Head, name).FirstOrDefault());

    public ValueTask<List<Block>> BlocksAfterAsync(int campaign, long sequence, int most) =>
        new(file.Query($"{Blocks} AND last > ?2 ORDER BY last LIMIT ?3", Rows.Block, campaign, sequence, most));

    // No character of an id needs escaping in JSON.
    public ValueTask<List<IndexEntry>> FindDecisionsAsync(int campaign, string[] ids) => new(file.Query(
        "SELECT d.id, decided, latest FROM json_each(?2) CROSS JOIN decisions d ON campaign = ?1 AND d.id = value",
        Rows.IndexEntry,
        campaign,
        $"[\"{string.Join("\",\"", ids)}\"]"));

    public ValueTask<byte[]?> SnapshotAsync(string name) => new(file.Query(
        "SELECT state FROM snapshots JOIN campaigns ON id = campaign WHERE name = ?1",
        row => row.GetFieldValue<byte[]>(0),
        name).FirstOrDefault());

    public ValueTask DisposeAsync()
    {
        giveBack(file);
        return default;
    }
}
