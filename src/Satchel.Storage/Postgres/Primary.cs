using System.Diagnostics;
using Npgsql;

namespace Satchel.Storage.Postgres;

/// <summary>
/// Finds the host that can commit, and finds it again after a failure. All hosts are asked at once, so a dead one delays nothing,
/// and callers share one search, so an outage is answered quickly however many there are.
/// </summary>
internal sealed class Primary(PostgresUrl url) : IAsyncDisposable
{
    /// <summary>Null if the host can commit, and otherwise why not.</summary>
    public const string Obstacle = """
        SELECT CASE
          WHEN pg_is_in_recovery() THEN 'it is a standby'
          WHEN current_setting('transaction_read_only')::boolean THEN 'it is read-only'
          WHEN current_setting('synchronous_standby_names') <> '' AND NOT EXISTS (
            SELECT FROM pg_stat_replication WHERE sync_state IS DISTINCT FROM 'async') THEN 'its synchronous standby is away'
        END
        """;

    /// <summary>How long callers wait for a search, from its start. It hides a lost connection, but not an outage.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(1);

    private static readonly TimeSpan BetweenSearches = TimeSpan.FromMilliseconds(100);

    private readonly Lock _gate = new();
    private readonly Host[] _hosts =
        Array.ConvertAll(url.Hosts, settings => new Host($"{settings.Host}:{settings.Port}", Open(settings)));
    private Task<Host>? _search;
    private long _searchStart;

    public async ValueTask<Host> FindAsync(bool patiently = false)
    {
        var (search, left) = Search();
        try
        {
            return await (search.IsCompleted || patiently ? search : search.WaitAsync(left));
        }
        catch (TimeoutException)
        {
            throw PostgresErrors.Unavailable(url, "it does not answer");
        }
    }

    /// <summary>Stops using a host until a new search has found it. Failures that come late, after that, are ignored.</summary>
    public void Doubt(Host host)
    {
        lock (_gate)
        {
            if (_search is { IsCompletedSuccessfully: true } && ReferenceEquals(_search.Result, host))
            {
                _search = null;
            }
        }
    }

    public async ValueTask DisposeAsync()
    {
        foreach (var host in _hosts)
        {
            await host.Pool.DisposeAsync();
        }
    }

    private static NpgsqlDataSource Open(NpgsqlConnectionStringBuilder settings) =>
        new NpgsqlSlimDataSourceBuilder(settings.ConnectionString)
            .EnableArrays()
            .EnableTransportSecurity()
            .EnableIntegratedSecurity()
            .ConfigureTypeLoading(types => types.EnableTypeLoading(false))
            .Build();

    private static async Task<(Host Host, string? Obstacle)> ProbeAsync(Host host)
    {
        try
        {
            // Connections from before the failure may be dead without knowing it.
            host.Pool.Clear();
            await using var command = host.Pool.CreateCommand(Obstacle);
            return (host, await command.ExecuteScalarAsync() as string);
        }
        catch (Exception error)
        {
            return (host, PostgresErrors.Cause(error));
        }
    }

    private (Task<Host> Search, TimeSpan Left) Search()
    {
        lock (_gate)
        {
            if (_search is null || (_search.IsFaulted && Stopwatch.GetElapsedTime(_searchStart) > BetweenSearches))
            {
                (_search, _searchStart) = (Task.Run(SearchAsync), Stopwatch.GetTimestamp());
            }

            var left = Patience - Stopwatch.GetElapsedTime(_searchStart);
            return (_search, left > TimeSpan.Zero ? left : TimeSpan.Zero);
        }
    }

    private async Task<Host> SearchAsync()
    {
        var obstacles = new List<string>();
        await foreach (var probe in Task.WhenEach(_hosts.Select(ProbeAsync)))
        {
            var (host, obstacle) = await probe;
            if (obstacle is null)
            {
                // A copy, by which Doubt tells this search's answer from an earlier one's.
                return host with { };
            }

            obstacles.Add(_hosts.Length > 1 ? $"{host.Name}: {obstacle}" : obstacle);
        }

        throw PostgresErrors.Unavailable(url, string.Join("; ", obstacles));
    }

    public sealed record Host(string Name, NpgsqlDataSource Pool);
}
