using System.Text.Json;
using Satchel.Server.Guards;
using Satchel.Server.Http;
using Satchel.Server.OpenApi;
using Satchel.Server.Telemetry;
using Satchel.Storage;

namespace Satchel.Server.Routes;

/// <summary>The routes about the service itself: health, metrics and its description.</summary>
internal sealed class OperatorRoutes(CampaignStore store, ServerMetrics metrics, ILogger log)
{
    private static readonly JsonElement Healthy = JsonElement.Parse("""{ "status": "ok" }""");

    public void Map(IEndpointRouteBuilder routes)
    {
        routes.MapMethods("/healthz", [HttpMethods.Get, HttpMethods.Head], CheckHealthAsync).Allow(Role.Anyone);
        routes.MapGet("/v1/health", CheckReadinessAsync).Allow(Role.Client);
        routes.MapGet("/metrics", SendMetricsAsync);
        routes.MapGet("/openapi/v1.json", SendDescriptionAsync).Allow(Role.Anyone);
    }

    private static Task SendDescriptionAsync(HttpContext context) =>
        context.Response.SendJsonAsync(context.Request.Prefix(), ApiDescription.Write);

    private async Task CheckHealthAsync(HttpContext context)
    {
        try
        {
            await store.CheckPresenceAsync(context.RequestAborted);
            await context.Response.SendJsonAsync(Healthy, (json, answer) => answer.WriteTo(json));
        }
        catch (StoreException failure)
        {
            // Anyone may ask, so the store's address stays in the log.
            log.StoreFailed("/healthz", failure.Message);
            var problem = new Problem(
                StatusCodes.Status503ServiceUnavailable,
                $"The store is {failure.Fault.Word()}. The log has the cause.",
                Fault: failure.Fault);
            await problem.SendAsync(context.Response);
        }
    }

    private async Task CheckReadinessAsync(HttpContext context)
    {
        await store.CheckHealthAsync(context.RequestAborted);
        await context.Response.SendJsonAsync(Healthy, (json, answer) => answer.WriteTo(json));
    }

    private async Task SendMetricsAsync(HttpContext context)
    {
        var (campaigns, isWhole) = await ReadCampaignsAsync(context.RequestAborted);
        context.Response.ContentType = "text/plain; version=0.0.4; charset=utf-8";
        await metrics.WriteAsync(context.Response.Body, campaigns, isWhole, context.RequestAborted);
    }

    /// <summary>The campaigns, and whether all can be read and written. A fault must not silence others' alerts.</summary>
    private async Task<(IReadOnlyList<CampaignStatus> Campaigns, bool IsWhole)> ReadCampaignsAsync(CancellationToken cancellation)
    {
        IReadOnlyList<CampaignStatus> campaigns = [];
        try
        {
            campaigns = await store.ListAsync(cancellation);
            metrics.KeepOnly(campaigns);
            await store.CheckPresenceAsync(cancellation);
            return (campaigns, campaigns.All(status => Unreadable.CauseOf(status) is null));
        }
        catch (StoreException failure)
        {
            log.StoreFailed("/metrics", failure.Message);
            return (campaigns, false);
        }
    }
}
