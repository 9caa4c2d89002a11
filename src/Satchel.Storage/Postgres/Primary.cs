using System.Diagnostics;
using Npgsql;

namespace Satchel.Storage.Postgres;

/// <summary>
/// Finds the host that can commit, and finds it again after a failure. All hosts are asked at once, so a dead one delays nothing,
/// and callers share one search, so an outage is answered quickly however many there are.
/// </summary>
internal sealed class Primary(PostgresUrl url) : IAsyncDisposable
{
    /// <summary>How long callers wait for a search, from its start. It hides a lost connection, but not an outage.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(1);

    private static readonly TimeSpan BetweenSearches = TimeSpan.FromMilliseconds(100);

    private readonly Lock _gate = new();
    private readonly PostgresHost[] _hosts = Array.ConvertAll(url.Hosts, settings => new PostgresHost(settings, url));
    private Task<Host>? _search;
    private long _searchStart;
    private volatile bool _timedOut;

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
    public void Doubt(Host host, bool timedOut = false)
    {
        lock (_gate)
        {
            if (_search is { IsCompletedSuccessfully: true } && ReferenceEquals(_search.Result, host))
            {
                (_search, _timedOut) = (null, timedOut);
            }
        }
    }

    public async ValueTask DisposeAsync()
    {
        foreach (var host in _hosts)
        {
            await host.DisposeAsync();
        }
    }

    private async Task<(PostgresHost Host, string? Obstacle, Exception? Error)> ProbeAsync(PostgresHost host)
    {
        try
        {
            return (host, await host.ProbeAsync(_timedOut), null);
        }
        catch (Exception error)
        {
            return (host, PostgresErrors.Cause(error), error);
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
        bool mistaken = false;
        await foreach (var probe in Task.WhenEach(_hosts.Select(ProbeAsync)))
        {
            var (host, obstacle, error) = await probe;
            if (obstacle is null)
            {
                return new Host(host.Pool);
            }

            mistaken |= error is not null && !PostgresErrors.IsAbsence(error);
            obstacles.Add(_hosts.Length > 1 ? $"{host.Name}: {obstacle}" : obstacle);
        }

        throw PostgresErrors.Unavailable(url, string.Join("; ", obstacles), mistaken ? null : new AbsenceException());
    }

    /// <summary>The answer of one search, which <see cref="Doubt"/> tells from an earlier one's.</summary>
    public sealed class Host(NpgsqlDataSource pool)
    {
        private static readonly TimeSpan BetweenChecks = TimeSpan.FromSeconds(1);

        private long _checked = Stopwatch.GetTimestamp();

        public NpgsqlDataSource Pool => pool;

        /// <summary>True for one caller, once in a while.</summary>
        public bool TakeTurnToCheck() =>
            Volatile.Read(ref _checked) is var last
            && Stopwatch.GetElapsedTime(last) > BetweenChecks
            && Interlocked.CompareExchange(ref _checked, Stopwatch.GetTimestamp(), last) == last;
    }
}
