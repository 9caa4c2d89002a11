using System.Runtime.InteropServices;

namespace Satchel;

/// <summary>An archive in memory that forgets its oldest decision when it is full.</summary>
internal sealed class RecentDecisions(int capacity) : IDecisionArchive
{
    private readonly Dictionary<string, DecisionRecord> _records = [];
    private readonly Queue<string> _order = [];

    public DecisionRecord? Find(string id) => _records.GetValueOrDefault(id);

    public void Keep(DecisionRecord record)
    {
        if (capacity == 0)
        {
            return;
        }

        CollectionsMarshal.GetValueRefOrAddDefault(_records, record.Decision.Id, out bool known) = record;
        if (!known)
        {
            _order.Enqueue(record.Decision.Id);
            if (_order.Count > capacity)
            {
                _records.Remove(_order.Dequeue());
            }
        }
    }
}
