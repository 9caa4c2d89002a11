using Microsoft.AspNetCore.Http.Extensions;
using Satchel.Reports;
using Satchel.Server.Dashboard.Actions;
using Satchel.Server.Dashboard.Pages;
using Satchel.Server.Guards;
using Satchel.Server.Http;
using Satchel.Server.Telemetry;
using Satchel.Storage;

namespace Satchel.Server.Dashboard;

/// <summary>What surrounds every page and form: strict headers, no forgery, the admin key, and a page for a refusal.</summary>
internal sealed class Door(Sessions sessions, Frame frame, RequestBodies bodies, ILogger log)
{
    private const string ContentSecurityPolicy = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; "
        + "connect-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'; require-trusted-types-for 'script'";

    private static readonly Problem SignedOut = new(StatusCodes.Status401Unauthorized, "You are signed out. Reload the page.");
    private static readonly Problem Forged = new(StatusCodes.Status403Forbidden, "This form did not come from the dashboard.");

    /// <summary>Whether the page's script sent a form, and so wants a sentence or a problem to show in place.</summary>
    public static bool IsScript(HttpRequest request) => request.Headers.Accept == "text/plain";

    public static void SeeOther(HttpContext context, string path) =>
        (context.Response.StatusCode, context.Response.Headers.Location) =
            (StatusCodes.Status303SeeOther, context.Request.Prefix() + path);

    public static Task SignOutAsync(HttpContext context)
    {
        Sessions.End(context);
        SeeOther(context, "/");
        return Task.CompletedTask;
    }

    public RequestDelegate ForAdmin(RequestDelegate next) => Public(context =>
        sessions.IsAdmin(context.Request) ? next(context)
        : IsScript(context.Request) ? RefuseAsync(context, SignedOut)
        : AskForKeyAsync(context, Gate.KeyOf(context.Request).ToString(), context.Request.GetEncodedPathAndQuery()));

    public RequestDelegate Public(RequestDelegate next) => async context =>
    {
        Harden(context.Response.Headers);
        try
        {
            await (IsForged(context.Request) ? RefuseAsync(context, Forged) : next(context));
        }
        catch (SatchelException refused) when (!context.Response.HasStarted)
        {
            await RefuseAsync(context, Problem.Of(refused));
        }
        catch (StoreException failure) when (!context.Response.HasStarted)
        {
            log.StoreFailed(RouteOf(context), failure.Message);
            await RefuseAsync(context, Problem.Of(failure));
        }
    };

    public async Task SignInAsync(HttpContext context)
    {
        // Anyone may send this form, so it must not take the room that clients' large bodies need.
        var form = await Form.ReadAsync(context, bodies, ServerLimits.SmallBody);
        if (sessions.TryBegin(context, form["key"]))
        {
            SeeOther(context, Paths.IsPage(form["next"]) ? form["next"] : "/");
            return;
        }

        await AskForKeyAsync(context, form["key"], form["next"]);
        log.RefusedField(Paths.SignIn, context.Response.StatusCode, "key");
    }

    private static void Harden(IHeaderDictionary headers)
    {
        headers.ContentSecurityPolicy = ContentSecurityPolicy;
        headers.XContentTypeOptions = "nosniff";
        headers.XFrameOptions = "DENY";
        headers.CacheControl = "no-store";
        headers["Cross-Origin-Resource-Policy"] = "same-origin";

        // Under no-referrer, a browser would send our own forms with an Origin of null.
        headers["Referrer-Policy"] = "same-origin";
    }

    /// <summary>No page can set either header. The first also holds behind a proxy, but is left out of plain http.</summary>
    private static bool IsForged(HttpRequest request) => HttpMethods.IsPost(request.Method) && (
        request.Headers["Sec-Fetch-Site"] is [_, ..] site
            ? site != "same-origin"
            : request.Headers.Origin.ToString().Split("://") is not [_, var host]
                || !host.Equals(request.Host.Value, StringComparison.OrdinalIgnoreCase));

    private static string RouteOf(HttpContext context) => ((RouteEndpoint)context.GetEndpoint()!).RoutePattern.RawText!;

    private Task AskForKeyAsync(HttpContext context, string offered, string next)
    {
        bool isClient = sessions.Keys.RoleOf(offered) == Role.Client;
        string? fault = !sessions.Keys.HasAdmin ? $"This server has no admin key. Set {Keys.AdminVariable}, and start it again."
            : isClient ? "That is the client key, which only decides and records. The dashboard needs the admin key."
            : offered.Length > 0 ? "That is not this server's admin key."
            : null;
        context.Response.StatusCode = isClient ? StatusCodes.Status403Forbidden : StatusCodes.Status401Unauthorized;
        context.Response.Headers.WWWAuthenticate = "Bearer";
        return frame.SendAsync(context, "Sign in", SignInPage.Of(next, fault));
    }

    private Task RefuseAsync(HttpContext context, Problem problem)
    {
        log.Refused(RouteOf(context), problem.Status);
        context.Response.Headers.ContentDisposition = default;
        if (IsScript(context.Request))
        {
            return problem.SendAsync(context.Response);
        }

        context.Response.StatusCode = problem.Status;
        string title = problem.Status == StatusCodes.Status404NotFound ? "Not found" : "That did not work";
        var content = Html.Of($"<h1>{title}</h1>{Page.Lead(problem.Detail)}<p><a href='/'>All campaigns</a></p>");
        return frame.SendAsync(context, title, content);
    }
}
