namespace Satchel;

/// <summary>The decisions that still hold their allowances, by id and by expiry.</summary>
internal sealed class OpenDecisions
{
    private readonly Dictionary<string, Decision> _byId = [];
    private readonly SortedSet<Decision> _byExpiry = new(Comparer<Decision>.Create(
        (a, b) => a.ExpiresAt == b.ExpiresAt ? a.Sequence.CompareTo(b.Sequence) : Nullable.Compare(a.ExpiresAt, b.ExpiresAt)));

    public int Count => _byId.Count;

    public IEnumerable<Decision> All => _byId.Values;

    public IReadOnlyDictionary<string, Decision> ById => _byId;

    public IEnumerable<Decision> NeverExpiring => _byExpiry.Count == Count ? [] : All.Where(each => each.ExpiresAt is null);

    /// <summary>The decision that expires first, if any will.</summary>
    public Decision? FirstToExpire => _byExpiry.Min;

    public Decision? Find(string id) => _byId.GetValueOrDefault(id);

    public void Add(Decision decision)
    {
        _byId.Add(decision.Id, decision);
        if (decision.ExpiresAt is not null)
        {
            _byExpiry.Add(decision);
        }
    }

    public Decision Remove(string id)
    {
        if (!_byId.Remove(id, out var decision))
        {
            throw new InvalidDataException($"An event closes the decision '{id}', which is not open.");
        }

        if (decision.ExpiresAt is not null)
        {
            _byExpiry.Remove(decision);
        }

        return decision;
    }
}
