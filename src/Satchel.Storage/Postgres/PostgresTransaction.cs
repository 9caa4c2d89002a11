using Npgsql;
using Satchel.Storage.Log;

namespace Satchel.Storage.Postgres;

/// <summary>
/// The writes of a PostgreSQL store. Taking the locks is one round trip and the commit another, however many campaigns there are.
/// </summary>
internal sealed class PostgresTransaction(PostgresSession session) : PostgresReader(session), ILogTransaction
{
    // Lateral joins with a limit are probes of an index, whatever the statistics say.
    private const string HeadsAndBlocks = """
        SELECT id, sequence, campaign.checksum, first, previous, last, block.checksum, lines, place::integer
        FROM unnest($1, $2) WITH ORDINALITY wanted (name, known, place)
        CROSS JOIN LATERAL (SELECT * FROM satchel.campaigns WHERE name = wanted.name LIMIT 1) campaign
        LEFT JOIN LATERAL (
          SELECT * FROM satchel.events WHERE sequence > known AND campaign = id AND last > known ORDER BY last LIMIT $3
        ) block ON true
        """;

    private const string Decisions = """
        SELECT entry.id, decided, latest, place
        FROM unnest($1, $2, $3) wanted (name, id, place), LATERAL (
          SELECT * FROM satchel.decisions
          WHERE campaign = (SELECT id FROM satchel.campaigns WHERE name = wanted.name) AND id = wanted.id LIMIT 1
        ) entry
        """;

    /// <summary>A long log goes a piece at a time, so that no statement outlasts its timeout.</summary>
    private const int RowsDeletedAtOnce = 5000;

    public IReadOnlyList<Found?> Found { get; private set; } = [];

    public async ValueTask BeginAsync(IReadOnlyList<Want> wants, string store, TimeSpan timeout)
    {
        await Session.CheckHostIfDueAsync();
        Statement[] queries = [.. Queries(wants)];
        var rows = wants is [var only]
            ? await new AdvisoryLock(only.Name, store, timeout).TakeAsync(Session, Row.Read, queries)
            : await AdvisoryLock.TryTakeAsync(Session, wants.Select(want => want.Name), Row.Read, queries);

        var found = new Found?[wants.Count];
        found[0] = wants.Count == 1 ? new() : null;
        foreach (var row in rows)
        {
            row.AddTo(ref found[row.Place - 1]);
        }

        Found = found;
    }

    public async ValueTask<(Head Head, int Campaigns)> CreateAsync(string name) => (await Session.QueryAsync(
        row => (Rows.Head(row), row.GetInt32(3) + 1),
        new Statement(
            """
            INSERT INTO satchel.campaigns (name, sequence, checksum, commits) VALUES ($1, 0, 0, 0)
            RETURNING id, sequence, checksum, (SELECT count(*)::integer FROM satchel.campaigns)
            """,
            name)))[0];

    public async ValueTask DeleteAsync(int campaign)
    {
        // The campaign's row goes first, which waits for a snapshot that is being saved, and turns later ones away.
        await Session.ExecuteAsync(
            new("DELETE FROM satchel.campaigns WHERE id = $1", campaign),
            new("DELETE FROM satchel.snapshots WHERE campaign = $1", campaign));
        await DeleteAsync("events", "last", campaign, below: long.MinValue);
        await DeleteAsync("decisions", "id", campaign, below: "");
    }

    public ValueTask AppendAsync(Write write) => Session.ExecuteAsync([.. Inserts([write])]);

    public ValueTask CommitAsync(IReadOnlyList<Write> writes) => Session.CommitAsync(writes.Count == 0 ? [] :
    [
        .. PostgresSchema.RaiseTo(writes.Max(write => write.Changes.Format)),
        .. Inserts(writes),
        new Statement(
            """
            UPDATE satchel.campaigns SET sequence = moved.sequence, checksum = moved.checksum, commits = commits + 1
            FROM unnest($1, $2, $3) moved (key, sequence, checksum) WHERE id = key
            """,
            Column(writes, write => write.Campaign),
            Column(writes, write => write.Changes.End.Sequence),
            Column(writes, write => write.Changes.End.Checksum)),
    ]);

