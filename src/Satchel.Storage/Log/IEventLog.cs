namespace Satchel.Storage.Log;

/// <summary>All that Satchel asks of a database. Every failure is a <see cref="StoreException"/>.</summary>
internal interface IEventLog : IAsyncDisposable
{
    /// <summary>The path or URL, without any password.</summary>
    string Description { get; }

    /// <summary>Borrows a connection that sees what is committed, and holds no lock.</summary>
    ValueTask<ILogReader> ReadAsync();

    /// <summary>Begins a transaction that keeps every other writer from the campaign, which need not exist.</summary>
    ValueTask<ILogTransaction> LockAsync(string name);

    /// <summary>Replaces a campaign's snapshot.</summary>
    Task SaveSnapshotAsync(string name, byte[] snapshot);

    Task CheckHealthAsync();
}

/// <summary>Reads a store. A campaign goes by the key in its <see cref="Head"/>.</summary>
internal interface ILogReader : IAsyncDisposable
{
    ValueTask<List<string>> ListAsync();

    ValueTask<Head?> FindAsync(string name);

    /// <summary>Up to <paramref name="most"/> blocks that end after an event, oldest first.</summary>
    ValueTask<List<Block>> BlocksAfterAsync(int campaign, long sequence, int most);

    /// <summary>The index's entries for those of the ids that it has. Each is well formed.</summary>
    ValueTask<List<IndexEntry>> FindDecisionsAsync(int campaign, string[] ids);

    ValueTask<byte[]?> SnapshotAsync(string name);
}

/// <summary>One campaign's lock. Disposing of it rolls back what was not committed.</summary>
internal interface ILogTransaction : ILogReader
{
    /// <summary>The campaign as it was found under the lock, or as it was created. Null if it does not exist.</summary>
    Head? Head { get; }

    /// <summary>Adds the campaign, with no events yet, and returns how many campaigns there then are.</summary>
    ValueTask<int> CreateAsync();

    /// <summary>Writes a part of a transaction that is too large to hold in memory.</summary>
    ValueTask AppendAsync(Changes changes);

    /// <summary>
    /// Writes and commits, with the store raised to the format that the changes need. It writes even if there are none: the first
    /// answer to a repeat may have come from a commit that is visible but not yet durable, and commits become durable in order.
    /// </summary>
    ValueTask CommitAsync(Changes changes);
}
