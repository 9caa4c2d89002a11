using Satchel.Storage.History;
using Satchel.Storage.Locking;
using Satchel.Storage.Log;

namespace Satchel.Storage.Writing;

/// <summary>All that is folded from a campaign's log up to a position. It holds nothing that the database lacks.</summary>
internal sealed class CachedCampaign
{
    /// <summary>
    /// A snapshot waits until the log has grown by this many times its size, which bounds its share of the work.
    /// </summary>
    private const int GrowthPerSnapshot = 4;

    /// <summary>
    /// A snapshot that is mostly open decisions is no quicker to read than their events, so they count in advance.
    /// </summary>
    private const long BytesPerOpenDecision = 200;

    private readonly string _name;
    private readonly StoreOptions _options;
    private readonly CampaignOptions _hosting;
    private readonly StoredArchive _archive;
    private Campaign? _campaign;
    private BlockWriter? _batch;
    private long _bytesSinceSnapshot;
    private long _snapshotSize;

    public CachedCampaign(string name, StoreOptions options)
    {
        (_name, _options) = (name, options);
        _archive = new StoredArchive(name, () => Campaign.State);
        _hosting = new CampaignOptions { Archive = _archive, OnEvent = Append, MostOpenDecisions = options.MostOpenDecisions };
    }

    public bool Exists => _campaign is not null;

    public Campaign Campaign => _campaign ?? throw new InvalidOperationException($"The campaign '{_name}' has no events.");

    public CampaignHistory History { get; private set; } = new();

    /// <summary>The end of the last block that was folded in or written.</summary>
    public Position Position { get; private set; }

    /// <summary>The number of the latest event, which is past the position during a batch and in a preview.</summary>
    public long Sequence => _campaign?.State.Sequence ?? 0;

    public DateTimeOffset Time => Campaign.State.Time;

    /// <summary>Set if the state has expiries, due by this time, that the log lacks. It then serves reads alone.</summary>
    public DateTimeOffset? PreviewedAt { get; private set; }

    /// <summary>The store format that the events need, of those since it was opened or since its latest batch began.</summary>
    public int Format { get; private set; } = StoreFormat.First;

    public int OpenDecisions => _campaign?.State.Open.Count ?? 0;

    /// <summary>False if a command broke off inside an event, which then changed the state but never reached the batch.</summary>
    public bool IsInStep => _batch!.Latest == Sequence;

    public bool IsSnapshotDue => Exists
        && PreviewedAt is null
        && _bytesSinceSnapshot >= _options.BytesBetweenSnapshots
        && _bytesSinceSnapshot >= GrowthPerSnapshot * Math.Max(_snapshotSize, OpenDecisions * BytesPerOpenDecision);

    /// <summary>Null if the snapshot is damaged, or of another release.</summary>
    public static CachedCampaign? Restore(string name, StoreOptions options, byte[] bytes)
    {
        if (Snapshot.Read(bytes) is not { } snapshot)
        {
            return null;
        }

        var cached = new CachedCampaign(name, options) { Position = snapshot.Position, _snapshotSize = bytes.Length };
        cached._campaign = CampaignSnapshot.Restore(snapshot.Campaign, cached._hosting);
        cached.History = CampaignHistory.Read(snapshot.History);
        return cached.Exists ? cached : null;
    }

    /// <summary>Null if it would be too large to store.</summary>
    public byte[]? TakeSnapshot()
    {
        _bytesSinceSnapshot = 0;
        byte[] bytes = new Snapshot(Position, CampaignSnapshot.Save(Campaign), History.ToBytes()).ToBytes();
        _snapshotSize = bytes.Length;
        return bytes.Length <= Snapshot.MostBytes ? bytes : null;
    }

