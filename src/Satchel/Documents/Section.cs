namespace Satchel.Documents;

/// <summary>A map with known keys, which may be written in any letter case. A key with no value counts as left out.</summary>
internal sealed class Section
{
    private readonly Dictionary<string, Value> _values = [];
    private readonly Value _map;

    public Section(Value map, IReadOnlyList<string> keys)
    {
        _map = map;
        foreach (var (typed, value) in map.Entries($"{{ {(keys is [var first, ..] ? first : "key")}: … }}"))
        {
            string key = Names.Match(typed, keys) ?? throw Unknown(typed, value, keys);
            if (!_values.TryAdd(key, value))
            {
                throw SatchelException.Invalid(value.Field, $"The key '{typed}' is a duplicate in another letter case.");
            }
        }
    }

    public Value? this[string key] => _values.GetValueOrDefault(key) is { IsNull: false } value ? value : null;

    /// <summary>Whether the key is written, even with no value.</summary>
    public bool Has(string key) => _values.ContainsKey(key);

    /// <summary>A key that must be there. It may be empty, for the reader of its type to refuse.</summary>
    public Value Required(string key) =>
        _values.GetValueOrDefault(key) ?? throw SatchelException.Invalid(
            _map.Field is "" ? key : $"{_map.Field}.{key}", $"The key '{key}' is missing{Where()}.");

    private SatchelException Unknown(string typed, Value value, IReadOnlyList<string> keys)
    {
        string hint = typed.Contains(':', StringComparison.Ordinal) ? "Put a space after the colon." : Spelling.Hint(typed, keys);
        return SatchelException.Invalid(value.Field, $"The key '{Document.Quote(typed)}' is unknown{Where()}. {hint}");
    }

    private string Where() => _map.Field is "" ? "" : $" in {_map.Field}";
}
