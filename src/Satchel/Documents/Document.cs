using System.Text.Json;

namespace Satchel.Documents;

/// <summary>A parsed YAML or JSON text, which can say where a refused field stands in it.</summary>
internal sealed class Document
{
    private const int LongestQuote = 60;

    private readonly string? _file;
    private readonly Node _root;

    /// <param name="parse">Makes the tree.</param>
    /// <param name="file">The name that messages give it, if it has one.</param>
    public Document(Func<Node> parse, string? file)
    {
        _file = file;
        try
        {
            _root = parse();
        }
        catch (SyntaxException fault)
        {
            throw Refusing(fault);
        }
    }

    /// <summary>JSON that is already parsed, and so has no lines.</summary>
    public static Document Of(JsonElement json) => new(() => JsonNodes.Of(json), file: null);

    /// <summary>A user's text, cut to a length that suits a message.</summary>
    public static string Quote(string text) => text.Length > LongestQuote ? text[..LongestQuote] + "…" : text;

    /// <summary>Interprets the document. A refusal gains the file and the line of its field.</summary>
    public T Read<T>(Func<Value, T> read)
    {
        try
        {
            return read(new Value(_root));
        }
        catch (SyntaxException fault)
        {
            throw Refusing(fault);
        }
        catch (SatchelException refused)
        {
            throw new SatchelException(refused.Refusal, refused.Field, Locate(refused.Field, refused.Message), refused);
        }
    }

    /// <summary>A message about a field, led by the file and the line.</summary>
    public string Locate(string? field, string message) => Place(_root.LineOf(field)) + message;

    private SatchelException Refusing(SyntaxException fault) =>
        new(Refusal.Invalid, null, Place(fault.Line) + fault.Message, fault);

    private string Place(int? line) => (_file, line) switch
    {
        (null, null or 0) => "",
        (null, _) => $"Line {line}: ",
        (_, null) => $"{_file}: ",
        _ => $"{_file}, line {line}: ",
    };
}
