using System.Buffers.Binary;
using System.Globalization;
using System.Security.Cryptography;
using System.Text;

namespace Satchel;

/// <summary>
/// All that has happened to one decision. A campaign needs it back for a repeat or a correction of a closed one.
/// </summary>
internal sealed record DecisionRecord(Decision Decision)
{
    // A retry that is slower than this many corrections of one decision is not worth the space.
    private const int MostReplaced = 256;

    /// <summary>The outcome that stands.</summary>
    public Outcome? Outcome { get; init; }

    public IReadOnlyList<OutcomeFlag> Flags { get; init; } = [];

    public bool Expired { get; init; }

    /// <summary>Fingerprints of the outcomes that were replaced, so that a slow retry cannot undo a correction.</summary>
    public IReadOnlyList<long> Replaced { get; init; } = [];

    /// <summary>Rebuilds a record from the events that carry its <see cref="CampaignEvent.DecisionId"/>, oldest first.</summary>
    public static DecisionRecord? Fold(IEnumerable<CampaignEvent> events, Terms terms) =>
        events.Aggregate((DecisionRecord?)null, (record, happened) => happened switch
        {
            Decided decided => new DecisionRecord(decided.Decision),
            Satchel.Expired => record! with { Expired = true },
            Recorded recorded => (recorded.Earlier ?? record!).With(recorded, terms),
            _ => record,
        });

    /// <summary>Whether an outcome takes the place of the one that stands.</summary>
    public bool Accepts(Outcome outcome, Terms terms)
    {
        if (Outcome is null)
        {
            return true;
        }

        if (outcome.Revision > 0 || Outcome.Revision > 0)
        {
            return outcome.Revision > (Outcome.Revision ?? 0);
        }

        long fingerprint = Fingerprint(outcome, terms);
        return fingerprint != Fingerprint(Outcome, terms) && !Replaced.Contains(fingerprint);
    }

    public DecisionRecord With(Recorded recorded, Terms terms) => this with
    {
        Outcome = recorded.Outcome,
        Flags = recorded.Flags,
        Replaced = Outcome is null ? Replaced : [.. Replaced.TakeLast(MostReplaced - 1), Fingerprint(Outcome, terms)],
    };

    /// <summary>
    /// The same for outcomes that mean the same, whatever their order, zeros and defaults. It is stored, so it never changes.
    /// </summary>
    private long Fingerprint(Outcome outcome, Terms terms)
    {
        var parts = terms.PartsOf(Decision, outcome);
        var text = new StringBuilder().Append(CultureInfo.InvariantCulture, $"{parts.Demand}");
        foreach (var part in parts.All().OrderBy(part => part.Arm, StringComparer.Ordinal))
        {
            var used = part.Used.Where(use => use.Amount > 0).OrderBy(use => use.Resource, StringComparer.Ordinal).ToArray();
            if (part.Served > 0 || part.Reward > 0 || used.Length > 0)
            {
                text.Append(CultureInfo.InvariantCulture, $"\n{part.Arm}\t{part.Served}\t{part.Reward:F12}");
                foreach (var (resource, amount) in used)
                {
                    text.Append(CultureInfo.InvariantCulture, $"\t{resource}\t{amount:F12}");
                }
            }
        }

        return BinaryPrimitives.ReadInt64LittleEndian(SHA256.HashData(Encoding.UTF8.GetBytes(text.ToString())));
    }
}
