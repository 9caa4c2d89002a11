using System.Text;

namespace Satchel.Client;

/// <summary>One call to a server, and how it may be retried. It travels with its request, for the handlers to read.</summary>
internal sealed record Call(HttpMethod Method, string Path, string? Body = null)
{
    private static readonly HttpRequestOptionsKey<Call> Key = new(nameof(Call));

    public bool IsRetried { get; init; } = true;

    /// <summary>Whether running it twice does what running it once does.</summary>
    public bool IsRepeatable { get; init; } = true;

    /// <summary>Whether a healthy server answers at once, so that a long silence is worth another attempt.</summary>
    public bool IsQuick { get; init; }

    /// <summary>Whether the answer is as long as a log, and so is not buffered.</summary>
    public bool IsDownload { get; init; }

    /// <summary>The clock's timestamp when it was first sent.</summary>
    public long Start { get; init; }

    /// <summary>Why its latest attempt was retried, which says more than a deadline that passed.</summary>
    public string? LastFailure { get; set; }

    public static Call Of(HttpRequestMessage? request) =>
        request is not null && request.Options.TryGetValue(Key, out var call) ? call : throw new InvalidOperationException();

    public HttpRequestMessage ToRequest()
    {
        var request = new HttpRequestMessage(Method, Path);
        request.Options.Set(Key, this);

        // .NET itself sends a request again when its connection drops, unless it has content, if only an empty one.
        request.Content = Body is null && IsRepeatable ? null : new StringContent(Body ?? "", Encoding.UTF8, "application/json");

        // A server that refuses a long body says so before it is sent, and not by closing the connection under it.
        request.Headers.ExpectContinue = Body?.Length > 64 * 1024;
        return request;
    }
}
