namespace Satchel.Storage.Log;

/// <summary>All that Satchel asks of a database. Every failure is a <see cref="StoreException"/>.</summary>
internal interface IEventLog : IAsyncDisposable
{
    /// <summary>The path or URL, without any password.</summary>
    string Description { get; }

    /// <summary>Borrows a connection that sees what is committed, and holds no lock.</summary>
    ValueTask<ILogReader> ReadAsync();

    /// <summary>
    /// Begins a transaction that keeps every other writer from some campaigns, which need not exist. It waits for the lock of a
    /// single one. Of several, it passes over those that another process has locked.
    /// </summary>
    ValueTask<ILogTransaction> LockAsync(IReadOnlyList<Want> wants);

    /// <summary>Replaces a campaign's snapshot.</summary>
    Task SaveSnapshotAsync(string name, byte[] snapshot);

    /// <summary>Throws if the store is away or plainly cannot be written. It locks no campaign.</summary>
    Task CheckHealthAsync();

    /// <summary>Stores the bytes as a commit would, and keeps nothing, to find out whether it can.</summary>
    Task TryWritingAsync(byte[] bytes);
}

/// <summary>Reads logs. A campaign goes by the key in its <see cref="Head"/>.</summary>
internal interface IBlockReader
{
    /// <summary>Up to <paramref name="most"/> blocks that end after an event, oldest first.</summary>
    ValueTask<List<Block>> BlocksAfterAsync(int campaign, long sequence, int most);
}

/// <summary>Reads a store.</summary>
internal interface ILogReader : IBlockReader, IAsyncDisposable
{
    ValueTask<List<string>> ListAsync();

    ValueTask<Head?> FindAsync(string name);

    /// <summary>The index's entries for those of the ids that it has. Each is well formed.</summary>
    ValueTask<List<IndexEntry>> FindDecisionsAsync(int campaign, string[] ids);

    ValueTask<byte[]?> SnapshotAsync(string name);
}

/// <summary>Holds campaigns' locks. Disposing of it rolls back what was not committed.</summary>
internal interface ILogTransaction : ILogReader
{
    /// <summary>What came with each lock, in the order that they were asked for. Null for one that was passed over.</summary>
    IReadOnlyList<Found?> Found { get; }

    /// <summary>Adds a campaign, with no events yet, and says how many there then are.</summary>
    ValueTask<(Head Head, int Campaigns)> CreateAsync(string name);

    /// <summary>Removes every row of a campaign, whatever state they are in.</summary>
    ValueTask DeleteAsync(int campaign);

    /// <summary>Writes a part of a transaction that is too large to hold in memory.</summary>
    ValueTask AppendAsync(Write write);

    /// <summary>
    /// Writes and commits, with the store raised to the format that the changes need. It writes even if there are none: the first
    /// answer to a repeat may have come from a commit that is visible but not yet durable, and commits become durable in order.
    /// </summary>
    ValueTask CommitAsync(IReadOnlyList<Write> writes);
}
