using Satchel.Numerics;

namespace Satchel;

/// <summary>Counts of a campaign's decisions, by what became of them.</summary>
internal sealed class Tally
{
    public long Decisions { get; set; }

    public long Outcomes { get; private set; }

    /// <summary>Outcomes that stand with a flag.</summary>
    public long Flagged { get; private set; }

    /// <summary>Of those, the ones that look wrong in themselves.</summary>
    public long Suspect { get; private set; }

    /// <summary>Outcomes that may lack a correction, which was taken for a retry.</summary>
    public long Doubted { get; private set; }

    /// <summary>Settled outcomes whose reward has not come.</summary>
    public long Unrated { get; private set; }

    /// <summary>Decisions that expired and still have no settled use.</summary>
    public long Expired { get; private set; }

    /// <summary>Of those, the ones that could have used something, and count as free beyond what was reported.</summary>
    public long ExpiredFree { get; private set; }

    /// <summary>Counts a decision in (sign 1) or out (sign -1), as it stands.</summary>
    public void Count(DecisionRecord record, int sign)
    {
        if (record.Outcome is not null)
        {
            Outcomes += sign;
            Unrated += record.AwaitsUse || record.IsRated ? 0 : sign;
        }

        if (record.Flags is { Count: > 0 } flags)
        {
            Flagged += sign;
            Suspect += flags.All(flag => flag is OutcomeFlag.Late or OutcomeFlag.NeedsRevision) ? 0 : sign;
            Doubted += flags.Contains(OutcomeFlag.NeedsRevision) ? sign : 0;
        }

        if (record is { Expired: true, AwaitsUse: true })
        {
            Expired += sign;
            ExpiredFree += record.Decision is { Missing: MissingOutcome.Zero, Allowance.Count: > 0 } ? sign : 0;
        }
    }

    public void Save(BinaryWriter writer) =>
        writer.WriteArray<long>([Decisions, Outcomes, Flagged, Expired, Suspect, Doubted, Unrated, ExpiredFree]);

    public void Restore(BinaryReader reader)
    {
        long[] counts = reader.ReadArray<long>();
        (Decisions, Outcomes, Flagged, Expired) = (counts[0], counts[1], counts[2], counts[3]);
        (Suspect, Doubted, Unrated, ExpiredFree) = (counts[4], counts[5], counts[6], counts[7]);
    }
}
