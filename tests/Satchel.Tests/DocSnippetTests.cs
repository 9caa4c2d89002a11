using System.Text.RegularExpressions;

namespace Satchel.Tests;

/// <summary>The C# in the README and the library's page is the C# that runs here.</summary>
public partial class DocSnippetTests
{
    [Fact]
    public void Decide_and_record()
    {
        var spec = new CampaignSpec("coats", periods: 720, budgets: [("stock", 12_000)], arms:
        [
            new Arm("price-19", maxReward: 19, maxUse: [("stock", 1)]),
            new Arm("price-29", maxReward: 29, maxUse: [("stock", 1)]),
        ]);
        var campaign = new Campaign(spec, DateTimeOffset.UtcNow);

        var decision = campaign.Decide(DateTimeOffset.UtcNow);
        Console.WriteLine($"Show {decision.Arm}, and sell at most {decision.Allowance["stock"]}.");

        var outcome = new Outcome { Demand = 120, Reward = 228, Used = [("stock", 12)] };
        campaign.Record(DateTimeOffset.UtcNow, decision.Id, outcome);

        var status = campaign.Status(DateTimeOffset.UtcNow);
        Assert.Equal((2, 228, 12, 0), (status.Period, status.Reward, status.Budgets[0].Used, status.Flagged));
    }

    [Fact]
    public void Save_and_restore()
    {
        var (spec, now) = (Campaigns.Play.Shop(), Campaigns.Play.Noon);

        var log = new List<string>();
        var options = new CampaignOptions { OnEvent = happened => log.Add(happened.ToJson()) };
        var campaign = new Campaign(spec, now, options);
        var decision = campaign.Decide(now);

        var restored = Campaign.Replay(log.Select(CampaignEvent.Parse), options);

        Assert.Equal(decision.Allowance, restored.Decide(now).Allowance);
        Assert.Equal(3, log.Count);
    }

    [Theory]
    [InlineData("README.md")]
    [InlineData("library.md")]
    public void Each_snippet_is_in_this_file(string page)
    {
        static string Read(string name) => File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "Docs", name));
        static string Squeezed(string code) => Spaces().Replace(code, " ").Trim();
        string[] snippets = [.. Snippets().Matches(Read(page)).Select(match => Squeezed(match.Groups[1].Value))];

        Assert.NotEmpty(snippets);
        Assert.All(snippets, snippet => Assert.Contains(snippet, Squeezed(Read("DocSnippetTests.cs"))));
    }

    [GeneratedRegex("```csharp(.*?)```", RegexOptions.Singleline)]
    private static partial Regex Snippets();

    [GeneratedRegex(@"\s+")]
    private static partial Regex Spaces();
}
