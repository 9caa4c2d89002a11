namespace Satchel.Storage;

/// <summary>What is wrong with a store.</summary>
internal enum StoreFault
{
    /// <summary>It cannot be reached or locked now. The same call can succeed later.</summary>
    Unavailable,

    /// <summary>Its disk has no room.</summary>
    Full,

    /// <summary>Something in it fails its checksum, or is missing.</summary>
    Damaged,

    /// <summary>It is not a Satchel store.</summary>
    Foreign,

    /// <summary>A later release wrote it.</summary>
    Newer,
}

/// <summary>
/// The store failed, through no fault of the command. The command may or may not have been stored, and repeating it is safe.
/// The message is fit to show a user, and holds no password.
/// </summary>
internal sealed class StoreException(StoreFault fault, string message, Exception? cause = null) : Exception(message, cause)
{
    public StoreFault Fault => fault;

    public static StoreException Damaged(string what, Exception? cause = null) =>
        new(StoreFault.Damaged, $"The store is damaged: {what}. Keep it as it is, and restore a backup in its place.", cause);
}