    private static TValue[] Column<T, TValue>(IReadOnlyList<T> rows, Func<T, TValue> value) => [.. rows.Select(value)];

    private static IEnumerable<Statement> Queries(IReadOnlyList<Want> wants)
    {
        yield return new Statement(
            HeadsAndBlocks, Column(wants, want => Askable(want.Name)), Column(wants, want => want.After), Want.MostBlocks);

        var ids = wants.SelectMany((want, index) => want.Ids.Select(id => (want.Name, Id: id, Place: index + 1))).ToArray();
        if (ids.Length > 0)
        {
            yield return new Statement(
                Decisions, Column(ids, each => each.Name), Column(ids, each => each.Id), Column(ids, each => each.Place));
        }
    }

    private static IEnumerable<Statement> Inserts(IReadOnlyList<Write> writes)
    {
        var blocks = writes.SelectMany(write => write.Changes.Blocks, (write, block) => (write.Campaign, Block: block)).ToArray();
        if (blocks.Length > 0)
        {
            yield return new Statement(
                """
                INSERT INTO satchel.events SELECT campaign, first, last, previous, checksum, convert_from(lines, 'UTF8')
                FROM unnest($1, $2, $3, $4, $5, $6) block (campaign, first, last, previous, checksum, lines)
                """,
                Column(blocks, each => each.Campaign),
                Column(blocks, each => each.Block.Start.Sequence + 1),
                Column(blocks, each => each.Block.End.Sequence),
                Column(blocks, each => each.Block.Start.Checksum),
                Column(blocks, each => each.Block.End.Checksum),
                Column(blocks, each => each.Block.Lines));
        }

        var index = writes.SelectMany(write => write.Changes.Decisions, (write, row) => (write.Campaign, Row: row)).ToArray();
        if (index.Length > 0)
        {
            yield return new Statement(
                """
                INSERT INTO satchel.decisions SELECT * FROM unnest($1, $2, $3, $4)
                ON CONFLICT (campaign, id) DO UPDATE SET decided = excluded.decided, latest = excluded.latest
                """,
                Column(index, each => each.Campaign),
                Column(index, each => each.Row.Id),
                Column(index, each => each.Row.Decided),
                Column(index, each => each.Row.Latest));
        }
    }

    private async ValueTask DeleteAsync(string table, string key, int campaign, object below)
    {
        string sql = $"""
            WITH gone AS (
              DELETE FROM satchel.{table} WHERE ctid = ANY (ARRAY(
                SELECT ctid FROM satchel.{table} WHERE campaign = $1 AND {key} > $2 ORDER BY {key} LIMIT {RowsDeletedAtOnce}))
              RETURNING {key})
            SELECT max({key}) FROM gone
            """;
        while (below is not DBNull)
        {
            below = (await Session.QueryAsync(row => row.GetValue(0), new Statement(sql, campaign, below)))[0];
        }
    }

    /// <summary>About the campaign at a place, from 1: that it is locked, its head with a block, or a closed decision.</summary>
    private readonly record struct Row(int Place, Head? Head = null, Block? Block = null, IndexEntry? Decision = null)
    {
        public static Row Read(NpgsqlDataReader row) => row.FieldCount switch
        {
            1 => new(row.GetInt32(0)),
            4 => new(row.GetInt32(3), Decision: Rows.IndexEntry(row)),
            _ => new(row.GetInt32(8), Rows.Head(row), row.IsDBNull(3) ? null : Rows.Block(row, first: 3)),
        };

        public void AddTo(ref Found? found)
        {
            if (Decision is { } decision)
            {
                found?.Decisions.Add(decision);
            }
            else if (Head is null)
            {
                found = new();
            }
            else if (found is not null)
            {
                found.Head = Head;
                found.Blocks.AddRange(Block is null ? [] : [Block]);
            }
        }
    }
}
