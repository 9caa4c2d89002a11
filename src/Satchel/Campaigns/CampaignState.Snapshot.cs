using Satchel.Json;

namespace Satchel;

// The layout of a snapshot. A change here needs a new CampaignSnapshot.Version.
internal sealed partial class CampaignState
{
    public static CampaignState Restore(BinaryReader reader, CampaignOptions options)
    {
        var spec = JsonText.Parse(reader.ReadString(), SpecJson.Read);
        var state = new CampaignState(spec, new DateTimeOffset(reader.ReadInt64(), TimeSpan.Zero), options)
        {
            Time = new DateTimeOffset(reader.ReadInt64(), TimeSpan.Zero),
            Sequence = reader.ReadInt64(),
            Plan = reader.ReadString() is { Length: > 0 } plan ? JsonText.Parse(plan, PlanJson.Read) : null,
            PlanLife = reader.ReadInt32(),
        };
        state.Tally.Restore(reader);
        state.Failures.Restore(reader);
        state.Ledger.Restore(reader);
        state.Demand.Restore(reader);
        state.Open.Restore(reader);
        state.Learner.Restore(reader, state.Open);
        state.Baseline.Restore(reader);
        return state;
    }

    public void Save(BinaryWriter writer)
    {
        writer.Write(SpecJson.Text(Terms.Spec));
        writer.Write(CreatedAt.UtcTicks);
        writer.Write(Time.UtcTicks);
        writer.Write(Sequence);
        writer.Write(Plan is { } plan ? JsonText.Of(plan, PlanJson.Write) : "");
        writer.Write(PlanLife);
        Tally.Save(writer);
        Failures.Save(writer);
        Ledger.Save(writer);
        Demand.Save(writer);
        Open.Save(writer);
        Learner.Save(writer);
        Baseline.Save(writer);
    }
}
