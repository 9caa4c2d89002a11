namespace Satchel;

/// <summary>An archive in memory that forgets its oldest decision when it is full.</summary>
internal sealed class RecentDecisions(int capacity) : IDecisionArchive
{
    private readonly Dictionary<string, DecisionRecord> _records = [];
    private readonly Queue<string> _order = [];

    public DecisionRecord? Find(string id) => _records.GetValueOrDefault(id);

    public void Keep(DecisionRecord record)
    {
        string id = record.Decision.Id;
        if (!_records.TryAdd(id, record))
        {
            _records[id] = record;
            return;
        }

        _order.Enqueue(id);
        if (_order.Count > capacity)
        {
            _records.Remove(_order.Dequeue());
        }
    }
}
