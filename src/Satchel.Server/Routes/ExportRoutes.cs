using System.Text;
using Microsoft.AspNetCore.WebUtilities;
using Satchel.Server.Http;

namespace Satchel.Server.Routes;

/// <summary>The routes that stream a campaign's history.</summary>
internal sealed class ExportRoutes(ICampaigns campaigns)
{
    private static readonly UTF8Encoding Utf8 = new(encoderShouldEmitUTF8Identifier: false);

    private int _streaming;

    public void Map(IEndpointRouteBuilder routes)
    {
        routes.MapGet($"{RouteValues.Campaign}/events", SendEventsAsync);
        routes.MapGet($"{RouteValues.Campaign}/log", SendLogAsync);
    }

    public Task SendLogAsync(HttpContext context)
    {
        context.AllowQuery();
        return StreamAsync(context, "text/csv; charset=utf-8", new ExportRequest());
    }

    public Task SendEventsAsync(HttpContext context)
    {
        context.AllowQuery("after", "limit");
        var (after, limit) = (context.WholeInQuery("after", least: 0), context.WholeInQuery("limit", least: 1));
        return StreamAsync(context, "application/x-ndjson", new() { Format = ExportFormat.Jsonl, After = after, Limit = limit });
    }

    private async Task StreamAsync(HttpContext context, string mediaType, ExportRequest request)
    {
        try
        {
            if (Interlocked.Increment(ref _streaming) > ServerLimits.Exports)
            {
                throw new SatchelException(
                    Refusal.TooMany, null, $"{ServerLimits.Exports} exports are running, which is the limit. Try again.");
            }

            context.Response.ContentType = mediaType;
            context.Response.Headers.XContentTypeOptions = "nosniff";

            // It is not flushed after a failure, which is answered with a problem if nothing has been sent yet.
            var output = new HttpResponseStreamWriter(context.Response.Body, Utf8);
            await campaigns.ExportAsync(context.CampaignName(), request, output, context.RequestAborted);
            await output.DisposeAsync();
        }
        finally
        {
            Interlocked.Decrement(ref _streaming);
        }
    }
}
