using Satchel.Storage.Log;

namespace Satchel.Storage.Sqlite;

/// <summary>The tables of a store's file, and how such a file is known.</summary>
internal static class SqliteSchema
{
    /// <summary>"STCH", in the file's header.</summary>
    private const int ApplicationId = 0x53544348;

    private static readonly string Create = $"""
        CREATE TABLE campaigns (
          id INTEGER PRIMARY KEY,
          name TEXT NOT NULL UNIQUE,
          sequence INTEGER NOT NULL,
          checksum INTEGER NOT NULL,
          commits INTEGER NOT NULL
        ) STRICT;
        CREATE TABLE events (
          campaign INTEGER NOT NULL,
          first INTEGER NOT NULL,
          last INTEGER NOT NULL,
          previous INTEGER NOT NULL,
          checksum INTEGER NOT NULL,
          lines TEXT NOT NULL,
          PRIMARY KEY (campaign, last)
        ) STRICT;
        CREATE TABLE decisions (
          campaign INTEGER NOT NULL,
          id TEXT NOT NULL,
          decided INTEGER NOT NULL,
          latest INTEGER NOT NULL,
          PRIMARY KEY (campaign, id)
        ) STRICT, WITHOUT ROWID;
        CREATE TABLE snapshots (
          campaign INTEGER PRIMARY KEY,
          state BLOB NOT NULL
        ) STRICT;
        PRAGMA application_id = {ApplicationId};
        PRAGMA user_version = {StoreFormat.First};
        """;

    /// <summary>Call it under the lock: another process may have just created the tables.</summary>
    public static void CreateUnlessThere(SqliteFile file)
    {
        if (!Exists(file))
        {
            file.Execute(Create);
        }
    }

    /// <summary>Call it in a transaction, with which the header is committed or rolled back.</summary>
    public static void RaiseTo(int format, SqliteFile file)
    {
        if (format > StoreFormat.First && file.Query("SELECT * FROM pragma_user_version", row => row.GetInt64(0))[0] < format)
        {
            file.Execute(FormattableString.Invariant($"PRAGMA user_version = {format}"));
        }
    }

    /// <summary>True for a store and false for an empty file. Anything else is refused.</summary>
    public static bool Exists(SqliteFile file)
    {
        var (application, format, tables) = file.Query(
            "SELECT *, (SELECT count(*) FROM sqlite_schema) FROM pragma_application_id, pragma_user_version",
            row => (row.GetInt64(0), row.GetInt64(1), row.GetInt64(2)))[0];
        return (application, format, tables) switch
        {
            // SQLite takes a file of one byte for an empty one.
            (0, 0, 0) when new FileInfo(file.Path).Length != 1 => false,
            (ApplicationId, >= StoreFormat.First and <= StoreFormat.Latest, _) => true,
            (ApplicationId, > StoreFormat.Latest, _) => throw LogErrors.Newer(file.Path, format),
            _ => throw LogErrors.Foreign(file.Path),
        };
    }
}
