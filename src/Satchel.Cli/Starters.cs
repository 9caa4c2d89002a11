namespace Satchel.Cli;

/// <summary>The files under <c>examples/</c> and the campaign file's schema, which are built into the tool.</summary>
internal static class Starters
{
    public const string Campaign = "campaign.yaml";
    public const string Schema = "campaign.schema.json";

    public static IReadOnlyList<string> Names { get; } = ["pricing", "bidding", "coupons", "routing", "outage"];

    public static (string Name, string Text) SchemaFile => (Schema, Read(Schema));

    /// <summary>An example's files, the campaign first, with the schema that its first line points editors to.</summary>
    public static (string Name, string Text)[] FilesOf(string example) =>
    [
        .. from resource in typeof(Starters).Assembly.GetManifestResourceNames()
           where resource.StartsWith($"{example}/", StringComparison.Ordinal)
           let name = resource[(example.Length + 1)..]
           orderby name != Campaign, name != "history.csv", name
           select (name, Read(resource)),
        SchemaFile,
    ];

    private static string Read(string resource)
    {
        using var text = new StreamReader(typeof(Starters).Assembly.GetManifestResourceStream(resource)!);
        return text.ReadToEnd();
    }
}
