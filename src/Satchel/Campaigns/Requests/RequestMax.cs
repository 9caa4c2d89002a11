using System.Collections;

namespace Satchel;

/// <summary>A private copy of a request's <c>max</c>, equal to another by its entries.</summary>
internal sealed class RequestMax : IReadOnlyDictionary<string, Amounts>
{
    public static readonly RequestMax Empty = new([]);

    private readonly Dictionary<string, Amounts> _arms;

    private RequestMax(Dictionary<string, Amounts> arms) => _arms = arms;

    public int Count => _arms.Count;

    public IEnumerable<string> Keys => _arms.Keys;

    public IEnumerable<Amounts> Values => _arms.Values;

    public Amounts this[string key] => _arms[key];

    public static RequestMax Of(IReadOnlyDictionary<string, Amounts>? max) => max is { Count: > 0 }
        ? new(max.ToDictionary(arm => arm.Key, arm => Check.Given(arm.Value, "max")))
        : Empty;

    public bool ContainsKey(string key) => _arms.ContainsKey(key);

    public bool TryGetValue(string key, out Amounts value) => _arms.TryGetValue(key, out value!);

    public IEnumerator<KeyValuePair<string, Amounts>> GetEnumerator() => _arms.GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    public override bool Equals(object? obj) => obj is RequestMax other && other.Count == Count && !_arms.Except(other).Any();

    public override int GetHashCode() => Count;
}
