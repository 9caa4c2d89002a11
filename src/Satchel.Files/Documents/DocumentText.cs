using System.Text.RegularExpressions;
using Satchel.Documents;

namespace Satchel.Files.Documents;

/// <summary>Tells YAML from JSON, and parses either.</summary>
internal static partial class DocumentText
{
    /// <param name="text">YAML or JSON, with any line ends.</param>
    /// <param name="file">The name that messages give it, if it has one.</param>
    public static Document Parse(string text, string? file)
    {
        text = text.TrimStart('\uFEFF').TrimEnd('\0', '\x1A').Replace("\r\n", "\n", StringComparison.Ordinal).Replace('\r', '\n');
        return new Document(() => StartsAsJson().IsMatch(text) ? JsonTree.Parse(text) : YamlTree.Parse(text), file);
    }

    [GeneratedRegex("""\A\s*(//|/\*|\{\s*("|//|/\*))""")]
    private static partial Regex StartsAsJson();
}
