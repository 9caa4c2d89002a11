using System.Text.Json;
using System.Text.Json.Serialization;
using Satchel.Json;

namespace Satchel;

/// <summary>An error as the HTTP API gives it, by RFC 9457. A client makes the same exception of it again.</summary>
/// <param name="Status">The HTTP status.</param>
/// <param name="Detail">The cause, fit to show a user.</param>
/// <param name="Field">The key at fault, if there is one.</param>
/// <param name="Fault">What is wrong with the store, if that is the cause.</param>
[JsonConverter(typeof(SatchelJsonConverter))]
public sealed record Problem(int Status, string Detail, string? Field = null, StoreFault? Fault = null)
{
    private string Title => Status switch
    {
        400 => "Bad Request",
        401 => "Unauthorized",
        403 => "Forbidden",
        404 => "Not Found",
        405 => "Method Not Allowed",
        408 => "Request Timeout",
        409 => "Conflict",
        413 => "Payload Too Large",
        415 => "Unsupported Media Type",
        422 => "Unprocessable Entity",
        429 => "Too Many Requests",
        503 => "Service Unavailable",
        _ => Status < 500 ? "Bad Request" : "Internal Server Error",
    };

    /// <summary>The answer to one of Satchel's exceptions, for a route of your own. Null for any other.</summary>
    public static Problem? Of(Exception error) => error switch
    {
        SatchelException refused => Of(refused),
        StoreException failure => Of(failure),
        _ => null,
    };

    internal static Problem Of(SatchelException refused)
    {
        int status = refused.Refusal switch
        {
            Refusal.NotFound => 404,
            Refusal.Conflict => 409,
            Refusal.TooMany => 429,
            _ => refused.InnerException is JsonException ? 400 : 422,
        };
        return new Problem(status, refused.Message, refused.Field is "" ? null : refused.Field);
    }

    internal static Problem Of(StoreException failure) =>
        new(failure.Fault is StoreFault.Unavailable or StoreFault.Full ? 503 : 500, failure.Message, Fault: failure.Fault);

    internal static void Write(Utf8JsonWriter json, Problem problem)
    {
        json.WriteStartObject();
        json.WriteString("type", "about:blank");
        json.WriteString("title", problem.Title);
        json.WriteNumber("status", problem.Status);
        json.WriteString("detail", problem.Detail);
        json.WriteIfSet("field", problem.Field);
        json.WriteIfSet("fault", problem.Fault?.Word());
        json.WriteEndObject();
    }

    /// <summary>A fault that only a later release knows is left out.</summary>
    internal static Problem Read(JsonElement json) => new(
        json.GetProperty("status").GetInt32(),
        json.Text("detail"),
        json.Find("field")?.GetString(),
        Enum.TryParse(json.Find("fault")?.GetString(), ignoreCase: true, out StoreFault fault) ? fault : null);

    internal Exception ToException() => Status is >= 500 or 408
        ? new StoreException(Fault ?? (Status is 503 or 408 ? StoreFault.Unavailable : StoreFault.Other), Detail)
        : ToRefusal();

    internal SatchelException ToRefusal() => Status switch
    {
        401 or 403 => new(Refusal.Invalid, Field ?? AccessKey.Field, Detail),
        404 => new(Refusal.NotFound, Field, Detail),
        409 => new(Refusal.Conflict, Field, Detail),
        429 => new(Refusal.TooMany, Field, Detail),
        _ => new(Refusal.Invalid, Field, Detail),
    };
}
