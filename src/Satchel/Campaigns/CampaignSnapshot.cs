namespace Satchel;

/// <summary>
/// A campaign's state as bytes, so that opening it need not replay every event. It is a cache: a store that holds one of another
/// <see cref="Version"/> throws it away and replays.
/// </summary>
internal static class CampaignSnapshot
{
    /// <summary>Raise this whenever the layout changes, or what the fold computes.</summary>
    public const int Version = 16;

    public static byte[] Save(Campaign campaign)
    {
        using var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes);
        writer.Write(Version);
        campaign.Save(writer);
        return bytes.ToArray();
    }

    /// <summary>The campaign, or null if the snapshot is of another version.</summary>
    public static Campaign? Restore(byte[] snapshot, CampaignOptions options)
    {
        using var reader = new BinaryReader(new MemoryStream(snapshot));
        return reader.ReadInt32() == Version ? new Campaign(CampaignState.Restore(reader, options)) : null;
    }
}
