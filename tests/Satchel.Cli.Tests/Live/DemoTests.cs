using System.Text.Json;

namespace Satchel.Cli.Tests.Live;

public sealed class DemoTests : IDisposable
{
    private readonly Sandbox _sandbox = new();

    public void Dispose() => _sandbox.Dispose();

    [Fact]
    public async Task The_demo_plays_every_example_and_leaves_no_file_behind()
    {
        _sandbox.Variables["TMPDIR"] = _sandbox.Folder;
        _sandbox.Variables["SATCHEL_STORE"] = "real.db";
        using var server = await ServeProcess.StartAsync(_sandbox, flags: "--demo");
        using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(2));

        // The head start ends at period 66 of the hourly examples.
        JsonElement[] campaigns;
        do
        {
            await Task.Delay(300, patience.Token);
            campaigns = [.. (await _sandbox.RunAsync("status", "--server", server.Url, "--json")).Json.EnumerateArray()];
        }
        while (campaigns.Count(each => each.GetProperty("period").GetInt32() > 66) < 3);

        Assert.Contains(campaigns, each => each.TryGetProperty("features", out _));
        Assert.Contains(campaigns, each => each.GetRawText().Contains("refillsAt", StringComparison.Ordinal));
        Assert.Equal(Starters.Names.Count, campaigns.Count(each => each.GetProperty("reward").GetDecimal() > 0));
        Assert.Contains(_sandbox.Files, file => file.EndsWith("satchel.db", StringComparison.Ordinal));
        server.Signal("TERM");
        Assert.DoesNotContain("warning", (await server.WaitAsync()).Succeeded().Error, StringComparison.OrdinalIgnoreCase);
        Assert.Empty(Directory.EnumerateFileSystemEntries(_sandbox.Folder));
    }

    [Fact]
    public async Task The_demo_takes_no_store() =>
        (await _sandbox.RunAsync("serve", "--demo", "--store", "real.db")).Refused("--demo", "Leave out --store");
}
