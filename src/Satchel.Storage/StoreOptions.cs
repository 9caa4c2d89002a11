namespace Satchel.Storage;

/// <summary>How a store is opened, and the limits that keep its memory bounded.</summary>
internal sealed record StoreOptions
{
    /// <summary>Whether a store that does not exist is created. Without this, opening one is refused.</summary>
    public bool Create { get; init; }

    /// <summary>Where a relative path starts. Empty for the process's own folder.</summary>
    public string Folder { get; init; } = "";

    /// <summary>Gives commands their time.</summary>
    public TimeProvider Clock { get; init; } = TimeProvider.System;

    public int MostCampaigns { get; init; } = 10_000;

    /// <summary>The idle campaigns that stay in memory. Any other is opened again from its snapshot.</summary>
    public int MostCached { get; init; } = 1000;

    /// <summary>The commands that may wait for one campaign. A list of outcomes counts as its length.</summary>
    public int MostWaiting { get; init; } = 10_000;

    /// <summary>The commands that may wait for all campaigns together.</summary>
    public int MostWaitingInAll { get; init; } = 50_000;

    public int MostOpenDecisions { get; init; } = Limits.OpenDecisions;

    /// <summary>The least that a log grows between two snapshots.</summary>
    public long BytesBetweenSnapshots { get; init; } = 512 * 1024;

    /// <summary>How long a write waits for another process's lock.</summary>
    public TimeSpan LockTimeout { get; init; } = TimeSpan.FromSeconds(8);
}
