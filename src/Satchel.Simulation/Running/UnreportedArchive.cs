namespace Satchel.Simulation;

/// <summary>A run corrects nothing, so it needs only the closed decisions that are still to get a report.</summary>
internal sealed class UnreportedArchive(bool perRequest) : IDecisionArchive
{
    private readonly Dictionary<string, DecisionRecord> _records = [];
    private string? _expected;

    /// <summary>Says that the part about to be recorded will be followed by another.</summary>
    public void Expect(string id) => _expected = id;

    public DecisionRecord? Find(string id) => _records.GetValueOrDefault(id);

    public void Keep(DecisionRecord record)
    {
        if (record.Decision.Id == _expected || (record.Outcome is null && (record.Expired || !perRequest)))
        {
            _expected = record.Outcome is null ? _expected : null;
            _records[record.Decision.Id] = record;
        }
        else if (_records.Count > 0)
        {
            _records.Remove(record.Decision.Id);
        }
    }
}
