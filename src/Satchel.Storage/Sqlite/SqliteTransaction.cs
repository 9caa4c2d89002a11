using Satchel.Storage.Log;

namespace Satchel.Storage.Sqlite;

/// <summary>The writes of a SQLite store, on the connection that holds the file's lock.</summary>
internal sealed class SqliteTransaction(SqliteFile file, Action<SqliteFile> giveBack)
    : SqliteReader(file, giveBack), ILogTransaction
{
    public IReadOnlyList<Found?> Found { get; private set; } = [];

    public async ValueTask BeginAsync(IReadOnlyList<Want> wants)
    {
        var all = new List<Found>(wants.Count);
        foreach (var want in wants)
        {
            var found = new Found { Head = await FindAsync(want.Name) };
            if (found.Head?.End.Sequence > want.After)
            {
                found.Blocks.AddRange(await BlocksAfterAsync(found.Head.Key, want.After, Want.MostBlocks));
            }

            if (found.Head is not null && want.Ids.Length > 0)
            {
                found.Decisions.AddRange(await FindDecisionsAsync(found.Head.Key, want.Ids));
            }

            all.Add(found);
        }

        Found = all;
    }

    public async ValueTask<(Head Head, int Campaigns)> CreateAsync(string name)
    {
        File.Execute("INSERT INTO campaigns (name, sequence, checksum, commits) VALUES (?1, 0, 0, 0)", name);
        return ((await FindAsync(name))!, File.Query("SELECT count(*) FROM campaigns", row => row.GetInt32(0))[0]);
    }

    public ValueTask DeleteAsync(int campaign)
    {
        File.Execute("DELETE FROM campaigns WHERE id = ?1", campaign);
        foreach (string table in (string[])["snapshots", "events", "decisions"])
        {
            File.Execute($"DELETE FROM {table} WHERE campaign = ?1", campaign);
        }

        return default;
    }

    public ValueTask AppendAsync(Write write)
    {
        object key = write.Campaign;
        foreach (var (start, end, lines) in write.Changes.Blocks)
        {
            File.Execute(
                "INSERT INTO events VALUES (?1, ?2, ?3, ?4, ?5, CAST(?6 AS TEXT))",
                key, start.Sequence + 1, end.Sequence, start.Checksum, end.Checksum, lines);
        }

        foreach (var (id, decided, latest) in write.Changes.Decisions)
        {
            File.Execute("INSERT OR REPLACE INTO decisions VALUES (?1, ?2, ?3, ?4)", key, id, decided, latest);
        }

        return default;
    }

    public async ValueTask CommitAsync(IReadOnlyList<Write> writes)
    {
        SqliteSchema.RaiseTo(writes.Max(write => (int?)write.Changes.Format) ?? StoreFormat.First, File);
        foreach (var write in writes)
        {
            await AppendAsync(write);

            // SQLite skips a write that changes no byte, and the count of commits always does.
            File.Execute(
                "UPDATE campaigns SET sequence = ?2, checksum = ?3, commits = commits + 1 WHERE id = ?1",
                write.Campaign, write.Changes.End.Sequence, write.Changes.End.Checksum);
        }

        File.Execute("COMMIT");
    }
}
