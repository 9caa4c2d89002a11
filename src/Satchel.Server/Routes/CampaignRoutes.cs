using Satchel.Files;
using Satchel.Json;
using Satchel.Server.Bodies;
using Satchel.Server.Http;
using Satchel.Server.Telemetry;
using Satchel.Storage;

namespace Satchel.Server.Routes;

/// <summary>The routes that show and change campaigns.</summary>
internal sealed class CampaignRoutes(CampaignStore store, RequestBodies bodies, ILogger log)
{
    public void Map(IEndpointRouteBuilder routes)
    {
        routes.MapGet("/v1/campaigns", ListAsync);
        routes.MapGet(RouteValues.Campaign, ShowAsync);
        routes.MapPut(RouteValues.Campaign, ApplyAsync);
        routes.MapGet($"{RouteValues.Campaign}/terms", ShowTermsAsync);
        routes.MapPut($"{RouteValues.Campaign}/advice", AdviseAsync);
        routes.MapDelete($"{RouteValues.Campaign}/advice", context => AdviseAsync(context, AdviceRequest.Clear));
    }

    private static CampaignSpec Parse(byte[] body, HttpRequest request)
    {
        string text = TextDecoding.Decode(body);
        try
        {
            return CampaignFile.Parse(text);
        }
        catch (SatchelException refused)
            when (request.HasFormContentType && !text.Contains('\n') && !text.TrimStart().StartsWith('{'))
        {
            throw SatchelException.Invalid(
                refused.Field, $"{refused.Message} curl -d drops a file's line breaks: use --data-binary.");
        }
    }

    private async Task ListAsync(HttpContext context) =>
        await context.Response.SendJsonAsync(await store.ShowAllAsync(context.RequestAborted), StatusBody.WriteAll);

    private async Task ShowAsync(HttpContext context) =>
        await context.Response.SendJsonAsync(
            await store.ShowAsync(context.CampaignName(), context.RequestAborted), StatusBody.Write);

    private async Task ShowTermsAsync(HttpContext context)
    {
        var spec = await store.ReadAsync(context.CampaignName(), (cached, _) => cached.Campaign.Spec, context.RequestAborted);
        await context.Response.SendJsonAsync(spec, SpecJson.Write);
    }

    private async Task ApplyAsync(HttpContext context)
    {
        context.AllowQuery();
        var spec = await bodies.ParseAsync(context, ServerLimits.CampaignBody, body => Parse(body, context.Request));
        if (spec.Name != context.CampaignName())
        {
            throw SatchelException.Invalid(
                "name",
                $"name is '{spec.Name}', but the path names '{Check.Printable(context.CampaignName())}'. Make them the same.");
        }

        var status = await store.ApplyAndShowAsync(spec, context.RequestAborted);
        log.Applied(status.Name, status.Change);
        if (status.Change == Applied.Created.Word())
        {
            context.Response.StatusCode = StatusCodes.Status201Created;
            context.Response.Headers.Location = $"/v1/campaigns/{Uri.EscapeDataString(spec.Name)}";
        }

        await context.Response.SendJsonAsync(status, StatusBody.Write);
    }

    private async Task AdviseAsync(HttpContext context) =>
        await AdviseAsync(context, await bodies.ReadJsonAsync(context, ServerLimits.Body, AdviceRequest.Read));

    private async Task AdviseAsync(HttpContext context, AdviceRequest advice)
    {
        var status = await store.AdviseAsync(context.CampaignName(), advice, context.RequestAborted);
        if (status.Demand.Advice is { } total)
        {
            log.Advised(status.Name, total);
        }
        else
        {
            log.AdviceCleared(status.Name);
        }

        await context.Response.SendJsonAsync(status, StatusBody.Write);
    }
}
