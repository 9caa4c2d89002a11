using System.Net;

namespace Satchel.Client.Tests.Support;

/// <summary>The network between a client and its server. Each request meets the next mishap, until none is left.</summary>
internal sealed class Wire(params Wire.Mishap[] mishaps) : DelegatingHandler(new SocketsHttpHandler { UseProxy = false })
{
    /// <summary>What happens to a request, which reaches the server only through <paramref name="send"/>.</summary>
    public delegate Task<HttpResponseMessage> Mishap(Func<Task<HttpResponseMessage>> send, CancellationToken cancellation);

    public int Requests { get; private set; }

    public static async Task<HttpResponseMessage> LosesTheAnswer(Func<Task<HttpResponseMessage>> send, CancellationToken _)
    {
        (await send()).Dispose();
        throw new HttpRequestException(HttpRequestError.ResponseEnded, "The answer was lost.");
    }

    public static async Task<HttpResponseMessage> StaysSilent(Func<Task<HttpResponseMessage>> _, CancellationToken cancellation)
    {
        await Task.Delay(Timeout.Infinite, cancellation);
        return null;
    }

    public static Mishap Answers(HttpStatusCode status, string? body = null, int? retryAfter = null) => (_, _) =>
        Task.FromResult(new HttpResponseMessage(status)
        {
            Content = new StringContent(body ?? $$"""{ "status": {{(int)status}}, "detail": "Not now." }"""),
            Headers = { RetryAfter = retryAfter is { } seconds ? new(TimeSpan.FromSeconds(seconds)) : null },
        });

    protected override Task<HttpResponseMessage> SendAsync(HttpRequestMessage request, CancellationToken cancellationToken) =>
        ++Requests <= mishaps.Length
            ? mishaps[Requests - 1](() => base.SendAsync(request, cancellationToken), cancellationToken)
            : base.SendAsync(request, cancellationToken);
}
