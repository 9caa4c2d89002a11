using System.Text.RegularExpressions;
using Satchel.Documents;
using YamlDotNet.Core;

namespace Satchel.Files.Documents;

/// <summary>Deals with the slips in YAML's layout that its parser explains badly.</summary>
internal static partial class YamlText
{
    private const char NoBreakSpace = '\u00A0';

    /// <summary>Text that was copied from a page is often laid out with no-break spaces, which YAML takes for letters.</summary>
    public static string WithPlainSpaces(string text) =>
        text.Contains(NoBreakSpace, StringComparison.Ordinal)
            ? IndentAndKey().Replace(text, layout => layout.Value.Replace(NoBreakSpace, ' '))
            : text;

    /// <summary>Puts the parser's fault in a user's terms, and quotes the line.</summary>
    public static SyntaxException Explain(Exception fault, int line, string text)
    {
        // The parser blames a tab on the line where the enclosing value starts.
        int lastSuspect = fault.Message.Contains(" tab ", StringComparison.Ordinal) ? int.MaxValue : line + 1;
        string subject = "This";
        int number = 0;
        foreach (var each in text.AsSpan().EnumerateLines())
        {
            if (++number >= line && number <= lastSuspect && each.TrimStart(' ') is ['\t', ..])
            {
                return new SyntaxException(number, "This line is indented with a tab, which YAML forbids. Use spaces.");
            }

            if (number == line && !each.IsWhiteSpace())
            {
                subject = $"'{Document.Quote(each.Trim().ToString())}'";
            }
        }

        string cause = fault is YamlException ? fault.Message : "A bracket or a quote is not closed.";
        return new SyntaxException(line, $"{subject} is not valid YAML. {cause}");
    }

    [GeneratedRegex(@"^(?>[ \u00A0-]*)(\w+:[ \u00A0]+)?", RegexOptions.Multiline)]
    private static partial Regex IndentAndKey();
}
