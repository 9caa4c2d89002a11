using Microsoft.Data.Sqlite;

namespace Satchel.Cli.Tests.Live;

public sealed class UpkeepCommandTests : IDisposable
{
    private readonly Sandbox _sandbox = new();

    public void Dispose() => _sandbox.Dispose();

    [Theory]
    [InlineData("", "", false)]
    [InlineData("", "n\n", false)]
    [InlineData("", "y\n", true)]
    [InlineData(" --yes", "", true)]
    public async Task Delete_asks_first(string flag, string answer, bool deleted)
    {
        _sandbox.WriteShop();
        await _sandbox.RunLinesAsync("apply shop.yaml", "decide shop");
        _sandbox.Input = answer;

        var run = await _sandbox.RunLineAsync($"delete shop{flag}");

        Assert.Equal(flag.Length == 0, run.Error.Contains("1 decision)", StringComparison.Ordinal));
        Assert.Equal(deleted ? (0, 2) : (2, 0), (run.ExitCode, (await _sandbox.RunLineAsync("status shop")).ExitCode));
    }

    [Theory]
    [InlineData("status")]
    [InlineData("copy --from satchel.db --to copy.db")]
    public async Task A_damaged_campaign_is_named_and_holds_up_no_other(string line)
    {
        foreach (string name in (string[])["broken", "whole"])
        {
            _sandbox.WriteShop(name: name);
            await _sandbox.RunLinesAsync("apply shop.yaml");
        }

        using (var store = new SqliteConnection($"Data Source={_sandbox.PathOf("satchel.db")};Pooling=False"))
        {
            store.Open();
            new SqliteCommand("DELETE FROM events WHERE campaign = 1", store).ExecuteNonQuery();
        }

        var run = await _sandbox.RunLineAsync(line);

        Assert.Equal(1, run.ExitCode);
        Assert.Contains("whole", run.Out, StringComparison.Ordinal);
        Assert.Contains("'broken' cannot be read", run.Error, StringComparison.Ordinal);
    }
}
