namespace Satchel.Cli;

/// <summary>The files under <c>examples/</c> and the campaign file's schema, which are built into the tool.</summary>
internal static class Starters
{
    public const string Campaign = "campaign.yaml";
    public const string Schema = "campaign.schema.json";

    public static IReadOnlyList<string> Names { get; } = ["pricing", "bidding", "coupons", "routing"];

    public static (string Name, string Text) SchemaFile => (Schema, Read(Schema));

    /// <summary>An example's files, with the schema that its first line points editors to.</summary>
    public static (string Name, string Text)[] FilesOf(string example) =>
        [File(Campaign, example), File("history.csv", example), File("demand.csv", example), SchemaFile];

    private static (string Name, string Text) File(string name, string example) => (name, Read($"{example}/{name}"));

    private static string Read(string resource)
    {
        using var text = new StreamReader(typeof(Starters).Assembly.GetManifestResourceStream(resource)!);
        return text.ReadToEnd();
    }
}
