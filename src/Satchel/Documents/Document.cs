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
            throw new SatchelException(Refusal.Invalid, null, Place(fault.Line) + fault.Message, fault);
        }
    }

    /// <summary>JSON that is already parsed, and so has no lines.</summary>
    public static Document Of(JsonElement json) => new(() => NodeOf(json), file: null);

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

    private static Node NodeOf(JsonElement json)
    {
        switch (json.ValueKind)
        {
            case JsonValueKind.Object:
                var map = new MapNode(0);
                foreach (var entry in json.EnumerateObject())
                {
                    map.Add(entry.Name, 0, NodeOf(entry.Value));
                }

                return map;
            case JsonValueKind.Array:
                var list = new ListNode(0);
                list.Items.AddRange(json.EnumerateArray().Select(NodeOf));
                return list;
            default:
                bool isText = json.ValueKind is JsonValueKind.String or JsonValueKind.Null;
                return new ScalarNode(0, isText ? json.GetString() : json.GetRawText());
        }
    }

    private string Place(int? line) => (_file, line) switch
    {
        (null, null or 0) => "",
        (null, _) => $"Line {line}: ",
        (_, null) => $"{_file}: ",
        _ => $"{_file}, line {line}: ",
    };
}
