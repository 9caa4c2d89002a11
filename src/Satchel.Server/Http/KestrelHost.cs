using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.AspNetCore.Server.Kestrel.Https;
using Satchel.Server.Guards;
using Satchel.Server.Telemetry;

namespace Satchel.Server.Http;

/// <summary>Sets up ASP.NET Core and Kestrel, with no routes yet.</summary>
internal static class KestrelHost
{
    /// <summary>
    /// An empty builder reads no settings from files or variables, which could otherwise open an address past the guards.
    /// </summary>
    public static WebApplication Build(ServerSettings settings, ILoggerProvider? logs)
    {
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions { ContentRootPath = AppContext.BaseDirectory });
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel => Configure(kestrel, settings));
        builder.WebHost.UseSockets(sockets => sockets.MaxReadBufferSize = ServerLimits.ReadAhead);
        builder.Services.AddRoutingCore();
        builder.Services.AddSingleton<IHostLifetime, OwnersLifetime>();
        builder.Services.Configure<HostOptions>(host => host.ShutdownTimeout = ServerLimits.TimeToStop);
        ServerLog.Configure(builder.Logging, logs);
        return builder.Build();
    }

    private static void Configure(KestrelServerOptions kestrel, ServerSettings settings)
    {
        kestrel.AddServerHeader = false;
        kestrel.Limits.MaxConcurrentConnections = ServerLimits.Connections;
        kestrel.Limits.MaxRequestBufferSize = ServerLimits.ReadAhead;

        // Routes have limits of their own. This one ends the draining of a body that was refused.
        kestrel.Limits.MaxRequestBodySize = 4L * ServerLimits.CampaignBody;
        foreach (var address in settings.Addresses)
        {
            if (address.Ip is null)
            {
                kestrel.ListenLocalhost(address.Port, listen => Configure(listen, address, settings));
            }
            else
            {
                kestrel.Listen(address.Ip, address.Port, listen => Configure(listen, address, settings));
            }
        }
    }

    private static void Configure(ListenOptions listen, Address address, ServerSettings settings)
    {
        // One request at a time on a connection, so that the limit on connections bounds the requests too.
        listen.Protocols = HttpProtocols.Http1;
        if (address.Secure && settings.Certificates is [var own, ..] chain)
        {
            listen.UseHttps(new HttpsConnectionAdapterOptions { ServerCertificate = own, ServerCertificateChain = chain });
        }
    }

    /// <summary>The server's owner handles signals, so the host must not.</summary>
    private sealed class OwnersLifetime : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
