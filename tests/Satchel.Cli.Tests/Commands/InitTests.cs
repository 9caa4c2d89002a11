namespace Satchel.Cli.Tests.Commands;

public sealed class InitTests : IDisposable
{
    private readonly Sandbox _sandbox = new();

    public void Dispose() => _sandbox.Dispose();

    [Theory]
    [InlineData("init", "campaign.yaml", "winter-coats", DecideMode.PerPeriod)]
    [InlineData("init ./shop", "shop/campaign.yaml", "winter-coats", DecideMode.PerPeriod)]
    [InlineData("init Bidding ads/2027", "ads/2027/campaign.yaml", "display-ads", DecideMode.PerRequest)]
    [InlineData("init coupons", "campaign.yaml", "basket-coupons", DecideMode.PerRequest)]
    [InlineData("init routing .", "campaign.yaml", "support-routing", DecideMode.PerRequest)]
    [InlineData("init outage", "campaign.yaml", "model-outage", DecideMode.Split)]
    public async Task It_writes_a_campaign_that_reads_without_a_warning(string line, string path, string name, DecideMode decide)
    {
        var run = await _sandbox.RunAsync(line.Split(' '));

        var file = CampaignFile.Open(_sandbox.PathOf(path));
        Assert.Equal((name, decide), (file.Spec.Name, file.Spec.Decide));
        Assert.Empty(file.Warnings);
        Assert.Contains("Next: satchel simulate", run.Succeeded().Out, StringComparison.Ordinal);
    }

    [Fact]
    public async Task The_schema_that_editors_are_sent_to_is_beside_the_campaign()
    {
        var run = await _sandbox.RunAsync("init", "pricing", "shop", "--json");

        string[] lines = _sandbox.Read(run.Json.GetProperty("campaign").GetString()).Split('\n');
        Assert.Contains("Satchel campaign", _sandbox.Read($"shop/{lines[0].Split("$schema=")[1]}"), StringComparison.Ordinal);
        Assert.Equal(_sandbox.Files, run.Json.GetProperty("files").EnumerateArray().Select(file => file.GetString()).Order());
    }

    [Fact]
    public async Task It_overwrites_nothing_and_writes_nothing_beside_it()
    {
        _sandbox.Write("demand.csv", "mine");

        (await _sandbox.RunAsync("init")).Refused("demand.csv already exists");
        (await _sandbox.RunAsync("init", "pricing", "demand.csv")).Refused("demand.csv cannot be made a folder");

        Assert.Equal(["demand.csv"], _sandbox.Files);
        Assert.Equal("mine", _sandbox.Read("demand.csv"));
    }

    [Fact]
    public async Task A_misspelt_example_is_not_taken_for_a_folder() =>
        (await _sandbox.RunAsync("init", "priceing")).Refused("'priceing'", "Did you mean 'pricing'?");
}
