using System.Net;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Http.Resilience;
using Microsoft.Extensions.Logging;
using Polly;
using Polly.Retry;
using Polly.Timeout;

namespace Satchel.Client;

/// <summary>Tells the standard resilience handler what is safe to retry, and for how long.</summary>
internal sealed partial class Resilience(ClientOptions options)
{
    /// <summary>As many as may wait for one campaign in a store.</summary>
    public const int MostCalls = 10_000;

    /// <summary>It has services of its own, so that a host's defaults for all HTTP clients cannot add unsafe retries.</summary>
    public (HttpClient Client, IDisposable Services) Around(HttpMessageHandler sockets)
    {
        var services = new ServiceCollection().AddSingleton(options.Clock);
        var builder = services.AddHttpClient(nameof(Satchel)).ConfigurePrimaryHttpMessageHandler(() => sockets);
        builder.RemoveAllLoggers().SetHandlerLifetime(Timeout.InfiniteTimeSpan);
        builder.AddStandardResilienceHandler(Configure);
        builder.AddHttpMessageHandler(() => new WholeAnswers());
        var provider = services.BuildServiceProvider();
        return (provider.GetRequiredService<IHttpClientFactory>().CreateClient(nameof(Satchel)), provider);
    }

    private void Configure(HttpStandardResilienceOptions standard)
    {
        standard.RateLimiter.DefaultRateLimiterOptions.PermitLimit = MostCalls;

        // The connection keeps the deadline, with retries or without.
        standard.TotalRequestTimeout.TimeoutGenerator = _ => new(Timeout.InfiniteTimeSpan);
        standard.AttemptTimeout.TimeoutGenerator = each => new(TimeForAttempt(CallOf(each.Context)));

        // The handler waits as long as Retry-After says, and else doubles this wait, with jitter.
        standard.Retry.Delay = TimeSpan.FromMilliseconds(200);
        standard.Retry.MaxRetryAttempts = options.Retries;
        standard.Retry.ShouldHandle = each => new(ShouldRetry(CallOf(each.Context), each.Outcome));
        standard.Retry.OnRetry = Note;

        // One campaign's refusals must not cut off the others, nor the outcomes that would end those refusals.
        standard.CircuitBreaker.ShouldHandle = _ => PredicateResult.False();
    }

    private static Call CallOf(ResilienceContext context) => Call.Of(context.GetRequestMessage());

    [LoggerMessage(1, LogLevel.Warning, "{Method} {Path} is sent again in {Wait}. {Cause}")]
    private static partial void LogRetry(ILogger logger, HttpMethod method, string path, TimeSpan wait, string cause);

    /// <summary>A third of the default deadline is longer than a server waits for its store's lock.</summary>
    private TimeSpan TimeForAttempt(Call call) => call.IsQuick ? options.Deadline / 3 : Timeout.InfiniteTimeSpan;

    private bool ShouldRetry(Call call, Outcome<HttpResponseMessage> outcome)
    {
        bool safe = outcome switch
        {
            // The server has not run it.
            { Result.StatusCode: HttpStatusCode.TooManyRequests } => true,
            { Exception: HttpRequestException { HttpRequestError: HttpRequestError.ConnectionError } } => true,

            // It may have. A 500 is a damaged store or a fault, which no retry mends.
            { Result.StatusCode: HttpStatusCode.RequestTimeout }
                or { Result.StatusCode: >= HttpStatusCode.BadGateway and <= HttpStatusCode.GatewayTimeout }
                or { Exception: HttpRequestException { HttpRequestError: not HttpRequestError.SecureConnectionError } }
                or { Exception: TimeoutRejectedException or { InnerException: TimeoutException } } => call.IsRepeatable,
            _ => false,
        };
        return safe && call.IsRetried && HasTimeToWait(call, outcome.Result);
    }

    /// <summary>If it has not, the caller gets the server's own refusal now, and not a timeout later.</summary>
    private bool HasTimeToWait(Call call, HttpResponseMessage? response)
    {
        var after = response?.Headers.RetryAfter;
        var wait = after?.Delta ?? (after?.Date - options.Clock.GetUtcNow()) ?? TimeSpan.Zero;
        return options.Clock.GetElapsedTime(call.Start) + wait < options.Deadline;
    }

    private ValueTask Note(OnRetryArguments<HttpResponseMessage> retry)
    {
        var call = CallOf(retry.Context);
        call.LastFailure = retry.Outcome switch
        {
            { Result: { } response } => $"It answered {(int)response.StatusCode} {response.ReasonPhrase}.",
            { Exception: TimeoutRejectedException } => "It was silent.",
            { Exception: var failure } => failure!.GetBaseException().Message,
        };
        LogRetry(options.Logger, call.Method, call.Path, retry.RetryDelay, call.LastFailure);
        return default;
    }
}
