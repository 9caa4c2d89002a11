using System.Net.Security;
using System.Security.Authentication;
using Npgsql;

namespace Satchel.Storage.Postgres;

/// <summary>One of a URL's hosts, and the connections to it.</summary>
internal sealed class PostgresHost : IAsyncDisposable
{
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
    public async Task<string?> ProbeAsync()
    {
        // Connections from before a failure may be dead without knowing it. On a new one, nothing is prepared yet.
        Pool.Clear();
        await using var connection = await Pool.OpenConnectionAsync();
        await using var command = new NpgsqlCommand(Fitness.Query, connection);
        await using var row = await command.ExecuteReaderAsync();
        await row.ReadAsync();
        var fitness = Fitness.Read(row);

        // A pooler greets its client with a process id of its own making.
        _isPooler = fitness.Process != connection.ProcessID;
        return fitness.Obstacle;
    }

    public async ValueTask DisposeAsync()
    {
        await _preparing.DisposeAsync();
        await (_plain.IsValueCreated ? _plain.Value.DisposeAsync() : default);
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
