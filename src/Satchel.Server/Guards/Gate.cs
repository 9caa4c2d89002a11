using System.Net;
using Satchel.Server.Http;

namespace Satchel.Server.Guards;

/// <summary>Lets a request through to its endpoint, or refuses it before its body is read.</summary>
internal static class Gate
{
    private const string Bearer = "Bearer ";

    /// <summary>Says who may call an endpoint. One that does not say is for the admin.</summary>
    public static TBuilder Allow<TBuilder>(this TBuilder endpoint, Role role)
        where TBuilder : IEndpointConventionBuilder => endpoint.WithMetadata(new Allowed(role));

    /// <summary>Why the request is refused, or null if it may pass.</summary>
    public static Problem? Examine(HttpContext context, Keys keys) =>
        keys.AreSet ? CheckKey(context, keys) : CheckLocal(context.Request);

    /// <summary>The key in the request's Authorization header; empty if there is none.</summary>
    public static ReadOnlySpan<char> KeyOf(HttpRequest request) =>
        request.Headers.Authorization is [{ } header] && header.StartsWith(Bearer, StringComparison.OrdinalIgnoreCase)
            ? header.AsSpan(Bearer.Length).Trim()
            : [];

    private static Problem? CheckKey(HttpContext context, Keys keys)
    {
        // A request that matches no route can only be told so.
        var needed = context.GetEndpoint() is RouteEndpoint route
            ? route.Metadata.GetMetadata<Allowed>()?.Role ?? Role.Admin
            : Role.Anyone;
        var key = KeyOf(context.Request);
        return keys.RoleOf(key) switch
        {
            var role when role >= needed => null,
            Role.Client =>
                new Problem(StatusCodes.Status403Forbidden, "The client key only decides and records. This needs the admin key."),
            _ when key.IsEmpty =>
                new Problem(StatusCodes.Status401Unauthorized, "A key is needed, as 'Authorization: Bearer KEY'."),
            _ => new Problem(StatusCodes.Status401Unauthorized, "The key is not one of this server's."),
        };
    }

    /// <summary>
    /// With no key, being on this machine is the only credential, and a web page in a local browser has it too. Such a page gives
    /// itself away by its Origin, or, if it has pointed its own name at this machine, by the Host.
    /// </summary>
    private static Problem? CheckLocal(HttpRequest request)
    {
        if (!IsLoopback(request.Host.Host))
        {
            return Foreign("Host", request.Host.Value);
        }

        var origin = request.Headers.Origin;
        bool local = origin.Count == 0
            || string.Equals(origin, $"{request.Scheme}://{request.Host.Value}", StringComparison.OrdinalIgnoreCase);
        return local ? null : Foreign("Origin", origin);
    }

    private static bool IsLoopback(string host) =>
        host is "127.0.0.1"
        || host.Equals("localhost", StringComparison.OrdinalIgnoreCase)
        || (IPAddress.TryParse(host, out var address) && IPAddress.IsLoopback(address));

    private static Problem Foreign(string header, string? value) => new(
        StatusCodes.Status403Forbidden,
        $"The {header} '{Check.Printable(value ?? "")}' is foreign. With no {Keys.AdminVariable}, only local callers are served.",
        header);

    private sealed record Allowed(Role Role);
}
