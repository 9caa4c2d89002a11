namespace Satchel.Files.Tests.Campaigns;

/// <summary>A temporary folder for a campaign file and its tables.</summary>
internal sealed class CampaignFolder : IDisposable
{
    /// <summary>Six lines with only the required keys.</summary>
    public const string Least = """
        name: coats
        periods: 3
        budgets: { stock: 100 }
        arms:
          - { name: price-19.9, max: { reward: 19.9, stock: 1 } }
          - { name: price-29, max: { reward: 29, stock: 1 } }

        """;

    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("satchel-test-");

    public string PathOf(string name) => Path.Combine(_folder.FullName, name);

    public string Write(string name, string text)
    {
        File.WriteAllText(PathOf(name), text);
        return PathOf(name);
    }

    public CampaignFile Open(string campaign) => CampaignFile.Open(Write("campaign.yaml", campaign));

    /// <summary>The message of a refusal, with paths relative to the folder.</summary>
    public string Refusal(Func<object> read) =>
        Assert.Throws<SatchelException>(read).Message.Replace(_folder.FullName + "/", "", StringComparison.Ordinal);

    public void Dispose() => _folder.Delete(recursive: true);
}
