using Satchel.Numerics;

namespace Satchel;

/// <summary>Counts of a campaign's decisions, by what became of them.</summary>
internal sealed class Tally
{
    public long Decisions { get; set; }

    public long Outcomes { get; private set; }

    /// <summary>Outcomes that stand with a flag.</summary>
    public long Flagged { get; private set; }

    /// <summary>Of those, the ones that were more than late.</summary>
    public long Suspect { get; private set; }

    /// <summary>Decisions that expired and still have no outcome.</summary>
    public long Expired { get; set; }

    public void CountOutcome(IReadOnlyList<OutcomeFlag> flags, int sign)
    {
        Outcomes += sign;
        Flagged += flags.Count > 0 ? sign : 0;
        Suspect += flags is [] or [OutcomeFlag.Late] ? 0 : sign;
    }

    public void Save(BinaryWriter writer) => writer.WriteArray<long>([Decisions, Outcomes, Flagged, Expired, Suspect]);

    public void Restore(BinaryReader reader)
    {
        long[] counts = reader.ReadArray<long>();
        Decisions = counts[0];
        Outcomes = counts[1];
        Flagged = counts[2];
        Expired = counts[3];
        Suspect = counts[4];
    }
}
