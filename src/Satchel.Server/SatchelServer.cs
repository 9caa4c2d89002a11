using System.Net.Sockets;
using Satchel.Server.Dashboard;
using Satchel.Server.Http;
using Satchel.Server.Routes;
using Satchel.Server.Telemetry;
using Satchel.Storage;

namespace Satchel.Server;

/// <summary>The HTTP service over a store. It holds nothing that the store lacks. Disposing of it stops it gracefully.</summary>
public sealed class SatchelServer : IAsyncDisposable
{
    private readonly WebApplication _app;
    private readonly ILogger _log;

    /// <param name="store">It stays the caller's to close, after the server.</param>
    /// <param name="settings">The addresses and the keys.</param>
    /// <param name="logs">Takes the log, in place of standard error.</param>
    public SatchelServer(CampaignStore store, ServerSettings settings, ILoggerProvider? logs = null)
    {
        (Store, _app) = (store, KestrelHost.Build(settings, logs));
        _log = _app.Services.GetRequiredService<ILoggerFactory>().CreateLogger(ServerLog.Category);
        var (bodies, metrics, exports) = (new RequestBodies(), new ServerMetrics(), new ExportRoutes(store));

        _app.UseRouting();
        _app.Use(new Envelope(settings.Keys, metrics, _log).InvokeAsync);
        new CampaignRoutes(store, bodies, _log).Map(_app);
        new DecisionRoutes(store, bodies, metrics).Map(_app);
        exports.Map(_app);
        new OperatorRoutes(store, metrics, _log).Map(_app);
        new DashboardRoutes(store, settings, bodies, exports, _log).Map(_app);
    }

    public CampaignStore Store { get; }

    /// <summary>Once it has started, the addresses that it listens on, with the ports that it was given.</summary>
    public IReadOnlyList<string> Urls => [.. _app.Urls];

    internal IEnumerable<RouteEndpoint> Endpoints =>
        ((IEndpointRouteBuilder)_app).DataSources.SelectMany(source => source.Endpoints).OfType<RouteEndpoint>();

    public async Task StartAsync(CancellationToken cancellation)
    {
        try
        {
            await _app.StartAsync(cancellation);
        }
        catch (Exception failure) when (failure is IOException or SocketException)
        {
            throw new IOException(
                $"The server cannot listen. {failure.Message.TrimEnd('.')}. Name another address with --urls.", failure);
        }

        string urls = string.Join(';', Urls);
        _log.Started(Store.Description, urls);
    }

    public async ValueTask DisposeAsync()
    {
        if (_app.Lifetime.ApplicationStarted.IsCancellationRequested)
        {
            await _app.StopAsync();
            _log.Stopped();
        }

        await _app.DisposeAsync();
    }
}
