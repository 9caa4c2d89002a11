using System.Diagnostics.CodeAnalysis;
using System.Net;
using System.Net.Sockets;

namespace Satchel.AI.Routing;

/// <summary>Knows the errors that a provider cannot have billed: an HTTP error status, and a connection never made.</summary>
internal static class Refusals
{
    public static bool Include(Exception? error) => error switch
    {
        null or OperationCanceledException or TimeoutException => false,
        AggregateException attempts => attempts.InnerExceptions is [_, ..] all && all.All(Include),
        HttpRequestException { StatusCode: { } status } => status >= HttpStatusCode.BadRequest,
        HttpRequestException { HttpRequestError: var kind } when kind is HttpRequestError.NameResolutionError
            or HttpRequestError.ConnectionError or HttpRequestError.SecureConnectionError => true,
        SocketException { SocketErrorCode: SocketError.ConnectionRefused or SocketError.HostNotFound } => true,
        _ => HasErrorStatus(error) || Include(error.InnerException),
    };

    /// <summary>Each provider's library has its own exception, and they share only the names of this property.</summary>
    [UnconditionalSuppressMessage("Trimming", "IL2075", Justification = "If it is trimmed, the call costs its allowance.")]
    private static bool HasErrorStatus(Exception error) => error.GetType().GetProperties().Any(property =>
        property is { Name: "Status" or "StatusCode", CanRead: true }
        && property.GetValue(error) is (int and >= 400 and < 600) or (HttpStatusCode and >= HttpStatusCode.BadRequest));
}
