using Npgsql;
using NpgsqlTypes;
using Satchel.Storage.Log;

namespace Satchel.Storage.Postgres;

/// <summary>The writes of a PostgreSQL store. A commit is one round trip.</summary>
internal sealed class PostgresTransaction(PostgresSession session, string name) : PostgresReader(session), ILogTransaction
{
    public Head? Head { get; private set; }

    public async ValueTask BeginAsync(AdvisoryLock campaign) =>
        Head = (await campaign.TakeAsync(Session, Rows.Head, HeadOf(name))).FirstOrDefault();

    public async ValueTask<int> CreateAsync()
    {
        var created = await Session.QueryAsync(
            row => (Head: Rows.Head(row), Others: row.GetInt32(3)),
            new Statement(
                """
                INSERT INTO satchel.campaigns (name, sequence, checksum, commits) VALUES ($1, 0, 0, 0)
                RETURNING id, sequence, checksum, (SELECT count(*)::integer FROM satchel.campaigns)
                """,
                name));
        Head = created[0].Head;
        return created[0].Others + 1;
    }

    public ValueTask AppendAsync(Changes changes) => Session.ExecuteAsync([.. Inserts(changes)]);

    public ValueTask CommitAsync(Changes changes) => Session.CommitAsync(
    [
        .. PostgresSchema.RaiseTo(changes.Format),
        .. Inserts(changes),
        new Statement(
            "UPDATE satchel.campaigns SET sequence = $2, checksum = $3, commits = commits + 1 WHERE id = $1",
            Head!.Key, changes.End.Sequence, changes.End.Checksum),
    ]);

    private IEnumerable<Statement> Inserts(Changes changes)
    {
        foreach (var (start, end, lines) in changes.Blocks)
        {
            var text = new NpgsqlParameter<byte[]> { TypedValue = lines, NpgsqlDbType = NpgsqlDbType.Text };
            yield return new Statement(
                "INSERT INTO satchel.events VALUES ($1, $2, $3, $4, $5, $6)",
                Head!.Key, start.Sequence + 1, end.Sequence, start.Checksum, end.Checksum, text);
        }

        if (changes.Decisions is { Count: > 0 } entries)
        {
            yield return new Statement(
                """
                INSERT INTO satchel.decisions SELECT $1, * FROM unnest($2, $3, $4)
                ON CONFLICT (campaign, id) DO UPDATE SET decided = excluded.decided, latest = excluded.latest
                """,
                Head!.Key,
                entries.Select(entry => entry.Id).ToArray(),
                entries.Select(entry => entry.Decided).ToArray(),
                entries.Select(entry => entry.Latest).ToArray());
        }
    }
}
