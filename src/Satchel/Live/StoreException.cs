using System.Text.Json.Serialization;
using Satchel.Json;

namespace Satchel;

/// <summary>What is wrong with a store, or with the way to it.</summary>
[JsonConverter(typeof(SatchelJsonConverter))]
public enum StoreFault
{
    /// <summary>It cannot be reached or locked now. The same call can succeed later.</summary>
    Unavailable,

    /// <summary>Its disk has no room.</summary>
    Full,

    /// <summary>Something in it fails its checksum, or is missing.</summary>
    Damaged,

    /// <summary>It is not a Satchel store, or what answers at the address is not a Satchel server.</summary>
    Foreign,

    /// <summary>A later release wrote it.</summary>
    Newer,

    /// <summary>Its server failed in another way, and has the cause in its log.</summary>
    Other,
}

/// <summary>
/// The store failed, through no fault of the command, which may or may not have been stored. The message is fit to show a user,
/// and holds no password or key.
/// </summary>
/// <param name="fault">The kind of failure.</param>
/// <param name="message">The cause, and what to do.</param>
/// <param name="cause">The database's or the network's own error.</param>
public sealed class StoreException(StoreFault fault, string message, Exception? cause = null) : Exception(message, cause)
{
    /// <summary>The kind of failure.</summary>
    public StoreFault Fault => fault;

    internal static StoreException Damaged(string what, Exception? cause = null) =>
        new(StoreFault.Damaged, $"The store is damaged: {what}. Keep it as it is, and restore a backup in its place.", cause);
}
