using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;

namespace Satchel.Storage;

/// <summary>How a store is opened, and the limits that keep its memory bounded.</summary>
public sealed record StoreOptions
{
    /// <summary>Whether a store that does not exist is created, as it is by default, or refused.</summary>
    public bool Create { get; init; } = true;

    /// <summary>Where a relative path starts. Empty for the process's own folder.</summary>
    public string Folder { get; init; } = "";

    /// <summary>Gives commands their time.</summary>
    public TimeProvider Clock { get; init; } = TimeProvider.System;

    /// <summary>Is told of commits and snapshots that failed.</summary>
    public ILogger Logger { get; init; } = NullLogger.Instance;

    /// <summary>How long a write waits for another process's lock; 8 seconds by default.</summary>
    public TimeSpan LockTimeout { get; init; } = TimeSpan.FromSeconds(8);

    internal int MostCampaigns { get; init; } = 10_000;

    /// <summary>The idle campaigns that stay in memory. Any other is opened again from its snapshot.</summary>
    internal int MostCached { get; init; } = 1000;

    /// <summary>The commands that may wait for one campaign. A list of outcomes counts as its length.</summary>
    internal int MostWaiting { get; init; } = 10_000;

    /// <summary>The commands that may wait for all campaigns together.</summary>
    internal int MostWaitingInAll { get; init; } = 50_000;

    /// <summary>How long the campaigns that share a transaction wait for the slowest of them.</summary>
    internal TimeSpan SharingPatience { get; init; } = TimeSpan.FromMilliseconds(50);

    internal int MostOpenDecisions { get; init; } = Limits.OpenDecisions;

    /// <summary>The least that a log grows between two snapshots.</summary>
    internal long BytesBetweenSnapshots { get; init; } = 512 * 1024;
}
