using System.Text.RegularExpressions;

namespace Satchel.Files.Documents;

/// <summary>A parsed YAML or JSON text, which can say where a refused field stands in it.</summary>
internal sealed partial class Document
{
    private const int LongestQuote = 60;

    private readonly string? _file;
    private readonly Node _root;

    /// <param name="text">YAML or JSON, with any line ends.</param>
    /// <param name="file">The name that messages give it, if it has one.</param>
    public Document(string text, string? file)
    {
        _file = file;
        text = text.TrimStart('\uFEFF').TrimEnd('\0', '\x1A').Replace("\r\n", "\n", StringComparison.Ordinal).Replace('\r', '\n');
        try
        {
            _root = StartsAsJson().IsMatch(text) ? JsonTree.Parse(text) : YamlTree.Parse(text);
        }
        catch (SyntaxException fault)
        {
            throw new SatchelException(Refusal.Invalid, null, Place(fault.Line) + fault.Message, fault);
        }
    }

    /// <summary>A user's text, cut to a length that suits a message.</summary>
    public static string Quote(string text) => text.Length > LongestQuote ? text[..LongestQuote] + "…" : text;

    /// <summary>Interprets the document. A refusal gains the file and the line of its field.</summary>
    public T Read<T>(Func<Value, T> read)
    {
        try
        {
            return read(new Value(_root));
        }
        catch (SatchelException refused)
        {
            throw new SatchelException(refused.Refusal, refused.Field, Locate(refused.Field, refused.Message), refused);
        }
    }

    /// <summary>A message about a field, led by the file and the line.</summary>
    public string Locate(string? field, string message) => Place(_root.LineOf(field)) + message;

    [GeneratedRegex("""\A\s*(//|/\*|\{\s*("|//|/\*))""")]
    private static partial Regex StartsAsJson();

    private string Place(int? line) => (_file, line) switch
    {
        (null, null) => "",
        (null, _) => $"Line {line}: ",
        (_, null) => $"{_file}: ",
        _ => $"{_file}, line {line}: ",
    };
}
