namespace Satchel.Simulation;

/// <summary>A run reports each outcome once, so it needs only the closed decisions that are still to get one.</summary>
internal sealed class UnreportedArchive(bool perRequest) : IDecisionArchive
{
    private readonly Dictionary<string, DecisionRecord> _records = [];

    public DecisionRecord? Find(string id) => _records.GetValueOrDefault(id);

    public void Keep(DecisionRecord record)
    {
        if (record.Outcome is null && (record.Expired || !perRequest))
        {
            _records[record.Decision.Id] = record;
        }
        else if (_records.Count > 0)
        {
            _records.Remove(record.Decision.Id);
        }
    }
}
