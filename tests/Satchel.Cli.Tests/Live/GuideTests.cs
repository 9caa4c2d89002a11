using Satchel.Cli.Hosting;

namespace Satchel.Cli.Tests.Live;

/// <summary>Runs the guides' snippets as they are printed, apart from the server's port.</summary>
public sealed class GuideTests : IDisposable
{
    private const string PrintedUrl = "http://127.0.0.1:8080";

    private readonly Sandbox _sandbox = new() { Variables = { ["no_proxy"] = "127.0.0.1" } };

    public GuideTests() => Assert.SkipWhen(OperatingSystem.IsWindows(), "The snippets are for a POSIX shell.");

    public void Dispose() => _sandbox.Dispose();

    [Fact]
    public async Task The_campaign_in_curl()
    {
        using var server = await ServeProcess.StartAsync(_sandbox);
        string script = Snippets.Of("serve.md", "A campaign in curl", "sh");

        var run = await RunAsync("sh", "-ec", script.Replace(PrintedUrl, server.Url));

        Assert.DoesNotContain("\"detail\"", run.Out, StringComparison.Ordinal);
        Assert.Contains("\"reward\":3393", run.Out, StringComparison.Ordinal);
        Assert.Contains("period,arm,served,probability,reward,stock\n1,price-", run.Out, StringComparison.Ordinal);
    }

    [Fact]
    public async Task The_campaign_on_the_command_line()
    {
        string[] sections =
            ["Decide and record", "Correct an outcome", "Say that an arm has changed", "Give advice", "Export the log"];
        string script = string.Concat(sections.Select(section => Snippets.Of("live-campaigns.md", section, "sh")));

        await RunAsync("sh", "-ec", $"satchel() {{ dotnet \"$0\" \"$@\"; }}\n{script}", typeof(Shell).Assembly.Location);

        Assert.Matches(@"\n1,price-\d+,120,[0-9.]+,552,8\n$", _sandbox.Read("log.csv"));
    }

    [Fact]
    public async Task The_campaign_with_features()
    {
        string script = Snippets.Of("features.md", "Declare the features", "sh") + Snippets.Of("features.md", "Go live", "sh");

        await RunAsync("sh", "-ec", $"satchel() {{ dotnet \"$0\" \"$@\"; }}\n{script}", typeof(Shell).Assembly.Location);

        Assert.EndsWith(",1,0.0001,billing,310\n", (await _sandbox.RunLineAsync("export support-routing")).Out);
    }

    private async Task<Run> RunAsync(string program, params string[] args)
    {
        Assert.DoesNotContain(":8080/", string.Concat(args), StringComparison.Ordinal);
        using var process = _sandbox.StartProgram(program, args);
        return (await process.WaitAsync()).Succeeded();
    }
}
