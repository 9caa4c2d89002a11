using Microsoft.Net.Http.Headers;
using Satchel.Server.Dashboard.Actions;
using Satchel.Server.Dashboard.Pages;
using Satchel.Server.Dashboard.Views;
using Satchel.Server.Guards;
using Satchel.Server.Http;
using Satchel.Server.Routes;
using Satchel.Server.Telemetry;
using Satchel.Storage;

namespace Satchel.Server.Dashboard;

/// <summary>The dashboard's pages and forms. They are for browsers, and no part of the API.</summary>
internal sealed class DashboardRoutes(
    CampaignStore store, ServerSettings settings, RequestBodies bodies, ExportRoutes exports, ILogger log)
{
    private const string Campaign = "/campaigns/{name}";

    private readonly Frame _frame = new(settings.Keys.AreSet, settings.IsDemo);

    public void Map(IEndpointRouteBuilder routes)
    {
        // A browser carries its key as a cookie, which the API must not take. So the gate lets it by, and the door asks for it.
        var open = routes.MapGroup("").Allow(Role.Anyone);

        // The demo's clock runs an hour a second, which would end a session at once.
        var clock = settings.IsDemo ? TimeProvider.System : store.Clock;
        var door = new Door(new Sessions(settings.Keys, clock), _frame, bodies, log);
        var changes = new Changes(store);
        Asset.MapAll(open);
        open.MapPost(Paths.SignIn, door.Public(door.SignInAsync));
        open.MapPost(Paths.SignOut, door.Public(Door.SignOutAsync));
        open.MapGet("/", door.ForAdmin(ListAsync));
        open.MapGet(Campaign, door.ForAdmin(ShowAsync));
        open.MapGet($"{Campaign}/decision", door.ForAdmin(ShowDecisionAsync));
        open.MapGet($"{Campaign}/log", door.ForAdmin(Download(exports.SendLogAsync, "csv")));
        open.MapGet($"{Campaign}/events", door.ForAdmin(Download(exports.SendEventsAsync, "jsonl")));
        open.MapPost($"{Campaign}/budget", door.ForAdmin(Act(changes.BudgetAsync)));
        open.MapPost($"{Campaign}/arm", door.ForAdmin(Act(changes.ArmAsync)));
        open.MapPost($"{Campaign}/forget", door.ForAdmin(Act(changes.ForgetAsync)));
        open.MapPost($"{Campaign}/advice", door.ForAdmin(Act(changes.AdviceAsync)));
        open.MapPost($"{Campaign}/outcome", door.ForAdmin(Act(CorrectAsync)));
    }

    private static RequestDelegate Download(RequestDelegate send, string extension) => context =>
    {
        var disposition = new ContentDispositionHeaderValue("attachment");
        disposition.SetHttpFileName($"{context.CampaignName()}.{extension}");
        context.Response.Headers.ContentDisposition = disposition.ToString();
        return send(context);
    };

    private async Task ListAsync(HttpContext context)
    {
        var list = await CampaignList.ReadAsync(store, Query.Of(context.Request), context.RequestAborted);
        string server = $"{context.Request.Scheme}://{context.Request.Host}";
        var content = list.All == 0 ? ListPage.Empty(server, settings.Keys.AreSet) : ListPage.Of(list);
        await _frame.SendLiveAsync(context, "Campaigns", content);
    }

    private async Task ShowAsync(HttpContext context)
    {
        var query = Query.Of(context.Request);
        var view = await store.ReadAsync(
            context.CampaignName(), (cached, now) => CampaignView.Of(cached, now, query.Last), context.RequestAborted);
        await _frame.SendLiveAsync(context, view.Status.Name, CampaignPage.Of(view, query));
    }

    private async Task ShowDecisionAsync(HttpContext context)
    {
        string id = context.Request.Query["id"].ToString().Trim();
        var (terms, record) = await FindAsync(context.CampaignName(), id, context.RequestAborted);
        await _frame.SendLiveAsync(context, $"Decision {id}", DecisionPage.Of(terms, record, store.Clock.GetUtcNow()));
    }

    private Task<(Terms, DecisionRecord)> FindAsync(string name, string id, CancellationToken cancellation) =>
        store.ReadAsync(name, (cached, _) => (cached.Campaign.State.Terms, Correction.Find(cached.Campaign, id)), cancellation);

    private async Task<string> CorrectAsync(string name, Form form, CancellationToken cancellation)
    {
        var (terms, record) = await FindAsync(name, form["id"], cancellation);
        return await Correction.RecordAsync(store, terms, record, form, cancellation);
    }

    /// <param name="action">Gives the named campaign a command, and says what it did.</param>
    private RequestDelegate Act(Func<string, Form, CancellationToken, Task<string>> action) => async context =>
    {
        var (name, form) = (context.CampaignName(), await Form.ReadAsync(context, bodies));
        string done = await action(name, form, context.RequestAborted);
        log.Acted(name, done);
        if (Door.IsScript(context.Request))
        {
            context.Response.ContentType = "text/plain; charset=utf-8";
            await context.Response.WriteAsync(done);
        }
        else
        {
            Door.SeeOther(context, Paths.Campaign(name));
        }
    };
}
