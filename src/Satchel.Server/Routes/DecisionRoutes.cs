using Satchel.Json;
using Satchel.Server.Guards;
using Satchel.Server.Http;
using Satchel.Server.Telemetry;

namespace Satchel.Server.Routes;

/// <summary>The routes of a client's request path: decide, record, and read a decision back.</summary>
internal sealed class DecisionRoutes(ICampaigns campaigns, RequestBodies bodies, ServerMetrics metrics)
{
    private const string OneDecision = $"{RouteValues.Campaign}/decisions/{{id}}", Outcomes = $"{RouteValues.Campaign}/outcomes";

    public void Map(IEndpointRouteBuilder routes)
    {
        // A generated client needs one type of answer for each route, so a list also has a route of its own.
        routes.MapPost($"{RouteValues.Campaign}/decisions", each => DecideAsync(each, ReadRequests)).Allow(Role.Client);
        routes.MapPost($"{RouteValues.Campaign}/decision-list", each => DecideAsync(each, ReadList)).Allow(Role.Client);
        routes.MapGet(OneDecision, ShowAsync).Allow(Role.Client);
        routes.MapPut($"{OneDecision}/outcome", RecordAsync).Allow(Role.Client);
        routes.MapPatch($"{OneDecision}/outcome", RecordPartAsync).Allow(Role.Client);
        routes.MapPost(Outcomes, each => RecordManyAsync(each, RecordJson.Read, campaigns.RecordManyAsync)).Allow(Role.Client);
        routes.MapPatch(Outcomes, each => RecordManyAsync(each, PartJson.Read, campaigns.RecordPartsAsync)).Allow(Role.Client);
    }

    private static Asked ReadRequests(Field body) => body.IsList ? ReadList(body) : new(RequestJson.Read(body), null);

    private static Asked ReadList(Field body) => new(null, new(body, RequestJson.Read, (_, refused) => new(null, refused)));

    private async Task DecideAsync(HttpContext context, Func<Field, Asked> read)
    {
        context.AllowQuery();
        string name = context.CampaignName();
        var (one, many) = await bodies.ReadJsonAsync(context, ServerLimits.Body, read);

        // A caller that has left must not hold budget for an answer that it will never see.
        if (many is null)
        {
            var decision = await campaigns.DecideAsync(name, one, context.RequestAborted);
            metrics.Decided(name, decision);
            await context.Response.SendJsonAsync(decision, DecisionJson.WriteAnswer);
            return;
        }

        var results = await many.RunAsync(requests => campaigns.DecideManyAsync(name, requests, context.RequestAborted));
        foreach (var decision in results.Select(result => result.Decision).OfType<Decision>())
        {
            metrics.Decided(name, decision);
        }

        await context.Response.SendJsonAsync(results, JsonText.ListOf<DecideResult>(DecisionStatusJson.WriteResult));
    }

    private async Task ShowAsync(HttpContext context)
    {
        context.AllowQuery();
        var status = await campaigns.GetDecisionAsync(context.CampaignName(), context.DecisionId(), context.RequestAborted);
        await context.Response.SendJsonAsync(status, DecisionStatusJson.Write);
    }

    private Task RecordAsync(HttpContext context) =>
        RecordOneAsync(context, (body, id) => new RecordRequest(id, OutcomeReader.Read(body, id)), campaigns.RecordAsync);

    private Task RecordPartAsync(HttpContext context) => RecordOneAsync(context, PartJson.Read, campaigns.RecordPartAsync);

    private async Task RecordOneAsync<T>(
        HttpContext context, Func<Field, string, T> read, Func<string, T, CancellationToken, Task<Receipt>> record)
    {
        context.AllowQuery();
        var (name, id) = (context.CampaignName(), context.DecisionId());
        var request = await bodies.ReadJsonAsync(context, ServerLimits.Body, body => read(body, id));

        // An outcome did happen, whether or not its caller waits for the answer.
        var receipt = await record(name, request, CancellationToken.None);
        metrics.Recorded(name, receipt);
        await context.Response.SendJsonAsync(receipt, ReceiptJson.Write);
    }

    private async Task RecordManyAsync<T>(
        HttpContext context,
        Func<Field, T> read,
        Func<string, IReadOnlyList<T>, CancellationToken, Task<IReadOnlyList<RecordResult>>> record)
    {
        context.AllowQuery();
        string name = context.CampaignName();
        var batch = await bodies.ReadJsonAsync(
            context,
            ServerLimits.BatchBody,
            body => new Batch<T, RecordResult>(body, read, (item, refused) => RecordResult.Refused(item.Peek("id"), refused)));
        var results = await batch.RunAsync(requests => record(name, requests, CancellationToken.None));
        foreach (var result in results.Where(result => result.Error is null))
        {
            metrics.Recorded(name, result.Receipt);
        }

        await context.Response.SendJsonAsync(results, JsonText.ListOf<RecordResult>(RecordJson.WriteResult));
    }

    private readonly record struct Asked(DecisionRequest? One, Batch<DecisionRequest, DecideResult>? Many);
}
