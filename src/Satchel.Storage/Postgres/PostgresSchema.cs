using Satchel.Storage.Log;

namespace Satchel.Storage.Postgres;

/// <summary>The tables of a store, which live in the schema <c>satchel</c>.</summary>
internal static class PostgresSchema
{
    private static readonly Statement Tables = new("""
        SELECT relname::text FROM pg_class JOIN pg_namespace ON pg_namespace.oid = relnamespace WHERE nspname = 'satchel'
        """);

    private static readonly Statement Format = new("SELECT * FROM satchel.format");

    private static readonly Statement Create = new($"""
        DO $$ BEGIN
          -- An owner may have made the schema for a role that is not allowed to.
          IF NOT EXISTS (SELECT FROM pg_namespace WHERE nspname = 'satchel') THEN
            CREATE SCHEMA satchel;
          END IF;
          CREATE TABLE satchel.format AS SELECT {StoreFormat.First} AS version;
          CREATE TABLE satchel.campaigns (
            id integer GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
            name text COLLATE "C" NOT NULL UNIQUE,
            sequence bigint NOT NULL,
            checksum bigint NOT NULL,
            commits bigint NOT NULL
          ) WITH (fillfactor = 25);
          CREATE TABLE satchel.events (
            campaign integer NOT NULL,
            first bigint NOT NULL,
            last bigint NOT NULL,
            previous bigint NOT NULL,
            checksum bigint NOT NULL,
            lines text NOT NULL,
            PRIMARY KEY (campaign, last)
          );
          CREATE TABLE satchel.decisions (
            campaign integer NOT NULL,
            id text COLLATE "C" NOT NULL,
            decided bigint NOT NULL,
            latest bigint NOT NULL,
            PRIMARY KEY (campaign, id)
          );
          CREATE TABLE satchel.snapshots (
            campaign integer PRIMARY KEY,
            state bytea NOT NULL
          );
          -- The default compression would cost more than all the rest of a commit.
          BEGIN
            ALTER TABLE satchel.events ALTER lines SET COMPRESSION lz4;
            ALTER TABLE satchel.snapshots ALTER state SET COMPRESSION lz4;
          EXCEPTION WHEN feature_not_supported THEN
            ALTER TABLE satchel.events ALTER lines SET STORAGE EXTERNAL;
            ALTER TABLE satchel.snapshots ALTER state SET STORAGE EXTERNAL;
          END;
        END $$
        """);

    /// <summary>Once the store has the format, this matches no row, and so keeps no other campaign waiting.</summary>
    public static Statement[] RaiseTo(int format) =>
        format > StoreFormat.First ? [new("UPDATE satchel.format SET version = $1 WHERE version < $1", format)] : [];

    /// <summary>Checks the schema, or creates it. Servers that start together take turns.</summary>
    public static async Task PrepareAsync(PostgresSession session, string store, StoreOptions options)
    {
        var tables = await session.QueryAsync(row => row.GetString(0), Tables);
        if (tables.Count == 0)
        {
            // No campaign has an empty name.
            tables = options.Create
                ? await new AdvisoryLock("", store, options.LockTimeout).TakeAsync(session, row => row.GetString(0), Tables)
                : throw LogErrors.NoStore(store);
        }

        if (tables.Count == 0)
        {
            await session.CommitAsync(Create);
            return;
        }

        long? format = tables.Contains("format")
            ? (await session.QueryAsync(row => row.GetValue(0) as int?, Format)).FirstOrDefault()
            : null;
        if (format is not (>= StoreFormat.First and <= StoreFormat.Latest))
        {
            throw format > StoreFormat.Latest ? LogErrors.Newer(store, format.Value) : LogErrors.Foreign(store);
        }
    }
}
