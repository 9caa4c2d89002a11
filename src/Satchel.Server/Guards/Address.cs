using System.Net;

namespace Satchel.Server.Guards;

/// <summary>An address to listen on.</summary>
/// <param name="Url">As the user wrote it.</param>
/// <param name="Secure">Whether it speaks TLS.</param>
/// <param name="Ip">Null for <c>localhost</c>, which is loopback in both IPv4 and IPv6.</param>
/// <param name="Port">0 for any free one.</param>
public sealed record Address(string Url, bool Secure, IPAddress? Ip, int Port)
{
    public const string Default = "http://127.0.0.1:8080";

    public bool IsLoopback => Ip is null || IPAddress.IsLoopback(Ip);

    /// <summary>Reads URLs that are separated by semicolons.</summary>
    public static Address[] ParseAll(string urls) =>
        urls.Split(';', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries) is [_, ..] each
            ? Array.ConvertAll(each, Parse)
            : throw Refuse(urls, $"a URL such as {Default}");

    private static Address Parse(string url)
    {
        string plain =
            url.Replace("://*", "://[::]", StringComparison.Ordinal).Replace("://+", "://[::]", StringComparison.Ordinal);
        if (!Uri.TryCreate(plain, UriKind.Absolute, out var uri)
            || uri is not { Scheme: "http" or "https", PathAndQuery: "/", UserInfo: "", Fragment: "" })
        {
            throw Refuse(url, $"a URL with no path, such as {Default}");
        }

        // Kestrel would take any other name to mean every interface.
        var ip = uri.Host == "localhost" ? (uri.Port == 0 ? IPAddress.Loopback : null)
            : IPAddress.TryParse(uri.Host, out var parsed) ? parsed
            : throw Refuse(url, "on localhost, an IP address, or * for every interface");
        return new Address(url, uri.Scheme == "https", ip, uri.Port);
    }

    private static SatchelException Refuse(string url, string wanted) =>
        SatchelException.Invalid("--urls", $"--urls is '{Check.Printable(url)}', but it must be {wanted}.");
}
