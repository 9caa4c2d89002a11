using Microsoft.Data.Sqlite;
using Microsoft.Extensions.Logging.Abstractions;
using Satchel.Server;
using Satchel.Server.Guards;
using Satchel.Storage;

namespace Satchel.Client.Tests.Support;

/// <summary>A store in a folder of its own, and on demand the real server over it, on a free loopback port.</summary>
internal sealed class Site : IAsyncDisposable
{
    public const string AdminKey = "the-admin-key-of-this-test", ClientKey = "the-client-key-of-this-test";

    private readonly List<SatchelClient> _clients = [];
    private SatchelServer? _server;

    public Site() => Store = Open();

    public string Folder { get; } = Directory.CreateTempSubdirectory("satchel-test-").FullName;

    public string Path => System.IO.Path.Combine(Folder, "satchel.db");

    public SetClock Clock { get; } = new();

    /// <summary>Of the stores that are opened from now on.</summary>
    public TimeSpan LockTimeout { get; set; } = TimeSpan.FromSeconds(8);

    public CampaignStore Store { get; private set; }

    public string Url { get; private set; } = "http://127.0.0.1:0";

    public async Task<SatchelClient> ConnectAsync(ClientOptions options)
    {
        await ServeAsync();
        _clients.Add(new SatchelClient(Url, options));
        return _clients[^1];
    }

    /// <summary>Starts the server, on the port that it had before if it had one.</summary>
    public async Task ServeAsync()
    {
        if (_server is null)
        {
            var settings = new ServerSettings(Url, new Keys(AdminKey, ClientKey));
            _server = new SatchelServer(Store, settings, NullLoggerProvider.Instance);
            await _server.StartAsync(CancellationToken.None);
            Url = _server.Urls[0];
        }
    }

    /// <summary>Stops the server and closes the store, so that what follows starts from the disk.</summary>
    public async Task StopAsync()
    {
        await (_server?.DisposeAsync() ?? default);
        await Store.DisposeAsync();
        (_server, Store) = (null, Open());
    }

    /// <summary>Runs SQL behind the store's back. A transaction lasts until the connection is disposed of.</summary>
    public SqliteConnection Sql(string statement)
    {
        var connection = new SqliteConnection($"Data Source={Path};Pooling=False");
        connection.Open();
        using var command = new SqliteCommand(statement, connection);
        command.ExecuteNonQuery();
        return connection;
    }

    public async ValueTask DisposeAsync()
    {
        _clients.ForEach(client => client.Dispose());
        await StopAsync();
        Directory.Delete(Folder, recursive: true);
    }

    private CampaignStore Open() => new(Path, new() { Clock = Clock, MostOpenDecisions = 2000, LockTimeout = LockTimeout });
}
