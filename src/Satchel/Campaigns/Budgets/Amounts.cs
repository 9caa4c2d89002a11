using System.Collections;
using System.Runtime.CompilerServices;
using System.Text.Json.Serialization;
using Satchel.Json;

namespace Satchel;

/// <summary>
/// An exact amount of each of some resources, written <c>[("stock", 12), ("money", 0.5m)]</c>. A resource that is left out
/// is 0. Amounts run from 0 to 10¹⁵ and are kept to 12 places. Immutable.
/// </summary>
[CollectionBuilder(typeof(Amounts), nameof(Create))]
[JsonConverter(typeof(SatchelJsonConverter))]
public sealed class Amounts : IReadOnlyCollection<(string Resource, decimal Amount)>, IEquatable<Amounts>
{
    private static readonly Amounts Empty = new([]);

    private readonly (string Resource, decimal Amount)[] _items;

    /// <summary>Takes over items that are known to be valid.</summary>
    internal Amounts((string Resource, decimal Amount)[] items) => _items = items;

    /// <summary>How many resources are named.</summary>
    public int Count => _items.Length;

    internal ReadOnlySpan<(string Resource, decimal Amount)> Items => _items;

    /// <summary>The amount of a resource, or 0 if it is not named.</summary>
    public decimal this[string resource] => IndexOf(resource) is >= 0 and var index ? _items[index].Amount : 0;

    /// <summary>Checks and copies the amounts.</summary>
    /// <exception cref="SatchelException">An amount is out of range, or a resource is named twice.</exception>
    public static Amounts Create(ReadOnlySpan<(string Resource, decimal Amount)> items)
    {
        if (items.Length > Limits.Resources)
        {
            throw SatchelException.Invalid(null, $"There are {items.Length} resources, but the limit is {Limits.Resources}.");
        }

        var amounts = items.IsEmpty ? Empty : new Amounts(items.ToArray());
        for (int i = 0; i < items.Length; i++)
        {
            var (resource, amount) = items[i];
            ArgumentNullException.ThrowIfNull(resource);
            amounts._items[i].Amount = Check.Amount(amount, resource);
            if (amounts.IndexOf(resource) != i)
            {
                throw SatchelException.Invalid(resource, $"The resource '{resource}' is named twice.");
            }
        }

        return amounts;
    }

    /// <summary>The resources and their amounts, in the order given.</summary>
    public IEnumerator<(string Resource, decimal Amount)> GetEnumerator() =>
        ((IEnumerable<(string, decimal)>)_items).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    /// <summary>Whether both name the same resources with the same amounts, in any order.</summary>
    public bool Equals(Amounts? other) =>
        ReferenceEquals(this, other) || (other?.Count == Count && !_items.Except(other._items).Any());

    /// <inheritdoc/>
    public override bool Equals(object? obj) => Equals(obj as Amounts);

    /// <inheritdoc/>
    public override int GetHashCode() => _items.Aggregate(0, (hash, item) => hash ^ item.GetHashCode());

    /// <inheritdoc/>
    public override string ToString() =>
        string.Join(", ", _items.Select(item => FormattableString.Invariant($"{item.Resource}={item.Amount}")));

    /// <summary>Where a resource stands in the order given, or -1.</summary>
    internal int IndexOf(string resource)
    {
        for (int i = 0; i < _items.Length; i++)
        {
            if (_items[i].Resource == resource)
            {
                return i;
            }
        }

        return -1;
    }
}
