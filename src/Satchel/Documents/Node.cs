namespace Satchel.Documents;

/// <summary>A value of a YAML or JSON document, and the line where it starts, or 0 if that is not known.</summary>
internal abstract class Node(int line)
{
    public int Line => line;

    /// <summary>The line of a field such as <c>arms[1].max.stock</c>, or of as much of it as the document has.</summary>
    public virtual int? LineOf(ReadOnlySpan<char> field) => null;
}

/// <summary>Text, a number or a choice, as it was written. Null is no value.</summary>
internal sealed class ScalarNode(int line, string? text) : Node(line)
{
    public string? Text => text;
}

internal class ListNode(int line) : Node(line)
{
    public List<Node> Items { get; } = [];

    public virtual IEnumerable<Node> InOrder => Items;

    public override int? LineOf(ReadOnlySpan<char> field)
    {
        int end = field.IndexOf(']');
        return field is ['[', ..] && end > 0 && int.TryParse(field[1..end], out int index) && index < Items.Count
            ? Items[index].LineOf(field[(end + 1)..].TrimStart('.')) ?? Items[index].Line
            : null;
    }
}

internal sealed class MapNode(int line) : Node(line)
{
    public OrderedDictionary<string, (int Line, Node Value)> Entries { get; } = [];

    public void Add(string key, int line, Node value)
    {
        if (!Entries.TryAdd(key, (line, value)))
        {
            string first = line > 0 ? $" of line {Entries[key].Line}" : "";
            throw new SyntaxException(line, $"The key '{Document.Quote(key)}' is a duplicate{first}.");
        }
    }

    public override int? LineOf(ReadOnlySpan<char> field)
    {
        // A key may hold dots itself, as in rates.price-29.9, so the longest one that fits is meant.
        string? meant = null;
        foreach (string key in Entries.Keys)
        {
            bool fits = field.StartsWith(key, StringComparison.OrdinalIgnoreCase)
                && field[key.Length..] is [] or ['.' or '[', ..];
            if (fits && (meant is null || key.Length > meant.Length || (key.Length == meant.Length && field.StartsWith(key))))
            {
                meant = key;
            }
        }

        return meant is null ? null : Entries[meant].Value.LineOf(field[meant.Length..].TrimStart('.')) ?? Entries[meant].Line;
    }
}
