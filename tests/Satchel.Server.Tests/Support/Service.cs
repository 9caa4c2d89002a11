using System.Collections.Concurrent;
using System.Text;
using Microsoft.Data.Sqlite;
using Microsoft.Extensions.Logging;
using Satchel.Server.Guards;
using Satchel.Storage;

namespace Satchel.Server.Tests.Support;

/// <summary>
/// The real server on a free loopback port, over a store of its own. Every answer is held to the OpenAPI description.
/// </summary>
internal sealed class Service : IAsyncDisposable
{
    private readonly string _folder = Directory.CreateTempSubdirectory("satchel-test-").FullName;
    private readonly HttpClient _http = new(new SocketsHttpHandler { UseProxy = false });
    private readonly Keys _keys;
    private readonly StoreOptions _options;

    private Service(Keys keys, StoreOptions options) => (_keys, _options) = (keys, options with { Create = true, Clock = Clock });

    public SetClock Clock { get; } = new();

    public ConcurrentQueue<string> Log { get; } = [];

    public SatchelServer Server { get; private set; }

    public string StorePath => Path.Combine(_folder, "satchel.db");

    public Uri Url => new(Server.Urls[0]);

    /// <summary>The headers of every request.</summary>
    public Dictionary<string, string> Headers { get; } = [];

    public static async Task<Service> StartAsync(Keys? keys = null, StoreOptions? options = null)
    {
        var service = new Service(keys ?? Keys.None, options ?? new());
        await service.OpenAsync();
        return service;
    }

    /// <summary>A server with one campaign, named <c>shop</c>.</summary>
    public static async Task<Service> WithAsync(string campaign, StoreOptions? options = null)
    {
        var service = await StartAsync(options: options);
        Assert.Equal(201, (await service.ApplyAsync(campaign)).Status);
        return service;
    }

    public async Task RestartAsync(Action? meanwhile = null)
    {
        await CloseAsync();
        meanwhile?.Invoke();
        await OpenAsync();
    }

    /// <summary>Changes the store behind the server's back, and says how many rows that touched.</summary>
    public int Sql(string statement)
    {
        using var connection = new SqliteConnection($"Data Source={StorePath};Pooling=False");
        connection.Open();
        using var command = new SqliteCommand(statement, connection);
        return command.ExecuteNonQuery();
    }

    public Task<Answer> ApplyAsync(string campaign) => SendAsync("PUT", Shop.Path, campaign);

    public Task<Answer> DecideAsync(string? body = null) => SendAsync("POST", $"{Shop.Path}/decisions", body);

    public Task<Answer> RecordAsync(string id, string body) => SendAsync("PUT", $"{Shop.Path}/decisions/{id}/outcome", body);

    public Task<Answer> StatusAsync() => GetAsync(Shop.Path);

    public Task<Answer> GetAsync(string path) => SendAsync("GET", path, (HttpContent?)null);

    public Task<Answer> SendAsync(string method, string path, string? body) =>
        SendAsync(method, path, body is null ? null : new StringContent(body, Encoding.UTF8, "application/json"));

    public async Task<Answer> SendAsync(string method, string path, HttpContent? body)
    {
        using var request = new HttpRequestMessage(new HttpMethod(method), new Uri(Url, path)) { Content = body };
        foreach (var (header, value) in Headers)
        {
            request.Headers.TryAddWithoutValidation(header, value);
        }

        using var response = await _http.SendAsync(request, TestContext.Current.CancellationToken);
        string text = await response.Content.ReadAsStringAsync(TestContext.Current.CancellationToken);
        var answer =
            new Answer((int)response.StatusCode, response.Content.Headers.ContentType?.MediaType, text, response.Headers);
        Description.Check(method, request.RequestUri!.AbsolutePath, answer);
        return answer;
    }

    public async ValueTask DisposeAsync()
    {
        _http.Dispose();
        await CloseAsync();
        Directory.Delete(_folder, recursive: true);
    }

    private async Task OpenAsync()
    {
        var store = await CampaignStore.OpenAsync(StorePath, _options);
        Server = new SatchelServer(store, new ServerSettings("http://127.0.0.1:0", _keys), new Lines(Log));
        await Server.StartAsync(TestContext.Current.CancellationToken);
    }

    private async Task CloseAsync()
    {
        await Server.DisposeAsync();
        await Server.Store.DisposeAsync();
    }

    private sealed class Lines(ConcurrentQueue<string> lines) : ILoggerProvider, ILogger
    {
        public ILogger CreateLogger(string categoryName) => this;

        public bool IsEnabled(LogLevel logLevel) => true;

        public IDisposable? BeginScope<TState>(TState state)
            where TState : notnull => null;

        public void Log<TState>(
            LogLevel logLevel, EventId eventId, TState state, Exception? exception, Func<TState, Exception?, string> formatter) =>
            lines.Enqueue($"{logLevel} {formatter(state, exception)} {exception}");

        public void Dispose()
        {
        }
    }
}
