using System.Buffers;
using System.Collections;
using System.Runtime.CompilerServices;
using System.Text;
using System.Text.Json.Serialization;
using Satchel.Json;

namespace Satchel;

/// <summary>
/// What is known of one request, written <c>[("task", "sql"), ("length", 812)]</c>. A feature that is left out is missing. A
/// category has up to 256 characters on one line, and a number lies within ±10³⁰. Immutable.
/// </summary>
[CollectionBuilder(typeof(FeatureValues), nameof(Create))]
[JsonConverter(typeof(SatchelJsonConverter))]
public sealed class FeatureValues : IReadOnlyCollection<(string Name, FeatureValue Value)>, IEquatable<FeatureValues>
{
    internal static readonly FeatureValues Empty = new([]);

    private readonly (string Name, FeatureValue Value)[] _items;

    private FeatureValues((string Name, FeatureValue Value)[] items) => _items = items;

    /// <summary>How many features have a value.</summary>
    public int Count => _items.Length;

    internal ReadOnlySpan<(string Name, FeatureValue Value)> Items => _items;

    /// <summary>A feature's value, which is missing if it is not named.</summary>
    public FeatureValue this[string name] => IndexOf(_items, name) is >= 0 and var index ? _items[index].Value : default;

    /// <summary>Checks and copies the values, and drops those that are missing.</summary>
    /// <exception cref="SatchelException">A value is out of range, or a feature is named twice.</exception>
    public static FeatureValues Create(ReadOnlySpan<(string Name, FeatureValue Value)> items)
    {
        FeatureRules.CheckCount(items.Length);
        bool anyMissing = false;
        for (int i = 0; i < items.Length; i++)
        {
            var (name, value) = items[i];
            ArgumentNullException.ThrowIfNull(name);
            if ((IndexOf(items[..i], name) >= 0 ? "is given twice" : FaultOf(value)) is { } fault)
            {
                string field = $"features.{Check.Printable(name)}";
                throw SatchelException.Invalid(field, $"{field} {fault}.");
            }

            anyMissing |= value.IsMissing;
        }

        var kept = anyMissing ? Array.FindAll(items.ToArray(), item => !item.Value.IsMissing) : items.ToArray();
        return kept.Length == 0 ? Empty : new FeatureValues(kept);
    }

    /// <summary>The features and their values, in the order given.</summary>
    public IEnumerator<(string Name, FeatureValue Value)> GetEnumerator() =>
        ((IEnumerable<(string, FeatureValue)>)_items).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    /// <summary>Whether both give the same features the same values, in any order.</summary>
    public bool Equals(FeatureValues? other) =>
        other?.Count == Count && Array.TrueForAll(_items, item => other[item.Name] == item.Value);

    /// <inheritdoc/>
    public override bool Equals(object? obj) => Equals(obj as FeatureValues);

    /// <inheritdoc/>
    public override int GetHashCode() => _items.Aggregate(0, (hash, item) => hash ^ item.GetHashCode());

    /// <inheritdoc/>
    public override string ToString() => string.Join(", ", _items.Select(item => $"{item.Name}={item.Value}"));

    private static int IndexOf(ReadOnlySpan<(string Name, FeatureValue Value)> items, string name)
    {
        for (int i = 0; i < items.Length; i++)
        {
            if (items[i].Name == name)
            {
                return i;
            }
        }

        return -1;
    }

    private static string? FaultOf(FeatureValue value) => value switch
    {
        { Number: { } number } when !double.IsFinite(number) => $"is {value}, but it must be a finite number",
        { Number: > Limits.FeatureNumber or < -Limits.FeatureNumber } => $"is {value}, but the limit is 10^30 either way",
        { Category.Length: > Limits.CategoryLength and var length } =>
            $"has {length} characters, but a category has at most {Limits.CategoryLength}",
        { Category: { } text } when !IsOneLine(text) => "holds a control character, or half of a character",
        _ => null,
    };

    /// <summary>Half of a surrogate pair cannot be stored, so it would come back from a restart as another category.</summary>
    private static bool IsOneLine(ReadOnlySpan<char> text)
    {
        while (text.IndexOfAnyExceptInRange(' ', '~') is >= 0 and var unusual)
        {
            var status = Rune.DecodeFromUtf16(text[unusual..], out var rune, out int length);
            if (status != OperationStatus.Done || Rune.IsControl(rune))
            {
                return false;
            }

            text = text[(unusual + length)..];
        }

        return true;
    }
}
