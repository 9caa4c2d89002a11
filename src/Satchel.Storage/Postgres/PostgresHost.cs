using System.Net.Security;
using System.Security.Authentication;
using Npgsql;

namespace Satchel.Storage.Postgres;

/// <summary>One of a URL's hosts, and the connections to it.</summary>
internal sealed class PostgresHost : IAsyncDisposable
{
    // No campaign has a negative key.
    private const string TrialCommit = """
        DO $$ BEGIN
          SET LOCAL synchronous_commit = on;
          INSERT INTO satchel.snapshots VALUES (-pg_backend_pid(), '');
          DELETE FROM satchel.snapshots WHERE campaign = -pg_backend_pid();
        EXCEPTION WHEN undefined_table OR insufficient_privilege THEN
        END $$
        """;

    private readonly NpgsqlDataSource _preparing;
    private readonly Lazy<NpgsqlDataSource> _plain;
    private volatile bool _isPooler;

    public PostgresHost(NpgsqlConnectionStringBuilder settings, PostgresUrl url)
    {
        Name = $"{settings.Host}:{settings.Port}";
        _preparing = Open(settings, url, prepared: 32);
        _plain = new(() => Open(settings, url, prepared: 0));
    }

    public string Name { get; }

    /// <summary>A pooler gives each transaction another session, which lacks the statements that the last one prepared.</summary>
    public NpgsqlDataSource Pool => _isPooler ? _plain.Value : _preparing;

    /// <summary>Null if the host can commit, and otherwise why not.</summary>
    /// <param name="afterTimeout">A standby may be attached and yet not answer, which only a commit can show.</param>
    public async Task<string?> ProbeAsync(bool afterTimeout)
    {
        // Connections from before a failure may be dead without knowing it. On a new one, nothing is prepared yet.
        Pool.Clear();
        await using var connection = await Pool.OpenConnectionAsync();
        var fitness = await ReadFitnessAsync(connection);

        // A pooler greets its client with a process id of its own making.
        _isPooler = fitness.Process != connection.ProcessID;
        return afterTimeout && fitness is { Obstacle: null, WaitsForStandby: true } && !await CommitsAsync(connection)
            ? "its synchronous standby does not answer"
            : fitness.Obstacle;
    }

    public async ValueTask DisposeAsync()
    {
        await _preparing.DisposeAsync();
        await (_plain.IsValueCreated ? _plain.Value.DisposeAsync() : default);
    }

    private static async Task<Fitness> ReadFitnessAsync(NpgsqlConnection connection)
    {
        await using var command = new NpgsqlCommand(Fitness.Query, connection);
        await using var row = await command.ExecuteReaderAsync();
        await row.ReadAsync();
        return Fitness.Read(row);
    }

    private static async Task<bool> CommitsAsync(NpgsqlConnection connection)
    {
        try
        {
            await using var command = new NpgsqlCommand(TrialCommit, connection);
            await command.ExecuteNonQueryAsync();
            return true;
        }
        catch (NpgsqlException error) when (PostgresErrors.IsTimeout(error))
        {
            return false;
        }
    }

    private static NpgsqlDataSource Open(NpgsqlConnectionStringBuilder given, PostgresUrl url, int prepared)
    {
        // The driver would take the "system" in PGSSLROOTCERT for a file, so that check is made here.
        bool checksHere = url.TrustsSystem && given.SslMode == SslMode.VerifyFull;
        var settings = new NpgsqlConnectionStringBuilder(given.ConnectionString)
        {
            SslMode = checksHere ? SslMode.Require : given.SslMode,
            CommandTimeout = 4,

            // A timeout must break the connection. Cancelling a commit that waits for a standby would make it report success.
            CancellationTimeout = -1,

            // The search for the primary needs room beside those in use.
            MaxPoolSize = url.Connections + 2,
            MaxAutoPrepare = prepared,
            AutoPrepareMinUsages = 2,
            NoResetOnClose = true,
            Enlist = false,
        };
        return new NpgsqlSlimDataSourceBuilder(settings.ConnectionString)
            .EnableArrays()
            .EnableTransportSecurity()
            .EnableIntegratedSecurity()
            .UseSslClientAuthenticationOptionsCallback(tls => Tighten(tls, checksHere, url.NeedsTls13))
            .ConfigureTypeLoading(types => types.EnableTypeLoading(false))
            .Build();
    }

    private static void Tighten(SslClientAuthenticationOptions tls, bool bySystem, bool needsTls13)
    {
        if (bySystem)
        {
            tls.RemoteCertificateValidationCallback = (_, _, _, errors) => errors == SslPolicyErrors.None;
        }

        if (needsTls13)
        {
#pragma warning disable CA5398 // The user named this version as the least.
            tls.EnabledSslProtocols = SslProtocols.Tls13;
#pragma warning restore CA5398
        }
    }
}
