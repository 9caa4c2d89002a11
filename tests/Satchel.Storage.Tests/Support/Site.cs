using Microsoft.Data.Sqlite;
using Satchel.Storage.Log;

[assembly: AssemblyFixture(typeof(SharedCluster))]

namespace Satchel.Storage.Tests.Support;

public enum Engine
{
    Sqlite,
    Postgres,
}

/// <summary>The PostgreSQL of the tests that do it no harm. It starts when the first of them needs it.</summary>
public sealed class SharedCluster : IDisposable
{
    private static readonly Lazy<PostgresCluster> Started = new(PostgresCluster.Create);

    internal static PostgresCluster Cluster => Started.Value;

    public void Dispose()
    {
        if (Started.IsValueCreated)
        {
            Started.Value.Dispose();
        }
    }
}

/// <summary>An empty place for a store. Each store opened on it stands for a process, and all are closed with it.</summary>
internal sealed class Site : IAsyncDisposable
{
    private readonly List<IAsyncDisposable> _opened = [];
    private readonly DirectoryInfo? _folder;
    private readonly PostgresCluster? _cluster;

    public Site(Engine engine)
        : this(engine == Engine.Postgres ? SharedCluster.Cluster : null)
    {
    }

    public Site(PostgresCluster? cluster)
    {
        _cluster = cluster;
        _folder = cluster is null ? Directory.CreateTempSubdirectory("satchel-store-") : null;
        Database = cluster?.NewDatabase() ?? "satchel.db";
        Address = cluster is null ? Path.Combine(_folder!.FullName, Database) : PostgresCluster.Url(Database, cluster);
        Options = new StoreOptions { Create = true, Clock = Clock, LockTimeout = TimeSpan.FromMinutes(1) };
    }

    public string Database { get; }

    public string Address { get; set; }

    public SetClock Clock { get; } = new();

    public StoreOptions Options { get; set; }

    public async Task<CampaignStore> OpenAsync(StoreOptions? options = null) =>
        Keep(await CampaignStore.OpenAsync(Address, options ?? Options));

    /// <summary>Opens a store and applies a campaign.</summary>
    public async Task<CampaignStore> OpenAsync(CampaignSpec spec)
    {
        var store = await OpenAsync();
        await store.ApplyAsync(spec);
        return store;
    }

    public async Task<IEventLog> OpenLogAsync() => Keep(await StoreAddress.OpenAsync(Address, Options));

    /// <summary>Runs SQL behind the store's back, and returns its first value.</summary>
    public object? Sql(string sql)
    {
        if (_cluster is not null)
        {
            return _cluster.Sql(sql, Database);
        }

        using var connection = new SqliteConnection($"Data Source={Address};Pooling=false");
        connection.Open();
        using var command = new SqliteCommand(sql, connection);
        return command.ExecuteScalar();
    }

    public async Task CloseAllAsync()
    {
        foreach (var opened in _opened)
        {
            await opened.DisposeAsync();
        }

        _opened.Clear();
    }

    public async ValueTask DisposeAsync()
    {
        await CloseAllAsync();
        _folder?.Delete(recursive: true);
    }

    private T Keep<T>(T opened)
        where T : IAsyncDisposable
    {
        lock (_opened)
        {
            _opened.Add(opened);
        }

        return opened;
    }
}
