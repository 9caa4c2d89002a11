using System.Globalization;
using Satchel.Storage.Locking;
using Satchel.Storage.Log;

namespace Satchel.Storage.Writing;

/// <summary>
/// A campaign's closed decisions, read back from its log through the store's index. Open decisions are in memory and a generated
/// id tells where its decision is, so the index has at most one row for a decision, written when it closes.
/// </summary>
internal sealed class StoredArchive(string name, Func<ICampaignState> state) : IDecisionArchive
{
    private Batch? _batch;

    /// <summary>The decision that last closed or was corrected.</summary>
    public DecisionRecord? LastKept { get; private set; }

    /// <summary>
    /// Starts a batch. Outside one, decisions close by replay, and whoever wrote their events has indexed them.
    /// A batch that was never ended goes on, since no index has what it closed.
    /// </summary>
    public void Begin(CampaignLock held, long committed) => _batch = (_batch ?? new Batch(held, committed)) with { Lock = held };

    /// <summary>The index's new entries.</summary>
    public IReadOnlyCollection<IndexEntry> End()
    {
        var entries = _batch!.Entries.Values;
        _batch = null;
        return entries;
    }

    public void Keep(DecisionRecord record)
    {
        LastKept = record;
        if (_batch is not { } batch)
        {
            return;
        }

        var entry = new IndexEntry(record.Decision.Id, record.Decision.Sequence, state().Sequence);
        batch.Records[entry.Id] = record;
        if (entry.Latest != SequenceOf(entry.Id))
        {
            batch.Entries[entry.Id] = entry;
        }
    }

    public DecisionRecord? Find(string id)
    {
        // Only a period's decision comes here unannounced, as its id depends on the state. That is rare enough to block for.
        if (!_batch!.Records.ContainsKey(id))
        {
            FetchAsync([id]).AsTask().GetAwaiter().GetResult();
        }

        return _batch.Damaged.TryGetValue(id, out var damage) ? throw damage : _batch.Records.GetValueOrDefault(id);
    }

    public async ValueTask FetchAsync(IEnumerable<string> ids)
    {
        var batch = _batch!;
        string[] wanted = [.. Unfetched(ids).Where(Check.IsDecisionId)];
        if (wanted.Length == 0 || batch.Lock.Head is not { } head)
        {
            return;
        }

        var entries = await batch.Lock.FindDecisionsAsync(head.Key, wanted);
        foreach (string id in wanted.Except(entries.Select(entry => entry.Id)))
        {
            if (SequenceOf(id) is { } sequence && sequence <= batch.Committed)
            {
                entries.Add(new IndexEntry(id, sequence, Latest: 0));
            }
        }

        foreach (var entry in entries)
        {
            try
            {
                batch.Records[entry.Id] = await ReadRecordAsync(head.Key, entry);
            }
            catch (StoreException damage) when (damage.Fault != StoreFault.Unavailable)
            {
                // Only the commands that need this decision fail.
                batch.Damaged[entry.Id] = damage;
            }
        }
    }

    /// <summary>The event that a generated id was named after.</summary>
    private static long? SequenceOf(string id) =>
        id.StartsWith(Decider.GeneratedPrefix, StringComparison.Ordinal)
        && long.TryParse(id.AsSpan(Decider.GeneratedPrefix.Length), CultureInfo.InvariantCulture, out long sequence)
        && sequence > 0
            ? sequence
            : null;

    /// <summary>The ids that are neither open nor fetched. Each counts as having no decision until one is found.</summary>
    private IEnumerable<string> Unfetched(IEnumerable<string> ids)
    {
        var open = state().Open;
        foreach (string id in ids)
        {
            if (!open.ContainsKey(id) && _batch!.Records.TryAdd(id, null))
            {
                yield return id;
            }
        }
    }

    /// <summary>
    /// An entry with no latest event is a guess from the id, which holds only for a <c>none</c> with no outcome.
    /// </summary>
    private async ValueTask<DecisionRecord?> ReadRecordAsync(int key, IndexEntry entry)
    {
        var made = await ReadEventAsync(key, entry.Decided);
        if (entry.Latest == 0)
        {
            return made switch
            {
                _ when made.DecisionId != entry.Id => null,
                Decided { Decision: { Reason: not null } none } => new DecisionRecord(none),
                Decided => throw BadIndex(entry.Id),
                _ => null,
            };
        }

        var latest = entry.Latest == entry.Decided ? made : await ReadEventAsync(key, entry.Latest);
        return made is Decided && made.DecisionId == entry.Id && latest.DecisionId == entry.Id
            ? DecisionRecord.Fold([made, latest], state().Terms)
            : throw BadIndex(entry.Id);
    }

    private async ValueTask<CampaignEvent> ReadEventAsync(int key, long sequence) =>
        await _batch!.Lock.BlocksAfterAsync(key, sequence - 1, 1) is [var block] && block.Start.Sequence < sequence
            ? block.Events(name)[sequence - block.Start.Sequence - 1].Parse()
            : throw LogErrors.Gap(name, sequence - 1);

    private StoreException BadIndex(string id) => LogErrors.Damaged(name, $"its index is wrong about the decision '{id}'");

    private sealed record Batch(CampaignLock Lock, long Committed)
    {
        /// <summary>What was fetched or kept. Null stands for an id that has no decision.</summary>
        public Dictionary<string, DecisionRecord?> Records { get; } = [];

        public Dictionary<string, IndexEntry> Entries { get; } = [];

        public Dictionary<string, StoreException> Damaged { get; } = [];
    }
}
