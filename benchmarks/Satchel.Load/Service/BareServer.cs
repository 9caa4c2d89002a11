using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.Logging;

namespace Satchel.Load.Service;

/// <summary>The yardstick: a minimal API that reads a small JSON body and writes one, and stores nothing.</summary>
internal static class BareServer
{
    public const string Verb = "bare-server";

    public static async Task RunAsync()
    {
        var builder = WebApplication.CreateSlimBuilder();
        builder.Logging.ClearProviders();
        await using var app = builder.Build();
        app.Urls.Add("http://127.0.0.1:0");
        app.MapPost("/decisions", (Question question) => new Answer(question.Id ?? "auto-1", 1, "price-29", 0.62));
        await app.StartAsync();
        Console.WriteLine($"Listening on {app.Urls.Single()}");

        // Standard input closes when the benchmark ends, however it ends.
        await Console.OpenStandardInput().CopyToAsync(Stream.Null);
    }

    private sealed record Question(string? Id);

    private sealed record Answer(string Id, int Period, string Arm, double Probability);
}
