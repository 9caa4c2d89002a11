using System.Net;
using System.Net.Http.Headers;
using System.Text.Json;
using Polly.RateLimiting;
using Polly.Timeout;

namespace Satchel.Client;

/// <summary>Sends calls to a server, and turns what goes wrong back into what a store would have thrown.</summary>
internal sealed class Connection : IDisposable
{
    private readonly ClientOptions _options;
    private readonly HttpMessageHandler _sockets;
    private readonly IDisposable? _services;
    private readonly HttpClient _http;

    public Connection(string url, ClientOptions options)
    {
        var (address, key) = (Parse(url), AccessKey.Clean(options.Key, "The key"));
        _options = options;
        _sockets = options.Handler ?? new SocketsHttpHandler
        {
            AllowAutoRedirect = false,
            UseProxy = !address.IsLoopback,
            ConnectTimeout = TimeSpan.FromSeconds(10),

            // A name may come to stand for another server.
            PooledConnectionLifetime = TimeSpan.FromMinutes(2),
        };

        // Setting up the retries would double the time of a command that makes one call.
        (_http, _services) = options.Retries > 0
            ? new Resilience(options).Around(_sockets)
            : (new HttpClient(new WholeAnswers { InnerHandler = _sockets }), null);
        (_http.BaseAddress, _http.Timeout) = (address, Timeout.InfiniteTimeSpan);
        _http.DefaultRequestHeaders.Authorization = key is null ? null : new AuthenticationHeaderValue("Bearer", key);
    }

    private string Server => $"The server at {_http.BaseAddress}";

    public async Task<T> CallAsync<T>(Call call, Func<JsonElement, T> read, CancellationToken cancellation)
    {
        using var response = await SendAsync(call, cancellation);
        return await ReadAsync(response, read, cancellation);
    }

    /// <summary>A call whose answer has no body.</summary>
    public async Task CallAsync(Call call, CancellationToken cancellation)
    {
        using var response = await SendAsync(call, cancellation);
        if (response.StatusCode != HttpStatusCode.NoContent)
        {
            throw NotSatchel(response);
        }
    }

    public async Task DownloadAsync(string path, TextWriter output, CancellationToken cancellation)
    {
        using var response = await SendAsync(new(HttpMethod.Get, path) { IsDownload = true }, cancellation);
        if (response.Content.Headers.ContentType?.MediaType is not ("text/csv" or "application/x-ndjson"))
        {
            throw NotSatchel(response);
        }

        using var text = new StreamReader(await response.Content.ReadAsStreamAsync(cancellation));
        char[] piece = new char[16 * 1024];
        while (await ReadPieceAsync(text, piece, cancellation) is > 0 and var length)
        {
            await output.WriteAsync(piece.AsMemory(0, length), cancellation);
        }
    }

    public void Dispose()
    {
        _http.Dispose();
        _services?.Dispose();
        _sockets.Dispose();
    }

    private static Uri Parse(string url)
    {
        if (!Uri.TryCreate(url.Trim().TrimEnd('/') + "/", UriKind.Absolute, out var address)
            || address.Scheme is not ("http" or "https"))
        {
            throw SatchelException.Invalid("server", $"A server's address must be a URL such as http://127.0.0.1:8080.");
        }

        return address is { UserInfo: "", Query: "", Fragment: "" }
            ? address
            : throw SatchelException.Invalid("server", $"A server's URL takes no password or query.");
    }

    /// <summary>An export takes as long as its log is, so the deadline is for each silence.</summary>
    private async Task<int> ReadPieceAsync(StreamReader text, char[] piece, CancellationToken cancellation)
    {
        try
        {
            return await text.ReadAsync(piece, cancellation).AsTask().WaitAsync(_options.Deadline, _options.Clock, cancellation);
        }
        catch (Exception cut) when (cut is IOException or TimeoutException)
        {
            throw new StoreException(StoreFault.Unavailable, $"{Server} broke off the export. Its log may have the cause.", cut);
        }
    }

    /// <summary>A successful answer.</summary>
    private async Task<HttpResponseMessage> SendAsync(Call call, CancellationToken cancellation)
    {
        var response = await ReachAsync(call with { Start = _options.Clock.GetTimestamp() }, cancellation);
        if (response.IsSuccessStatusCode)
        {
            return response;
        }

        using (response)
        {
            throw (await ReadAsync(response, Problem.Read, cancellation)).ToException();
        }
    }

    private async Task<HttpResponseMessage> ReachAsync(Call call, CancellationToken cancellation)
    {
        using var request = call.ToRequest();
        using var timer = new CancellationTokenSource(_options.Deadline, _options.Clock);
        using var either = CancellationTokenSource.CreateLinkedTokenSource(timer.Token, cancellation);
        try
        {
            return await _http.SendAsync(request, HttpCompletionOption.ResponseHeadersRead, either.Token);
        }
        catch (RateLimiterRejectedException full)
        {
            throw new SatchelException(
                Refusal.TooMany, null, $"{Resilience.MostCalls} calls are under way, which is the limit. Try again.", full);
        }
        catch (OperationCanceledException cancelled) when (cancellation.IsCancellationRequested)
        {
            throw new OperationCanceledException(cancelled.Message, cancelled, cancellation);
        }
        catch (Exception late)
            when (late is TimeoutRejectedException || (late is OperationCanceledException && timer.IsCancellationRequested))
        {
            double seconds = ((late as TimeoutRejectedException)?.Timeout ?? _options.Deadline).TotalSeconds;
            string message = FormattableString.Invariant($"{Server} did not answer within {seconds:0.###} s.");
            throw new StoreException(StoreFault.Unavailable, $"{message} {call.LastFailure}".TrimEnd(), late);
        }
        catch (Exception failure) when (failure is HttpRequestException || failure.InnerException is TimeoutException)
        {
            string cause = failure.GetBaseException().Message;
            throw new StoreException(StoreFault.Unavailable, $"{Server} did not answer. {cause}", failure);
        }
    }

    private async Task<T> ReadAsync<T>(HttpResponseMessage response, Func<JsonElement, T> read, CancellationToken cancellation)
    {
        try
        {
            using var body = JsonDocument.Parse(await response.Content.ReadAsByteArrayAsync(cancellation));
            return read(body.RootElement);
        }
        catch (Exception failure) when (
            failure is JsonException or KeyNotFoundException or InvalidOperationException or FormatException or SatchelException)
        {
            throw NotSatchel(response, failure);
        }
    }

    /// <summary>A proxy answers in its own words for a server that is away.</summary>
    private StoreException NotSatchel(HttpResponseMessage response, Exception? cause = null) => new(
        (int)response.StatusCode switch
        {
            408 or 429 or 502 or 503 or 504 => StoreFault.Unavailable,
            >= 500 => StoreFault.Other,
            _ => StoreFault.Foreign,
        },
        $"{_http.BaseAddress} answered {(int)response.StatusCode} {response.ReasonPhrase}, but not as Satchel does.",
        cause);
}
