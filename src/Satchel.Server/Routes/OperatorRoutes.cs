using System.Text.Json;
using Satchel.Server.Bodies;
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
        routes.MapGet("/metrics", SendMetricsAsync);
        routes.MapGet("/openapi/v1.json", SendDescriptionAsync).Allow(Role.Anyone);
    }

    private static Task SendDescriptionAsync(HttpContext context) =>
        context.Response.SendJsonAsync(ApiDescription.Document, (json, document) => document.WriteTo(json));

    private async Task CheckHealthAsync(HttpContext context)
    {
        try
        {
            await store.CheckHealthAsync();
            await context.Response.SendJsonAsync(Healthy, (json, answer) => answer.WriteTo(json));
        }
        catch (StoreException failure)
        {
            // Anyone may ask, so the store's address stays in the log.
            log.StoreFailed("/healthz", failure.Message);
            var problem = new Problem(
                StatusCodes.Status503ServiceUnavailable, $"The store is {failure.Fault.Word()}. The log has the cause.");
            await problem.SendAsync(context.Response);
        }
    }

    private async Task SendMetricsAsync(HttpContext context)
    {
        StatusBody[]? campaigns = null;
        try
        {
            campaigns = await store.ShowAllAsync(context.RequestAborted);
        }
        catch (StoreException failure)
        {
            log.StoreFailed("/metrics", failure.Message);
        }

        context.Response.ContentType = "text/plain; version=0.0.4; charset=utf-8";
        await metrics.WriteAsync(context.Response.Body, campaigns, context.RequestAborted);
    }
}
