using Satchel.Json;

namespace Satchel.Storage.History;

/// <summary>A decision as it now stands, and when it entered a list.</summary>
internal readonly record struct ListedDecision(DateTimeOffset Time, DecisionRecord Record);

/// <summary>The latest few decisions of some kind, oldest first.</summary>
internal sealed class DecisionList(int capacity)
{
    private readonly List<ListedDecision> _items = [];

    public IReadOnlyList<ListedDecision> Items => _items;

    public void Add(DateTimeOffset time, DecisionRecord record)
    {
        if (_items.Count == capacity)
        {
            _items.RemoveAt(0);
        }

        _items.Add(new(time, record));
    }

    /// <summary>Replaces the decision's record, if it is listed.</summary>
    public void Update(DecisionRecord record)
    {
        if (IndexOf(record.Decision) is >= 0 and var index)
        {
            _items[index] = _items[index] with { Record = record };
        }
    }

    public void Remove(Decision decision)
    {
        if (IndexOf(decision) is >= 0 and var index)
        {
            _items.RemoveAt(index);
        }
    }

    public void Save(BinaryWriter writer)
    {
        writer.Write(_items.Count);
        foreach (var (time, record) in _items)
        {
            writer.Write(time.UtcTicks);
            writer.Write(JsonText.Of(record, RecordedJson.Write));
        }
    }

    public void Restore(BinaryReader reader)
    {
        for (int count = reader.ReadInt32(); count > 0; count--)
        {
            var time = new DateTimeOffset(reader.ReadInt64(), TimeSpan.Zero);
            Add(time, JsonText.Parse(reader.ReadString(), RecordedJson.ReadRecord));
        }
    }

    private int IndexOf(Decision decision)
    {
        int index = _items.Count - 1;
        while (index >= 0 && _items[index].Record.Decision.Sequence != decision.Sequence)
        {
            index--;
        }

        return index;
    }
}
