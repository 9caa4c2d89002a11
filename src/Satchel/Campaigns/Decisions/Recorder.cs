namespace Satchel;

/// <summary>The commands to record an outcome, whole or in parts: what is refused, what is a repeat, and what is news.</summary>
internal sealed class Recorder(CampaignState state)
{
    private Terms Terms => state.Terms;

    public DecisionRecord Find(string id) => state.Find(id) ?? throw new SatchelException(
        Refusal.NotFound, "id", $"The campaign '{Terms.Spec.Name}' has no decision '{Check.Printable(id)}'.");

    public Receipt Record(DateTimeOffset now, string id, Outcome outcome)
    {
        var record = Find(id);
        OutcomeRules.CheckWhole(Terms, record.Decision, outcome);
        var flags = OutcomeRules.Review(Terms, record.Decision, outcome, IsLate(record, bringsReward: true, now));
        if (!record.Accepts(outcome, Terms))
        {
            bool isOrdered = outcome.Revision > 0 || record.Revision > 0;
            bool isRepeat = record.Has(outcome, Terms) && !record.AwaitsUse;
            var receipt = isOrdered || isRepeat ? Unchanged(record) : Doubt(record, now);
            return receipt with { StandingRevision = isRepeat ? null : record.Revision };
        }

        bool drops = record.Outcome is { } standing
            && OutcomeRules.DropsUse(Terms.PartsOf(record.Decision, standing), Terms.PartsOf(record.Decision, outcome));
        return Emit(record, outcome, drops ? [.. flags, OutcomeFlag.DroppedUse] : flags, part: null, now);
    }

    public Receipt Record(DateTimeOffset now, PartRequest part)
    {
        var record = Find(part.Id);
        OutcomeRules.CheckPart(Terms, record.Decision, part);
        var merge = new PartMerge(record, part, record.HasSeen(Fingerprints.Of(part)));
        if (record.Outcome is not null && record.Replaced.Contains(record.FingerprintOf(merge.Outcome, Terms)))
        {
            merge = new PartMerge(record, part, isRepeat: true);
        }

        bool awaitsUse = merge.State.AwaitsUse;
        bool fails = merge.State.Failed && !record.HasFailed;
        var outcome = fails && RatesFailure(record.Decision) ? merge.Outcome with { Reward = 0 } : merge.Outcome;
        var flags = OutcomeRules.Review(Terms, record.Decision, outcome, IsLate(record, part.NamesReward, now), awaitsUse);
        long? standing = merge.IsOutranked || merge.IsDoubted ? record.Revision : null;
        if (!merge.IsRevised && !fails && awaitsUse == record.AwaitsUse && record.Has(outcome, Terms))
        {
            return (merge.IsDoubted ? Doubt(record, now) : Unchanged(record)) with { StandingRevision = standing };
        }

        // A doubt about the use is not settled by a rating.
        var kept = record.Flags.Where(flag => flag is OutcomeFlag.DroppedUse ? !part.NamesUse
            : flag is OutcomeFlag.NeedsRevision && !merge.IsRevised);
        return Emit(record, outcome, [.. flags, .. kept], merge.State, now) with { StandingRevision = standing };
    }

    /// <summary>The answer is stored as the event's reward, so replay and exports need no rule of their own.</summary>
    private bool RatesFailure(Decision decision) =>
        !Terms.PerRequest
        || decision.MissingReward == MissingReward.Zero
        || state.Failures.RatesNext(Terms.IndexOfArm(decision.Arm!));

    private static Receipt Unchanged(DecisionRecord record) => new(Applied: false, record.Flags);

    private static bool IsLate(DecisionRecord record, bool bringsReward, DateTimeOffset now) =>
        record.Expired
        || record.Flags.Contains(OutcomeFlag.Late)
        || (bringsReward && record.Decision.RewardDue <= now && !record.IsRated);

    /// <summary>
    /// A slow retry and a correction back to an earlier value look alike. The outcome stays as it is, and gets a flag, once.
    /// </summary>
    private Receipt Doubt(DecisionRecord record, DateTimeOffset now) => record.Flags.Contains(OutcomeFlag.NeedsRevision)
        ? Unchanged(record)
        : Emit(record, record.Outcome!, [.. record.Flags, OutcomeFlag.NeedsRevision], record.Part, now) with { Applied = false };

    private Receipt Emit(
        DecisionRecord record, Outcome outcome, IReadOnlyList<OutcomeFlag> flags, PartState? part, DateTimeOffset now)
    {
        bool wasDown = IsDownAndSeldomRated(record.Decision);
        state.Emit(new Recorded(record.Decision.Id, outcome, flags, record.IsUntouched ? null : record) { Part = part }, now);
        if (wasDown && record.AwaitsUse && !IsDownAndSeldomRated(record.Decision))
        {
            // The few calls that check on it would seldom be rated, and so could not outweigh the outage's zeros.
            state.Emit(new Forgot(record.Decision.Arm!, Math.Clamp(state.LatestPeriod, 1, Terms.Spec.Periods)), now);
        }

        return new Receipt(Applied: true, flags);
    }

    private bool IsDownAndSeldomRated(Decision decision) =>
        Terms.PerRequest
        && decision is { Reason: null, MissingReward: MissingReward.Unknown }
        && state.Failures.IsDownAndSeldomRated(Terms.IndexOfArm(decision.Arm!));
}
