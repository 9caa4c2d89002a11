using System.Text.Json;
using Satchel.Testing;

namespace Satchel.Cli.Tests.Release;

/// <summary>A program written against a release finds every field that it knew. The values may improve.</summary>
public sealed class ReleasedAnswerTests
{
    [Theory, MemberData(nameof(Recording.Releases), MemberType = typeof(Recording))]
    public async Task Commands_keep_their_fields(string release)
    {
        var recording = new Recording(release);
        using var sandbox = new Sandbox { Clock = new SetClock { Now = recording.Time } };
        foreach (var file in recording["files"])
        {
            sandbox.Write(file.GetProperty("name").GetString(), file.GetProperty("content").GetRawText());
        }

        foreach (var command in recording["commands"])
        {
            string[] args = command.GetProperty("args").Deserialize<string[]>();
            sandbox.Input = command.GetProperty("input").GetRawText();
            var run = await sandbox.RunAsync(args);
            Recording.AssertKeepsFields(command.GetProperty("answer"), run.Succeeded().Out, string.Join(' ', args));
        }
    }

    [Theory, MemberData(nameof(Recording.Releases), MemberType = typeof(Recording))]
    public async Task Routes_keep_their_statuses_and_fields(string release)
    {
        using var sandbox = new Sandbox();
        using var server = await ServeProcess.StartAsync(sandbox);
        using var http = new HttpClient { BaseAddress = new Uri(server.Url) };
        foreach (var call in new Recording(release)["requests"])
        {
            string method = call.GetProperty("method").GetString(), path = call.GetProperty("path").GetString();
            using var request = new HttpRequestMessage(HttpMethod.Parse(method), path);
            if (call.GetProperty("body") is { ValueKind: not JsonValueKind.Null } body)
            {
                request.Content = new StringContent(body.GetRawText());
            }

            using var response = await http.SendAsync(request, TestContext.Current.CancellationToken);
            string answer = await response.Content.ReadAsStringAsync(TestContext.Current.CancellationToken);
            Assert.Equal((method, path, call.GetProperty("status").GetInt32()), (method, path, (int)response.StatusCode));
            Recording.AssertKeepsFields(call.GetProperty("answer"), answer, $"{method} {path}");
        }
    }
}