    /// <summary>
    /// Folds in the events up to the head. False if they do not follow from this state, as after a restored backup or the
    /// promotion of a standby, where the same number may belong to another event.
    /// </summary>
    public async ValueTask<bool> TryCatchUpAsync(IBlockReader reader, Head? head)
    {
        while (PreviewedAt is null && Position.Sequence < head?.End.Sequence)
        {
            var page = await reader.BlocksAfterAsync(head.Key, Position.Sequence, Block.Page);
            var upToHead = page.TakeWhile(_ => Position.Sequence < head.End.Sequence);
            if (page.Count == 0 || !upToHead.All(TryFold))
            {
                return false;
            }
        }

        return Position == (head?.End ?? default);
    }

    /// <summary>
    /// Folds in the next blocks of another store's log, and returns them with their entries for this store's index.
    /// </summary>
    public Changes Import(IReadOnlyList<Block> blocks, CampaignLock held)
    {
        _archive.Begin(held, Position.Sequence);
        return blocks.All(TryFold)
            ? new Changes(blocks, _archive.End(), Position, Format)
            : throw LogErrors.Gap(_name, Position.Sequence);
    }

    /// <summary>Starts to collect new events, and the decisions that close.</summary>
    public void BeginBatch(CampaignLock held)
    {
        _archive.Begin(held, Position.Sequence);
        (_batch, Format) = (new BlockWriter(Position with { Sequence = Sequence }), StoreFormat.First);
    }

    /// <summary>What the batch must commit. If that fails, this object is of no more use.</summary>
    public Changes EndBatch()
    {
        var blocks = _batch!.Finish();
        _batch = null;
        foreach (var block in blocks)
        {
            Pass(block);
        }

        return new Changes(blocks, _archive.End(), Position, Format);
    }

    /// <summary>Ends a batch of reads, and stores nothing.</summary>
    public void EndPreview(DateTimeOffset now)
    {
        _batch!.Finish();
        _batch = null;
        if (Sequence > Position.Sequence)
        {
            PreviewedAt = now;
        }
        else
        {
            _archive.End();
        }
    }

    /// <summary>Those of the ids that the index may have to be asked about.</summary>
    public string[] NotOpen(IEnumerable<string> ids) =>
        Exists ? [.. ids.Where(id => !Campaign.State.Open.ContainsKey(id) && Check.IsDecisionId(id)).Distinct()] : [];

    /// <summary>Fetches the closed decisions among the ids, in one query.</summary>
    public ValueTask FetchAsync(IEnumerable<string> ids) => Exists ? _archive.FetchAsync(ids) : default;

    /// <summary>Expires up to <paramref name="most"/> overdue decisions, and says whether there may be more.</summary>
    public bool Expire(DateTimeOffset now, int most, bool movesTime)
    {
        long before = Sequence;
        _campaign?.Expire(now, most, movesTime);
        return Sequence - before >= most;
    }

    public CampaignStatus Apply(CampaignSpec spec, DateTimeOffset now)
    {
        var change = !Exists ? CampaignChange.Created
            : Campaign.Amend(now, spec) ? CampaignChange.Amended
            : CampaignChange.Unchanged;
        _campaign ??= new Campaign(spec, now, _hosting);
        return Campaign.Status(now).After(change);
    }

    /// <summary>With <see cref="Append"/>, the only way in for an event.</summary>
    private bool TryFold(Block block)
    {
        if (block.Start != Position)
        {
            return false;
        }

        foreach (var stored in block.Events(_name))
        {
            var happened = stored.Parse();
            _campaign?.Fold(happened);
            _campaign ??= Campaign.Replay([happened], _hosting);
            Remember(happened);
        }

        Pass(block);
        return true;
    }

    private void Append(CampaignEvent happened)
    {
        _batch!.Add(happened);
        Remember(happened);
    }

    private void Remember(CampaignEvent happened)
    {
        Format = Math.Max(Format, happened.Format);
        if (happened is not Created)
        {
            History.Fold(happened, Campaign.State, _archive.LastKept);
        }
    }

    private void Pass(Block block)
    {
        Position = block.End;
        _bytesSinceSnapshot += block.Lines.Length;
    }
}
