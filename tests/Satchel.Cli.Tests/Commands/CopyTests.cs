namespace Satchel.Cli.Tests.Commands;

public sealed class CopyTests : IDisposable
{
    private readonly Sandbox _sandbox = new();

    public void Dispose() => _sandbox.Dispose();

    [Fact]
    public async Task A_copy_has_the_same_log_and_is_never_overwritten()
    {
        await ApplyAsync("ads");
        await ApplyAsync("coats");
        (await _sandbox.RunAsync("decide", "ads")).Succeeded();

        var one = await _sandbox.RunAsync("copy", "ads", "--from", "satchel.db", "--to", "copy.db");
        var all = await _sandbox.RunAsync("copy", "--from", "satchel.db", "--to", "copy.db", "--json");

        Assert.Equal("ads: 3 events, copied and verified.\nCopied 1 campaign to ", one.Succeeded().Out.Split(_sandbox.Folder)[0]);
        Assert.Equal(
            [false, true],
            all.Json.GetProperty("campaigns").EnumerateArray().Select(each => each.GetProperty("copied").GetBoolean()));
        Assert.Equal(
            (await _sandbox.RunAsync("export", "ads", "--format", "jsonl")).Succeeded().Out,
            (await _sandbox.RunAsync("export", "ads", "--format", "jsonl", "--store", "copy.db")).Out);

        (await _sandbox.RunAsync("advise", "ads", "--total", "5", "--store", "copy.db")).Succeeded();
        (await _sandbox.RunAsync("copy", "--from", "satchel.db", "--to", "copy.db")).Refused("already has a campaign 'ads'");
    }

    [Fact]
    public async Task A_mistake_creates_no_store()
    {
        await ApplyAsync("ads");

        (await _sandbox.RunAsync("copy", "--from", "missing.db", "--to", "copy.db")).Refused("no store", "missing.db");
        (await _sandbox.RunAsync("copy", "adz", "--from", "satchel.db", "--to", "copy.db")).Refused("Did you mean 'ads'?");
        (await _sandbox.RunAsync("copy", "--from", "satchel.db")).Refused("--to");
        Assert.Equal(["campaign.yaml", "satchel.db"], _sandbox.Files);
    }

    [Theory]
    [InlineData("status", "--stor=postgres://me:s3cr3t@db/ads")]
    [InlineData("status", "ads", "postgres://me:s3cr3t@db/ads")]
    [InlineData("status", "postgres://db/ads?password=s3cr3t")]
    [InlineData("status", "postgres://me:my s3cr3t@db/ads")]
    [InlineData("decide", "shop", "--period", "postgres://me:s3cr3t-and-so-long-that-the-quote-is-cut-before-its-end@db/ads")]
    [InlineData("status", "--server", "postgres://me:s3cr3t@db/ads")]
    [InlineData("apply", "postgresql://me:s3cr3t@db/ads")]
    public async Task A_url_in_the_wrong_place_is_quoted_without_its_password(params string[] args)
    {
        await ApplyAsync("ads");
        var run = await _sandbox.RunAsync(args);

        run.Refused();
        Assert.DoesNotContain("s3cr3t", run.Error, StringComparison.Ordinal);
    }

    private async Task ApplyAsync(string name)
    {
        _sandbox.Write(
            "campaign.yaml", $"{{ name: {name}, periods: 9, budgets: {{}}, arms: [{{ name: a, max: {{ reward: 1 }} }}] }}");
        (await _sandbox.RunAsync("apply", "campaign.yaml")).Succeeded();
    }
}
