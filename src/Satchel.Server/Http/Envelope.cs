using System.Diagnostics;
using Microsoft.AspNetCore.Connections;
using Satchel.Server.Guards;
using Satchel.Server.Telemetry;
using Satchel.Storage;

namespace Satchel.Server.Http;

/// <summary>
/// What surrounds every request: the gate before it, a problem in place of any failure, and its time in the metrics.
/// </summary>
internal sealed class Envelope(Keys keys, ServerMetrics metrics, ILogger log)
{
    /// <summary>The status that metrics give a request whose caller left before the answer, as nginx does.</summary>
    private const int CallerLeft = StatusCodes.Status499ClientClosedRequest;

    public async Task InvokeAsync(HttpContext context, RequestDelegate next)
    {
        long start = Stopwatch.GetTimestamp();
        string route = (context.GetEndpoint() as RouteEndpoint)?.RoutePattern.RawText ?? "unknown";
        var problem = Gate.Examine(context, keys);
        if (problem is null)
        {
            try
            {
                await next(context);
                problem = Unrouted(context);
            }
            catch (Exception failure)
            {
                problem = Explain(failure, context, route);
            }
        }

        if (problem is not null)
        {
            await RefuseAsync(context, route, problem);
        }

        metrics.Answered(route, problem?.Status ?? context.Response.StatusCode, Stopwatch.GetElapsedTime(start));
    }

    private static Problem? Unrouted(HttpContext context) => context.Response switch
    {
        { StatusCode: < StatusCodes.Status404NotFound } or { HasStarted: true } or { ContentType: not null } => null,
        { StatusCode: StatusCodes.Status404NotFound } =>
            new(StatusCodes.Status404NotFound, "There is no such route. See /openapi/v1.json."),
        { StatusCode: StatusCodes.Status405MethodNotAllowed, Headers.Allow: var allowed } =>
            new(StatusCodes.Status405MethodNotAllowed, $"This route takes {allowed}, and no other method."),
        _ => null,
    };

    private Problem Explain(Exception failure, HttpContext context, string route)
    {
        switch (failure)
        {
            case SatchelException refused:
                return Problem.Of(refused);
            case BadHttpRequestException bad:
                return new Problem(bad.StatusCode, bad.Message);
            case StoreException store:
                log.StoreFailed(route, store.Message);
                return Problem.Of(store);
            case ConnectionAbortedException or ConnectionResetException:
            case OperationCanceledException or IOException when context.RequestAborted.IsCancellationRequested:
                return new Problem(CallerLeft, "The caller left.");
            case OutOfMemoryException:
                log.Failed(route, failure);
                return new Problem(
                    StatusCodes.Status500InternalServerError,
                    $"The server ran out of its {RequestBodies.Heap >> 20} MB of memory. Give it more.");
            default:
                log.Failed(route, failure);
                return new Problem(StatusCodes.Status500InternalServerError, "The server failed. Its log has the cause.");
        }
    }

    private Task RefuseAsync(HttpContext context, string route, Problem problem)
    {
        if (context.Response.HasStarted || problem.Status == CallerLeft)
        {
            // A stream that ended cleanly would pass for a whole one.
            context.Abort();
            return Task.CompletedTask;
        }

        if (problem.Field is { } field)
        {
            log.RefusedField(route, problem.Status, field);
        }
        else if (problem.Status < StatusCodes.Status500InternalServerError)
        {
            log.Refused(route, problem.Status);
        }

        return problem.SendAsync(context.Response);
    }
}
