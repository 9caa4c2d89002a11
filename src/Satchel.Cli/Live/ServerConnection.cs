using System.Net;
using System.Net.Http.Headers;
using System.Text;
using System.Text.Json;
using Satchel.Cli.Hosting;
using Satchel.Json;
using Satchel.Server.Guards;

namespace Satchel.Cli.Live;

/// <summary>Calls a Satchel server, and turns its problems back into the refusals that a store would have thrown.</summary>
internal sealed class ServerConnection : IDisposable
{
    public const string KeyVariable = "SATCHEL_KEY";

    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(60);

    private readonly HttpClient _http;

    public ServerConnection(string url, Shell shell)
    {
        var address = Parse(url);
        _http = new HttpClient(new SocketsHttpHandler
        {
            AllowAutoRedirect = false,
            UseProxy = !address.IsLoopback,
            ConnectTimeout = TimeSpan.FromSeconds(10),
        })
        {
            BaseAddress = address,

            // An export takes as long as its log is. Other calls have a limit of their own.
            Timeout = Timeout.InfiniteTimeSpan,
        };

        if (Keys.Clean(shell.Variable(KeyVariable), KeyVariable) is { } key)
        {
            _http.DefaultRequestHeaders.Authorization = new AuthenticationHeaderValue("Bearer", key);
        }
    }

    private Uri Address => _http.BaseAddress!;

    public async Task<T> CallAsync<T>(
        HttpMethod method, string path, string? body, Func<JsonElement, T> read, CancellationToken cancellation)
    {
        using var limited = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        limited.CancelAfter(Patience);
        try
        {
            using var response = await SendAsync(method, path, body, limited.Token);
            return await ReadAsync(response, read, limited.Token);
        }
        catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
        {
            throw new IOException($"The server at {Address} did not answer within {Patience.TotalSeconds} s.");
        }
    }

    /// <summary>A successful answer, whose body has not been read yet.</summary>
    public async Task<HttpResponseMessage> SendAsync(HttpMethod method, string path, string? body, CancellationToken cancellation)
    {
        using var request = new HttpRequestMessage(method, path);
        request.Content = body is null ? null : new StringContent(body, Encoding.UTF8, "application/json");

        // A server that refuses a long body says so before it is sent, and not by closing the connection under it.
        request.Headers.ExpectContinue = body?.Length > 64 * 1024;
        var response = await ReachAsync(request, cancellation);
        if (response.IsSuccessStatusCode)
        {
            return response;
        }

        using (response)
        {
            throw await ReadAsync(response, problem => FailureOf(response.StatusCode, problem), cancellation);
        }
    }

    public void Dispose() => _http.Dispose();

    private static Uri Parse(string url)
    {
        if (!Uri.TryCreate(url.TrimEnd('/') + "/", UriKind.Absolute, out var address)
            || address.Scheme is not ("http" or "https"))
        {
            throw SatchelException.Invalid("--server", $"--server must be a URL such as {Server.Guards.Address.Default}.");
        }

        return address is { UserInfo: "", Query: "", Fragment: "" }
            ? address
            : throw SatchelException.Invalid("--server", $"--server takes no password or query. The key goes in {KeyVariable}.");
    }

    private static Exception FailureOf(HttpStatusCode status, JsonElement problem)
    {
        string detail = problem.Text("detail");
        return status switch
        {
            HttpStatusCode.Unauthorized or HttpStatusCode.Forbidden =>
                SatchelException.Invalid(null, $"{detail} Check {KeyVariable}."),
            HttpStatusCode.TooManyRequests => new SatchelException(Refusal.TooMany, null, detail),
            < HttpStatusCode.InternalServerError =>
                new SatchelException(Refusal.Invalid, problem.Find("field")?.GetString(), detail),
            _ => new IOException(detail),
        };
    }

    private async Task<HttpResponseMessage> ReachAsync(HttpRequestMessage request, CancellationToken cancellation)
    {
        try
        {
            return await _http.SendAsync(request, HttpCompletionOption.ResponseHeadersRead, cancellation);
        }
        catch (Exception failure) when (failure is HttpRequestException || failure.InnerException is TimeoutException)
        {
            throw new IOException($"The server at {Address} did not answer. {failure.GetBaseException().Message}", failure);
        }
    }

    private async Task<T> ReadAsync<T>(HttpResponseMessage response, Func<JsonElement, T> read, CancellationToken cancellation)
    {
        try
        {
            return JsonText.Parse(await response.Content.ReadAsStringAsync(cancellation), read);
        }
        catch (Exception failure) when (failure is JsonException or KeyNotFoundException or InvalidOperationException)
        {
            throw new IOException(
                $"{Address} answered {(int)response.StatusCode} {response.ReasonPhrase}, but not as Satchel does.", failure);
        }
    }
}
