using Satchel.Numerics;

namespace Satchel;

/// <summary>Counts of a campaign's decisions, by what became of them.</summary>
internal sealed class Tally
{
    public long Decisions { get; set; }

    public long Outcomes { get; set; }

    /// <summary>Outcomes that stand with a flag.</summary>
    public long Flagged { get; set; }

    /// <summary>Decisions that expired and still have no outcome.</summary>
    public long Expired { get; set; }

    public void Save(BinaryWriter writer) => writer.WriteArray<long>([Decisions, Outcomes, Flagged, Expired]);

    public void Restore(BinaryReader reader)
    {
        long[] counts = reader.ReadArray<long>();
        Decisions = counts[0];
        Outcomes = counts[1];
        Flagged = counts[2];
        Expired = counts[3];
    }
}
