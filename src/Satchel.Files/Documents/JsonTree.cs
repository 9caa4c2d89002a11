using System.Text;
using System.Text.Json;
using Satchel.Documents;

namespace Satchel.Files.Documents;

/// <summary>Parses JSON, with comments and trailing commas, into nodes that know their lines.</summary>
internal ref struct JsonTree
{
    private static readonly JsonReaderOptions Options =
        new() { CommentHandling = JsonCommentHandling.Skip, AllowTrailingCommas = true };

    private readonly DocumentLimits _limits = new();
    private readonly byte[] _bytes;
    private Utf8JsonReader _reader;
    private int _line = 1;
    private int _countedTo;

    private JsonTree(byte[] bytes)
    {
        _bytes = bytes;
        _reader = new Utf8JsonReader(bytes, Options);
    }

    public static Node Parse(string text)
    {
        var tree = new JsonTree(Encoding.UTF8.GetBytes(text));
        try
        {
            tree.Advance();
            var root = tree.ReadValue();
            tree.Advance();
            return root;
        }
        catch (Exception fault) when (fault is JsonException or InvalidOperationException)
        {
            int line = fault is JsonException { LineNumber: { } fromZero } ? (int)fromZero + 1 : tree._line;
            throw new SyntaxException(line, $"This is not valid JSON: {fault.Message.Split(" LineNumber:")[0]}");
        }
    }

    private JsonTokenType Advance()
    {
        if (_reader.Read())
        {
            int start = (int)_reader.TokenStartIndex;
            _line += _bytes.AsSpan(_countedTo..start).Count((byte)'\n');
            _countedTo = start;
        }

        return _reader.TokenType;
    }

    private Node ReadValue()
    {
        _limits.Count(_line, _reader.CurrentDepth);
        return _reader.TokenType switch
        {
            JsonTokenType.StartObject => ReadMap(),
            JsonTokenType.StartArray => ReadList(),
            JsonTokenType.Null => new ScalarNode(_line, null),
            JsonTokenType.String => new ScalarNode(_line, _reader.GetString()),
            _ => new ScalarNode(_line, Encoding.UTF8.GetString(_reader.ValueSpan)),
        };
    }

    private MapNode ReadMap()
    {
        var map = new MapNode(_line);
        while (Advance() != JsonTokenType.EndObject)
        {
            var (key, line) = (_reader.GetString()!, _line);
            Advance();
            map.Add(key, line, ReadValue());
        }

        return map;
    }

    private ListNode ReadList()
    {
        var list = new ListNode(_line);
        while (Advance() != JsonTokenType.EndArray)
        {
            list.Items.Add(ReadValue());
        }

        return list;
    }
}
