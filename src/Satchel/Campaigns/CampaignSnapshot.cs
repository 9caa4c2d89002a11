using Satchel.Json;

namespace Satchel;

/// <summary>
/// A campaign's state as bytes, so that opening it need not replay every event. It is a cache: a store that holds one of another
/// <see cref="Version"/> throws it away and replays.
/// </summary>
internal static class CampaignSnapshot
{
    /// <summary>Raise this whenever the layout changes, or what the fold computes.</summary>
    public const int Version = 2;

    public static byte[] Save(Campaign campaign)
    {
        var state = campaign.State;
        using var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes);
        writer.Write(Version);
        writer.Write(SpecJson.Text(campaign.Spec));
        writer.Write(state.CreatedAt.UtcTicks);
        writer.Write(state.Time.UtcTicks);
        writer.Write(state.Sequence);
        writer.Write(state.Plan is { } plan ? JsonText.Of(plan, PlanJson.Write) : "");
        writer.Write(state.PlanLife);
        state.Tally.Save(writer);
        state.Periods.Save(writer);
        state.Ledger.Save(writer);
        state.Demand.Save(writer);
        writer.Write(state.Open.Count);
        foreach (var decision in state.Open.All.OrderBy(decision => decision.Sequence))
        {
            writer.Write(JsonText.Of(decision, DecisionJson.Write));
        }

        state.Learner.Save(writer);
        return bytes.ToArray();
    }

    /// <summary>The campaign, or null if the snapshot is of another version.</summary>
    public static Campaign? Restore(byte[] snapshot, CampaignOptions options)
    {
        using var reader = new BinaryReader(new MemoryStream(snapshot));
        if (reader.ReadInt32() != Version)
        {
            return null;
        }

        var spec = JsonText.Parse(reader.ReadString(), SpecJson.Read);
        var state = new CampaignState(spec, new DateTimeOffset(reader.ReadInt64(), TimeSpan.Zero), options)
        {
            Time = new DateTimeOffset(reader.ReadInt64(), TimeSpan.Zero),
            Sequence = reader.ReadInt64(),
            Plan = reader.ReadString() is { Length: > 0 } plan ? JsonText.Parse(plan, PlanJson.Read) : null,
            PlanLife = reader.ReadInt32(),
        };
        state.Tally.Restore(reader);
        state.Periods.Restore(reader);
        state.Ledger.Restore(reader);
        state.Demand.Restore(reader);
        for (int count = reader.ReadInt32(); count > 0; count--)
        {
            state.Open.Add(JsonText.Parse(reader.ReadString(), DecisionJson.Read));
        }

        state.Learner.Restore(reader, state.Open);
        return new Campaign(state);
    }
}
