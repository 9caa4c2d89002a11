using System.Text.RegularExpressions;

namespace Satchel.Server.Http;

/// <summary>
/// The path under which a proxy shows the service, from its <c>X-Forwarded-Prefix</c>. The proxy strips it from requests, and it
/// is put back on the addresses in answers. A caller that sends the header itself misleads nobody else, since no page is cached.
/// </summary>
internal static partial class PathPrefix
{
    /// <summary>Empty if there is none, or it is anything but a plain path on this site.</summary>
    public static string Prefix(this HttpRequest request) =>
        request.Headers["X-Forwarded-Prefix"] is [{ } sent] && Plain().IsMatch(sent) ? sent.TrimEnd('/') : "";

    /// <summary>Moves a page's addresses under the prefix. Users' text cannot pass for one, as its quotes are escaped.</summary>
    public static string Prefixed(this HttpRequest request, string page) =>
        request.Prefix() is [_, ..] prefix ? RootAddress().Replace(page, start => start.Value + prefix) : page;

    [GeneratedRegex(@"\A(/[A-Za-z0-9_~-][A-Za-z0-9._~-]*)+/?\z", RegexOptions.ExplicitCapture)]
    private static partial Regex Plain();

    [GeneratedRegex("""\s(href|src|action|formaction)=["'](?=/)""", RegexOptions.ExplicitCapture)]
    private static partial Regex RootAddress();
}
