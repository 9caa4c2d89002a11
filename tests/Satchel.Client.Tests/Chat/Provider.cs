using System.ClientModel;
using System.ClientModel.Primitives;
using System.Collections.Concurrent;
using System.Text.Json;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.AI;
using OpenAI;

namespace Satchel.Client.Tests.Chat;

/// <summary>What a model of the mock does with a call.</summary>
public enum Mood
{
    Answers,
    GivesNoUsage,
    CallsATool,
    Refuses,
    HangsUp,
    IsSilent,
    ErrsInItsStream,
    BreaksMidway,
    StallsMidway,
}

/// <summary>A mock of OpenAI's chat completions, on loopback.</summary>
internal sealed class Provider : IAsyncDisposable
{
    private static readonly object Usage = new
    {
        prompt_tokens = 100,
        prompt_tokens_details = new { cached_tokens = 40 },
        completion_tokens = 20,
        total_tokens = 120,
    };

    private readonly WebApplication _host;

    public Provider()
    {
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore().UseUrls("http://127.0.0.1:0");
        _host = builder.Build();
        _host.Run(AnswerAsync);
    }

    /// <summary>Of the next calls, whichever models get them. Later ones are answered.</summary>
    public ConcurrentQueue<Mood> Moods { get; } = [];

    public ConcurrentQueue<JsonNode> Calls { get; } = [];

    /// <summary>Runs while a call is under way.</summary>
    public Func<Task> OnCall { get; set; } = () => Task.CompletedTask;

    /// <summary>A stream that breaks waits for this, so that its first words are not lost with the connection.</summary>
    public TaskCompletionSource Heard { get; } = new();

    public string[] Models => [.. Calls.Select(call => (string)call["model"])];

    public Task StartAsync() => _host.StartAsync();

    public IChatClient ClientOf(string model, TimeSpan? timeout = null)
    {
        var options = new OpenAIClientOptions
        {
            Endpoint = new(_host.Urls.Single()),
            RetryPolicy = new ClientRetryPolicy(maxRetries: 0),
            NetworkTimeout = timeout,
        };
        return new OpenAIClient(new ApiKeyCredential("none"), options).GetChatClient(model).AsIChatClient();
    }

    public ValueTask DisposeAsync() => _host.DisposeAsync();

    private async Task AnswerAsync(HttpContext http)
    {
        var call = await JsonNode.ParseAsync(http.Request.Body);
        Calls.Enqueue(call);
        Moods.TryDequeue(out var mood);
        await OnCall();
        switch (mood)
        {
            case Mood.Refuses:
                http.Response.StatusCode = 503;
                await http.Response.WriteAsJsonAsync(new { error = new { message = "Overloaded." } });
                break;
            case Mood.HangsUp:
                http.Abort();
                break;
            case Mood.IsSilent:
                await Task.Delay(Timeout.Infinite, http.RequestAborted);
                break;
            default:
                await (call["stream"] is null ? WholeAsync(http, call, mood) : StreamAsync(http, call, mood));
                break;
        }
    }

    private static Task WholeAsync(HttpContext http, JsonNode call, Mood mood)
    {
        var tool = new { id = "call-1", type = "function", function = new { name = "weather", arguments = "{}" } };
        object choice = mood == Mood.CallsATool
            ? new { finish_reason = "tool_calls", message = new { role = "assistant", tool_calls = new[] { tool } } }
            : new { finish_reason = "stop", message = new { role = "assistant", content = "Hello there" } };
        return http.Response.WriteAsJsonAsync(Completion(call, [choice], mood == Mood.GivesNoUsage ? null : Usage));
    }

    private async Task StreamAsync(HttpContext http, JsonNode call, Mood mood)
    {
        http.Response.ContentType = "text/event-stream";
        await SayAsync(new { role = "assistant", content = "" });
        if (mood == Mood.ErrsInItsStream)
        {
            await SendAsync(new { error = new { message = "Overloaded." } });
            return;
        }

        await SayAsync(new { content = "Hello" });
        if (mood is Mood.BreaksMidway or Mood.StallsMidway)
        {
            await (mood == Mood.BreaksMidway ? Heard.Task : Task.Delay(Timeout.Infinite, http.RequestAborted));
            http.Abort();
            return;
        }

        await SayAsync(new { content = " there" }, "stop");
        if (mood != Mood.GivesNoUsage && (bool?)call["stream_options"]?["include_usage"] == true)
        {
            await SendAsync(Completion(call, [], Usage));
        }

        await http.Response.WriteAsync("data: [DONE]\n\n");

        Task SayAsync(object delta, string finish = null) =>
            SendAsync(Completion(call, [new { delta, finish_reason = finish }], null));

        Task SendAsync(object chunk) => http.Response.WriteAsync($"data: {JsonSerializer.Serialize(chunk)}\n\n");
    }

    private static object Completion(JsonNode call, object[] choices, object usage) =>
        new { id = "completion-1", created = 1, model = (string)call["model"], choices, usage };
}
