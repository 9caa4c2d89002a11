using Satchel.Json;
using Satchel.Server.Guards;
using Satchel.Server.Http;
using Satchel.Server.Telemetry;

namespace Satchel.Server.Routes;

/// <summary>The routes of a client's request path: decide and record.</summary>
internal sealed class DecisionRoutes(ICampaigns campaigns, RequestBodies bodies, ServerMetrics metrics)
{
    public void Map(IEndpointRouteBuilder routes)
    {
        routes.MapPost($"{RouteValues.Campaign}/decisions", DecideAsync).Allow(Role.Client);
        routes.MapPut($"{RouteValues.Campaign}/decisions/{{id}}/outcome", RecordAsync).Allow(Role.Client);
        routes.MapPost($"{RouteValues.Campaign}/outcomes", RecordManyAsync).Allow(Role.Client);
    }

    private async Task DecideAsync(HttpContext context)
    {
        context.AllowQuery();
        string name = context.CampaignName();
        var request = await bodies.ReadJsonAsync(context, ServerLimits.Body, RequestJson.Read);

        // A caller that has left must not hold budget for an answer that it will never see.
        var decision = await campaigns.DecideAsync(name, request, context.RequestAborted);
        metrics.Decided(name, decision);
        await context.Response.SendJsonAsync(decision, DecisionJson.WriteAnswer);
    }

    private async Task RecordAsync(HttpContext context)
    {
        context.AllowQuery();
        var (name, id) = (context.CampaignName(), context.DecisionId());
        var outcome = await bodies.ReadJsonAsync(context, ServerLimits.Body, body => OutcomeReader.Read(body, id));

        // An outcome did happen, whether or not its caller waits for the answer.
        var receipt = await campaigns.RecordAsync(name, new(id, outcome), CancellationToken.None);
        metrics.Recorded(name, receipt);
        await context.Response.SendJsonAsync(receipt, ReceiptJson.Write);
    }

    private async Task RecordManyAsync(HttpContext context)
    {
        context.AllowQuery();
        string name = context.CampaignName();
        var batch = await bodies.ReadJsonAsync(context, ServerLimits.BatchBody, body => new OutcomeBatch(body));
        var results = await batch.RecordAsync(campaigns, name);
        foreach (var result in results.Where(result => result.Error is null))
        {
            metrics.Recorded(name, result.Receipt);
        }

        await context.Response.SendJsonAsync(results, JsonText.ListOf<RecordResult>(RecordJson.WriteResult));
    }
}
