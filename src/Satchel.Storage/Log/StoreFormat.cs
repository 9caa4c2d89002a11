namespace Satchel.Storage.Log;

/// <summary>
/// The formats of a store. They have the same tables, and differ in the events that they may hold, each of which says in
/// <see cref="CampaignEvent.Format"/> what it needs. A store is created in the first, and is raised in the very commit that
/// stores an event which needs more. Until then, the releases that know only the first can share it.
/// </summary>
internal static class StoreFormat
{
    public const int First = 1;

    /// <summary>Format 2 adds features, and forgetting an arm. A store of a later one is refused.</summary>
    public const int Latest = 2;
}
