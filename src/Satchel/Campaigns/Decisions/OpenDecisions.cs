using Satchel.Json;

namespace Satchel;

/// <summary>The decisions that still hold their allowances, by id and by expiry.</summary>
internal sealed class OpenDecisions
{
    private readonly Dictionary<string, Decision> _byId = [];
    private readonly Dictionary<string, DecisionRecord> _withParts = [];
    private readonly SortedSet<Decision> _byExpiry = new(Comparer<Decision>.Create(
        (a, b) => a.ExpiresAt == b.ExpiresAt ? a.Sequence.CompareTo(b.Sequence) : Nullable.Compare(a.ExpiresAt, b.ExpiresAt)));

    public int Count => _byId.Count;

    public IEnumerable<Decision> All => _byId.Values;

    public IReadOnlyDictionary<string, Decision> ById => _byId;

    public IEnumerable<Decision> NeverExpiring => _byExpiry.Count == Count ? [] : All.Where(each => each.ExpiresAt is null);

    /// <summary>The decision that expires first, if any will.</summary>
    public Decision? FirstToExpire => _byExpiry.Min;

    public Decision? Find(string id) => _byId.GetValueOrDefault(id);

    /// <summary>An open decision with the parts that it has had.</summary>
    public DecisionRecord? RecordOf(string id) =>
        Find(id) is not { } decision ? null : _withParts.GetValueOrDefault(id) ?? new DecisionRecord(decision);

    /// <summary>Keeps the parts of a decision that stays open.</summary>
    public void Update(DecisionRecord record) => _withParts[record.Decision.Id] = record;

    public void Add(Decision decision)
    {
        _byId.Add(decision.Id, decision);
        if (decision.ExpiresAt is not null)
        {
            _byExpiry.Add(decision);
        }
    }

    public void Remove(Decision decision)
    {
        _byId.Remove(decision.Id);
        _withParts.Remove(decision.Id);
        if (decision.ExpiresAt is not null)
        {
            _byExpiry.Remove(decision);
        }
    }

    /// <summary>Has those that would expire after a time expire at it.</summary>
    public void ExpireBy(DateTimeOffset time)
    {
        while (_byExpiry.Max is { } last && last.ExpiresAt > time)
        {
            var record = RecordOf(last.Id)! with { Decision = last.ExpiringAt(time) };
            Remove(last);
            Add(record.Decision);
            if (!record.IsUntouched)
            {
                Update(record);
            }
        }
    }

    public void Save(BinaryWriter writer)
    {
        writer.Write(Count);
        foreach (var decision in All.OrderBy(decision => decision.Sequence))
        {
            writer.Write(JsonText.Of(RecordOf(decision.Id)!, RecordedJson.Write));
        }
    }

    public void Restore(BinaryReader reader)
    {
        for (int count = reader.ReadInt32(); count > 0; count--)
        {
            var record = JsonText.Parse(reader.ReadString(), RecordedJson.ReadRecord);
            Add(record.Decision);
            if (!record.IsUntouched)
            {
                Update(record);
            }
        }
    }
}
