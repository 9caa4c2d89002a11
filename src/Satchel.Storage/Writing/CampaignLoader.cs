using Satchel.Storage.Log;

namespace Satchel.Storage.Writing;

/// <summary>Opens a campaign without its lock: from its snapshot if the log bears that out, else from its first event.</summary>
internal static class CampaignLoader
{
    private const int MostAttempts = 5;

    /// <summary>The campaign, which has no events if the store has none of that name.</summary>
    public static async Task<CachedCampaign> LoadAsync(IEventLog log, string name, StoreOptions options)
    {
        await using var reader = await log.ReadAsync();
        for (int attempt = 1; ; attempt++)
        {
            // The snapshot is read first, so that it cannot be ahead of the head.
            var restored = await RestoreAsync(reader, name, options);
            var head = await reader.FindAsync(name);
            if (restored is not null && await restored.TryCatchUpAsync(reader, head))
            {
                return restored;
            }

            var replayed = new CachedCampaign(name, options);
            if (await replayed.TryCatchUpAsync(reader, head))
            {
                return replayed;
            }

            // Events also go missing when their campaign is deleted meanwhile.
            if (attempt == MostAttempts || await reader.FindAsync(name) == head)
            {
                throw LogErrors.Gap(name, replayed.Position.Sequence);
            }
        }
    }

    private static async Task<CachedCampaign?> RestoreAsync(ILogReader reader, string name, StoreOptions options)
    {
        try
        {
            return await reader.SnapshotAsync(name) is { } snapshot ? CachedCampaign.Restore(name, options, snapshot) : null;
        }
        catch (Exception failure) when (failure is not StoreException { Fault: StoreFault.Unavailable })
        {
            // Whatever is wrong with a snapshot, the events are the truth.
            return null;
        }
    }
}
