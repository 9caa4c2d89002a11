using Satchel.Storage.Log;

namespace Satchel.Storage.Sqlite;

/// <summary>The writes of a SQLite store, on the connection that holds the file's lock.</summary>
internal sealed class SqliteTransaction(SqliteFile file, string name, Action<SqliteFile> giveBack)
    : SqliteReader(file, giveBack), ILogTransaction
{
    public Head? Head { get; set; }

    public async ValueTask<int> CreateAsync()
    {
        File.Execute("INSERT INTO campaigns (name, sequence, checksum, commits) VALUES (?1, 0, 0, 0)", name);
        Head = await FindAsync(name);
        return File.Query("SELECT count(*) FROM campaigns", row => row.GetInt32(0))[0];
    }

    public ValueTask AppendAsync(Changes changes)
    {
        object key = Head!.Key;
        foreach (var (start, end, lines) in changes.Blocks)
        {
            File.Execute(
                "INSERT INTO events VALUES (?1, ?2, ?3, ?4, ?5, CAST(?6 AS TEXT))",
                key, start.Sequence + 1, end.Sequence, start.Checksum, end.Checksum, lines);
        }

        foreach (var (id, decided, latest) in changes.Decisions)
        {
            File.Execute("INSERT OR REPLACE INTO decisions VALUES (?1, ?2, ?3, ?4)", key, id, decided, latest);
        }

        return default;
    }

    public async ValueTask CommitAsync(Changes changes)
    {
        SqliteSchema.RaiseTo(changes.Format, File);
        await AppendAsync(changes);

        // SQLite skips a write that changes no byte, and the count of commits always does.
        File.Execute(
            "UPDATE campaigns SET sequence = ?2, checksum = ?3, commits = commits + 1 WHERE id = ?1",
            Head!.Key, changes.End.Sequence, changes.End.Checksum);
        File.Execute("COMMIT");
    }
}
