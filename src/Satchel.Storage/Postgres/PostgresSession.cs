using System.Data;
using System.Net.Sockets;
using Npgsql;

namespace Satchel.Storage.Postgres;

/// <summary>A statement whose parameters are <c>$1</c>, <c>$2</c> and so on.</summary>
internal readonly record struct Statement(string Sql, params object[] Values);

/// <summary>A borrowed connection to the primary. Each call is one round trip, however many statements it has.</summary>
internal sealed class PostgresSession(PostgresUrl url, Primary primary, SemaphoreSlim slots) : IAsyncDisposable
{
    private NpgsqlConnection? _connection;
    private Primary.Host? _host;
    private string? _warning;

    public bool InTransaction { get; set; }

    public async ValueTask ExecuteAsync(params Statement[] statements) => await QueryAsync(_ => 0, statements);

    /// <summary>The statements' rows. One that is run for its effect selects no columns.</summary>
    public async ValueTask<List<T>> QueryAsync<T>(Func<NpgsqlDataReader, T> read, params Statement[] statements)
    {
        // A pooled connection may have died while it was idle. A session's first call changes nothing, so it is tried again.
        for (bool again = _connection is null; ; again = false)
        {
            var host = _host ??= await primary.FindAsync();
            try
            {
                return await RunAsync(_connection ??= await ConnectAsync(host), read, statements);
            }
            catch (Exception error) when (error is NpgsqlException or TimeoutException or IOException or SocketException)
            {
                if (!PostgresErrors.PutsHostInDoubt(error))
                {
                    throw PostgresErrors.Explain(url, error);
                }

                primary.Doubt(host, PostgresErrors.IsTimeout(error));
                if (!again || PostgresErrors.IsTimeout(error))
                {
                    throw PostgresErrors.Explain(url, error);
                }

                await CloseAsync();
            }
        }
    }

    /// <summary>Runs the statements and commits.</summary>
    public async ValueTask CommitAsync(params IEnumerable<Statement> statements)
    {
        _warning = null;
        await ExecuteAsync([.. statements, new("COMMIT")]);
        InTransaction = false;

        // If its wait for a standby is cancelled, a commit succeeds with only a warning to say that it is not yet safe.
        if (_warning is not null)
        {
            throw PostgresErrors.Unavailable(url, _warning);
        }
    }

    public async ValueTask RollBackAsync()
    {
        if (InTransaction && _connection?.State == ConnectionState.Open)
        {
            await ExecuteAsync(new Statement("ROLLBACK"));
        }

        InTransaction = false;
    }

    /// <summary>Refuses a host that cannot commit, and has others look for one that can.</summary>
    public async ValueTask CheckHostAsync()
    {
        if (await QueryAsync(Fitness.Read, new Statement(Fitness.Query)) is [{ Obstacle: { } obstacle }])
        {
            primary.Doubt(_host!);
            throw PostgresErrors.Unavailable(url, obstacle);
        }
    }

    /// <summary>A commit on a host that has lost its standby would hang until it timed out, so writers look first.</summary>
    public async ValueTask CheckHostIfDueAsync()
    {
        if ((_host ??= await primary.FindAsync()).TakeTurnToCheck())
        {
            await CheckHostAsync();
        }
    }

    public async ValueTask DisposeAsync()
    {
        try
        {
            await RollBackAsync();
        }
        catch (StoreException)
        {
            // The connection is gone, and its transaction with it.
        }
        finally
        {
            await CloseAsync();
            slots.Release();
        }
    }

    private static async ValueTask<List<T>> RunAsync<T>(
        NpgsqlConnection connection, Func<NpgsqlDataReader, T> read, Statement[] statements)
    {
        await using var batch = new NpgsqlBatch(connection);
        foreach (var (sql, values) in statements)
        {
            var command = new NpgsqlBatchCommand(sql);
            foreach (object value in values)
            {
                command.Parameters.Add(new NpgsqlParameter { Value = value });
            }

            batch.BatchCommands.Add(command);
        }

        await using var reader = await batch.ExecuteReaderAsync();
        var rows = new List<T>();
        do
        {
            while (await reader.ReadAsync())
            {
                if (reader.FieldCount > 0)
                {
                    rows.Add(read(reader));
                }
            }
        }
        while (await reader.NextResultAsync());

        return rows;
    }

    private async ValueTask<NpgsqlConnection> ConnectAsync(Primary.Host host)
    {
        var connection = await host.Pool.OpenConnectionAsync();
        connection.Notice += (_, heard) =>
            _warning = heard.Notice.Routine == "SyncRepWaitForLSN" ? heard.Notice.MessageText : _warning;
        return connection;
    }

    private async ValueTask CloseAsync()
    {
        if (_connection is { } connection)
        {
            await connection.DisposeAsync();
        }

        (_connection, _host) = (null, null);
    }
}
