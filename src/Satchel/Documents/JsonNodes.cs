using System.Text.Json;

namespace Satchel.Documents;

/// <summary>JSON that is already parsed, seen as nodes with no lines.</summary>
internal static class JsonNodes
{
    public static Node Of(JsonElement json) => json.ValueKind switch
    {
        JsonValueKind.Object => MapOf(json),
        JsonValueKind.Array => new LazyList(json),
        JsonValueKind.String or JsonValueKind.Null => new ScalarNode(0, json.GetString()),
        _ => new ScalarNode(0, json.GetRawText()),
    };

    private static MapNode MapOf(JsonElement json)
    {
        var map = new MapNode(0);
        foreach (var entry in json.EnumerateObject())
        {
            map.Add(entry.Name, 0, Of(entry.Value));
        }

        return map;
    }

    /// <summary>A stored history or prior can be long, so each item is made as it is read, and not kept.</summary>
    private sealed class LazyList(JsonElement json) : ListNode(0)
    {
        public override IEnumerable<Node> InOrder => json.EnumerateArray().Select(Of);
    }
}
