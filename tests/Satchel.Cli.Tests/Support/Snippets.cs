using System.Text.RegularExpressions;

namespace Satchel.Cli.Tests.Support;

/// <summary>The code that a section of the docs prints.</summary>
internal static class Snippets
{
    public static string Of(string guide, string heading, string language)
    {
        string page = File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "Guides", guide));
        string section = page.Split("\n## ").Single(each => each.StartsWith($"{heading}\n", StringComparison.Ordinal));
        var blocks = Regex.Matches(section, $"```{language}\n(.*?)```", RegexOptions.Singleline);
        Assert.NotEmpty(blocks);
        return string.Concat(blocks.Select(block => block.Groups[1].Value));
    }
}
