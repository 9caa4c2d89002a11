using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace Satchel.Hosting;

/// <summary>
/// Reaches the campaigns when the host starts. A wrong address or key, or a store that is unfit, stops the host there. One that
/// is only away or busy does not, since it may be starting too.
/// </summary>
internal sealed partial class CampaignsStartup(ICampaigns campaigns, ILogger<CampaignsStartup> logger) : IHostedService
{
    public async Task StartAsync(CancellationToken cancellationToken)
    {
        try
        {
            await campaigns.CheckHealthAsync(cancellationToken);
        }
        catch (Exception away) when (away
            is StoreException { Fault: StoreFault.Unavailable or StoreFault.Full or StoreFault.Other }
            or SatchelException { Refusal: Refusal.TooMany })
        {
            LogAway(logger, away.Message);
        }
    }

    /// <summary>The container closes the campaigns, once all that uses them has stopped.</summary>
    public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    [LoggerMessage(1, LogLevel.Warning, "Satchel is not ready, and is tried again at each call. {Cause}")]
    private static partial void LogAway(ILogger logger, string cause);
}
