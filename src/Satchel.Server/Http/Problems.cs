namespace Satchel.Server.Http;

/// <summary>Sends a problem, with the headers that its status calls for.</summary>
internal static class Problems
{
    private const string MediaType = "application/problem+json";

    public static Task SendAsync(this Problem problem, HttpResponse response)
    {
        response.StatusCode = problem.Status;
        if (problem.Status is StatusCodes.Status429TooManyRequests or StatusCodes.Status503ServiceUnavailable)
        {
            response.Headers.RetryAfter = "1";
        }
        else if (problem.Status is StatusCodes.Status401Unauthorized)
        {
            response.Headers.WWWAuthenticate = "Bearer";
        }

        return response.SendJsonAsync(problem, Problem.Write, MediaType);
    }
}
