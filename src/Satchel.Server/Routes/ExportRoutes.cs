using Satchel.Server.Exports;
using Satchel.Server.Http;
using Satchel.Storage;

namespace Satchel.Server.Routes;

/// <summary>The routes that stream a campaign's history.</summary>
internal sealed class ExportRoutes(CampaignStore store)
{
    private int _streaming;

    public void Map(IEndpointRouteBuilder routes)
    {
        routes.MapGet($"{RouteValues.Campaign}/events", SendEventsAsync);
        routes.MapGet($"{RouteValues.Campaign}/log", SendLogAsync);
    }

    public Task SendLogAsync(HttpContext context)
    {
        context.AllowQuery();
        return StreamAsync(
            context, "text/csv; charset=utf-8", Export.LogAsync(store, context.CampaignName(), context.RequestAborted));
    }

    public Task SendEventsAsync(HttpContext context)
    {
        context.AllowQuery("after", "limit");
        long after = context.WholeInQuery("after", least: 0) ?? 0;
        long limit = context.WholeInQuery("limit", least: 1) ?? long.MaxValue;
        var events = Export.EventsAsync(store, context.CampaignName(), after, limit, context.RequestAborted);
        return StreamAsync(context, "application/x-ndjson", events);
    }

    private async Task StreamAsync(HttpContext context, string mediaType, IAsyncEnumerable<string> pieces)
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
            await foreach (string piece in pieces)
            {
                await context.Response.WriteAsync(piece, context.RequestAborted);
            }
        }
        finally
        {
            Interlocked.Decrement(ref _streaming);
        }
    }
}
