using Satchel.Json;
using Satchel.Server.Http;
using Satchel.Server.Telemetry;

namespace Satchel.Server.Routes;

/// <summary>The routes that show and change campaigns.</summary>
internal sealed class CampaignRoutes(ICampaigns campaigns, RequestBodies bodies, ILogger log)
{
    public void Map(IEndpointRouteBuilder routes)
    {
        routes.MapGet("/v1/campaigns", ListAsync);
        routes.MapGet(RouteValues.Campaign, ShowAsync);
        routes.MapPut(RouteValues.Campaign, ApplyAsync);
        routes.MapPatch(RouteValues.Campaign, AmendAsync);
        routes.MapDelete(RouteValues.Campaign, DeleteAsync);
        routes.MapPost($"{RouteValues.Campaign}/rewind", RewindAsync);
        routes.MapGet($"{RouteValues.Campaign}/terms", ShowTermsAsync);
        routes.MapPut($"{RouteValues.Campaign}/advice", AdviseAsync);
        routes.MapDelete($"{RouteValues.Campaign}/advice", ClearAdviceAsync);
        routes.MapDelete($"{RouteValues.Campaign}/arms/{{arm}}/evidence", context => ForgetAsync(context, context.ArmInPath()));
        routes.MapDelete($"{RouteValues.Campaign}/evidence", context => ForgetAsync(context, context.ArmInQuery()));
    }

    private static CampaignSpec Parse(byte[] body, HttpRequest request)
    {
        try
        {
            return CampaignFile.Parse(body);
        }
        catch (SatchelException refused)
            when (request.HasFormContentType && !body.Contains((byte)'\n') && !body.AsSpan().TrimStart(" \t"u8).StartsWith("{"u8))
        {
            throw SatchelException.Invalid(
                refused.Field, $"{refused.Message} curl -d drops a file's line breaks: use --data-binary.");
        }
    }

    private static Task SendAsync(HttpContext context, CampaignStatus status) =>
        context.Response.SendJsonAsync(status, StatusJson.Write);

    private void Log(CampaignStatus applied)
    {
        string? change = applied.Change?.Word();
        log.Applied(applied.Name, change);
    }

    private async Task ListAsync(HttpContext context) => await context.Response.SendJsonAsync(
        await campaigns.ListAsync(context.RequestAborted), JsonText.ListOf<CampaignStatus>(StatusJson.Write));

    private async Task ShowAsync(HttpContext context) =>
        await SendAsync(context, await campaigns.StatusAsync(context.CampaignName(), context.RequestAborted));

    private async Task ShowTermsAsync(HttpContext context) => await context.Response.SendJsonAsync(
        await campaigns.TermsAsync(context.CampaignName(), context.RequestAborted), SpecJson.Write);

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

        var status = await campaigns.ApplyAsync(spec, context.RequestAborted);
        Log(status);
        if (status.Change == CampaignChange.Created)
        {
            context.Response.StatusCode = StatusCodes.Status201Created;
            context.Response.Headers.Location = $"{context.Request.Prefix()}/v1/campaigns/{Uri.EscapeDataString(spec.Name)}";
        }

        await SendAsync(context, status);
    }

    private async Task AmendAsync(HttpContext context)
    {
        context.AllowQuery();
        var request = await bodies.ReadJsonAsync(context, ServerLimits.Body, AmendJson.Read);
        var status = await campaigns.AmendAsync(context.CampaignName(), request, context.RequestAborted);
        Log(status);
        await SendAsync(context, status);
    }

    private async Task DeleteAsync(HttpContext context)
    {
        context.AllowQuery();
        string name = context.CampaignName();
        await campaigns.DeleteAsync(name, context.RequestAborted);
        log.Deleted(name);
        context.Response.StatusCode = StatusCodes.Status204NoContent;
    }

    private async Task RewindAsync(HttpContext context)
    {
        context.AllowQuery();
        var status = await campaigns.RewindAsync(context.CampaignName(), context.RequestAborted);
        log.Rewound(status.Name, status.Period);
        await SendAsync(context, status);
    }

    private async Task AdviseAsync(HttpContext context)
    {
        var request = await bodies.ReadJsonAsync(context, ServerLimits.Body, AdviceJson.Read);
        var status = await campaigns.AdviseAsync(context.CampaignName(), request, context.RequestAborted);
        log.Advised(status.Name, status.Advice);
        await SendAsync(context, status);
    }

    private async Task ClearAdviceAsync(HttpContext context)
    {
        var status = await campaigns.ClearAdviceAsync(context.CampaignName(), context.RequestAborted);
        log.AdviceCleared(status.Name);
        await SendAsync(context, status);
    }

    private async Task ForgetAsync(HttpContext context, string arm)
    {
        var status = await campaigns.ForgetAsync(context.CampaignName(), new(arm), context.RequestAborted);
        log.Forgot(status.Name, arm);
        await SendAsync(context, status);
    }
}
