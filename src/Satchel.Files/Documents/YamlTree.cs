using Satchel.Documents;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace Satchel.Files.Documents;

/// <summary>Parses YAML, with anchors and merge keys, into nodes that know their lines. Tags build nothing.</summary>
internal sealed class YamlTree
{
    private const string MergeKey = "<<";

    private readonly DocumentLimits _limits = new();
    private readonly Dictionary<AnchorName, (Node Node, int Values)> _anchors = [];
    private readonly Parser _parser;

    private YamlTree(string text) => _parser = new Parser(new StringReader(text));

    private int Line => (int)(_parser.Current?.Start.Line ?? 1);

    public static Node Parse(string text)
    {
        var tree = new YamlTree(YamlText.WithPlainSpaces(text));
        try
        {
            return tree.ReadStream();
        }
        catch (Exception fault) when (fault is YamlException or InvalidOperationException or ArgumentException)
        {
            throw YamlText.Explain(fault, fault is YamlException located ? (int)located.Start.Line : tree.Line, text);
        }
    }

    private Node ReadStream()
    {
        Node? root = null;
        _parser.Consume<StreamStart>();
        while (_parser.TryConsume<DocumentStart>(out var start))
        {
            if (ReadValue(depth: 0) is var node and not ScalarNode { Text: null })
            {
                root = root is null
                    ? node
                    : throw new SyntaxException((int)start.Start.Line, "A second document starts here. Keep one.");
            }

            _parser.Consume<DocumentEnd>();
        }

        return root ?? new ScalarNode(1, null);
    }

    private Node ReadValue(int depth)
    {
        if (_parser.TryConsume<AnchorAlias>(out var alias))
        {
            return Resolve(alias, depth);
        }

        var start = _parser.Consume<NodeEvent>();
        var (line, before) = ((int)start.Start.Line, _limits.Seen);
        _limits.Count(line, depth);
        Node node = start switch
        {
            Scalar { Style: ScalarStyle.Plain, Value: "" or "~" or "null" or "Null" or "NULL" } => new ScalarNode(line, null),
            Scalar scalar => new ScalarNode(line, scalar.Value),
            SequenceStart => ReadList(line, depth),
            _ => ReadMap(line, depth),
        };
        if (!start.Anchor.IsEmpty)
        {
            _anchors[start.Anchor] = (node, _limits.Seen - before);
        }

        return node;
    }

    private Node Resolve(AnchorAlias alias, int depth)
    {
        int line = (int)alias.Start.Line;
        if (!_anchors.TryGetValue(alias.Value, out var anchored))
        {
            throw new SyntaxException(line, $"The alias '*{Document.Quote(alias.Value.Value)}' has no anchor before it.");
        }

        _limits.Count(line, depth, anchored.Values);
        return anchored.Node;
    }

    private ListNode ReadList(int line, int depth)
    {
        var list = new ListNode(line);
        var commas = new DecimalCommas();
        while (!_parser.TryConsume<SequenceEnd>(out _))
        {
            commas.See(_parser.Current);
            list.Items.Add(ReadValue(depth + 1));
        }

        commas.CheckList();
        return list;
    }

    private MapNode ReadMap(int line, int depth)
    {
        var map = new MapNode(line);
        ParsingEvent? previous = null;
        while (!_parser.TryConsume<MappingEnd>(out _))
        {
            if (!_parser.TryConsume<Scalar>(out var key))
            {
                throw new SyntaxException(Line, "A key must be plain text.");
            }

            _parser.Accept<ParsingEvent>(out var value);
            DecimalCommas.CheckEntry(previous, key, value);
            previous = value;
            map.Add(key.Value, (int)key.Start.Line, ReadValue(depth + 1));
        }

        return map.Entries.Remove(MergeKey, out var merged) ? Merge(map, merged.Value, merged.Line) : map;
    }

    private static MapNode Merge(MapNode map, Node merged, int line)
    {
        foreach (var source in (merged as ListNode)?.Items ?? [merged])
        {
            var defaults = source as MapNode ?? throw new SyntaxException(line, $"'{MergeKey}' must name a set of keys.");
            foreach (var (key, entry) in defaults.Entries)
            {
                map.Entries.TryAdd(key, entry);
            }
        }

        return map;
    }
}
