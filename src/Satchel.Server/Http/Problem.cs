using System.Text.Json;
using Microsoft.AspNetCore.WebUtilities;
using Satchel.Json;
using Satchel.Storage;

namespace Satchel.Server.Http;

/// <summary>An error as RFC 9457 has it, with the field at fault.</summary>
internal sealed record Problem(int Status, string Detail, string? Field = null)
{
    public const string MediaType = "application/problem+json";

    public static Problem Of(SatchelException refused)
    {
        int status = refused.Refusal switch
        {
            Refusal.NotFound => StatusCodes.Status404NotFound,
            Refusal.Conflict => StatusCodes.Status409Conflict,
            Refusal.TooMany => StatusCodes.Status429TooManyRequests,
            _ when refused.InnerException is JsonException => StatusCodes.Status400BadRequest,
            _ => StatusCodes.Status422UnprocessableEntity,
        };
        return new Problem(status, refused.Message, refused.Field is "" ? null : refused.Field);
    }

    public static Problem Of(StoreException failure) => failure.Fault is StoreFault.Unavailable or StoreFault.Full
        ? new(StatusCodes.Status503ServiceUnavailable, failure.Message)
        : new(StatusCodes.Status500InternalServerError, failure.Message);

    public static void Write(Utf8JsonWriter json, Problem problem)
    {
        json.WriteStartObject();
        json.WriteString("type", "about:blank");
        json.WriteString("title", ReasonPhrases.GetReasonPhrase(problem.Status));
        json.WriteNumber("status", problem.Status);
        json.WriteString("detail", problem.Detail);
        json.WriteIfSet("field", problem.Field);
        json.WriteEndObject();
    }

    public Task SendAsync(HttpResponse response)
    {
        response.StatusCode = Status;
        if (Status is StatusCodes.Status429TooManyRequests or StatusCodes.Status503ServiceUnavailable)
        {
            response.Headers.RetryAfter = "1";
        }
        else if (Status is StatusCodes.Status401Unauthorized)
        {
            response.Headers.WWWAuthenticate = "Bearer";
        }

        return response.SendJsonAsync(this, Write, MediaType);
    }
}
