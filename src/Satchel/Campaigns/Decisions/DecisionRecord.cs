namespace Satchel;

/// <summary>
/// All that has happened to one decision. A campaign needs it back for a repeat or a correction of a closed one.
/// </summary>
internal sealed record DecisionRecord(Decision Decision)
{
    // A retry that is slower than this many corrections of one decision is not worth the space.
    private const int MostReplaced = 256;

    /// <summary>The outcome that stands, or its parts so far.</summary>
    public Outcome? Outcome { get; init; }

    /// <summary>Null unless the latest report was a part.</summary>
    public PartState? Part { get; init; }

    public IReadOnlyList<OutcomeFlag> Flags { get; init; } = [];

    public bool Expired { get; init; }

    /// <summary>Fingerprints of earlier outcomes and parts, so that a slow retry cannot undo a correction.</summary>
    public IReadOnlyList<long> Replaced { get; init; } = [];

    /// <summary>Whether its use has yet to be settled by a report.</summary>
    public bool AwaitsUse => Outcome is null ? Decision.Reason is null : Part is { AwaitsUse: true };

    public bool IsOpen => AwaitsUse && !Expired;

    /// <summary>Whether it is open, and nothing has been reported.</summary>
    public bool IsUntouched => Outcome is null && IsOpen;

    public bool HasUse =>
        Outcome is { } outcome && (outcome.Used.Count > 0 || outcome.Arms?.Any(arm => arm.Used.Count > 0) == true);

    /// <summary>Whether every reward has come.</summary>
    public bool IsRated => Outcome is { } outcome && OutcomeParts.IsRatedIn(Decision, outcome);

    public bool HasFailed => Part is { Failed: true };

    /// <summary>The highest revision of the outcome or of any of its totals.</summary>
    public long Revision => Math.Max(Outcome?.Revision ?? 0, Part?.Revisions.Values.DefaultIfEmpty().Max() ?? 0);

    /// <summary>What the ledger holds for it.</summary>
    public Amounts Held => IsOpen ? Unused(Decision.Held) : [];

    /// <summary>What expiry took it to have used, beyond what was reported.</summary>
    public Amounts Assumed => Expired && AwaitsUse && Decision.Missing == MissingOutcome.Spent ? Unused(Decision.Allowance) : [];

    /// <summary>Rebuilds a record from the events that carry its <see cref="CampaignEvent.DecisionId"/>, oldest first.</summary>
    public static DecisionRecord? Fold(IEnumerable<CampaignEvent> events, Terms terms) =>
        events.Aggregate((DecisionRecord?)null, (record, happened) => happened switch
        {
            Decided decided => new DecisionRecord(decided.Decision),
            Satchel.Expired => (happened.Earlier ?? record!) with { Expired = true },
            Recorded recorded => (recorded.Earlier ?? record!).With(recorded, terms),
            _ => record,
        });

    /// <summary>Whether a whole outcome takes the place of the one that stands.</summary>
    public bool Accepts(Outcome outcome, Terms terms) => Outcome is null || (outcome.Revision > 0 || Revision > 0
        ? outcome.Revision > Revision
        : AwaitsUse || (!Has(outcome, terms) && !Replaced.Contains(FingerprintOf(outcome, terms))));

    /// <summary>Whether these totals are the ones that stand.</summary>
    public bool Has(Outcome outcome, Terms terms) =>
        Outcome is not null
        && FingerprintOf(Outcome, terms) == FingerprintOf(outcome, terms)
        && IsRated == OutcomeParts.IsRatedIn(Decision, outcome);

    public bool HasSeen(long part) => Part?.Fingerprint == part || Replaced.Contains(part);

    public long FingerprintOf(Outcome outcome, Terms terms) => Fingerprints.Of(terms.PartsOf(Decision, outcome));

    public DecisionRecord With(Recorded recorded, Terms terms) => this with
    {
        Outcome = recorded.Outcome,
        Flags = recorded.Flags,
        Part = recorded.Part,
        Replaced = Outcome is null ? Replaced : [.. Replaced.Union(Standing(terms)).TakeLast(MostReplaced)],
    };

    /// <summary>The reports that would give the outcome as it stands, if they came again.</summary>
    private IEnumerable<long> Standing(Terms terms)
    {
        if (Part is { } part)
        {
            yield return part.Fingerprint;
        }

        if (IsRated && !AwaitsUse)
        {
            yield return FingerprintOf(Outcome!, terms);
        }
    }

    private Amounts Unused(Amounts amounts)
    {
        if (Outcome is not { } outcome)
        {
            return amounts;
        }

        var parts = new OutcomeParts(Decision, outcome, perRequest: false);
        return new([.. amounts.Select(each => (each.Resource, Math.Max(0, each.Amount - parts.Used(each.Resource))))]);
    }
}
