using System.Numerics;

namespace Satchel;

/// <summary>Lays one part over a decision's outcome so far, total by total.</summary>
internal sealed class PartMerge
{
    private readonly PartRequest _part;
    private readonly Outcome _standing;
    private readonly bool _isRepeat;
    private readonly Dictionary<string, long> _revisions;

    /// <param name="record">The decision as it stands.</param>
    /// <param name="part">The new part.</param>
    /// <param name="isRepeat">Whether it may be a slow retry, which can fill a gap but must not undo a correction.</param>
    public PartMerge(DecisionRecord record, PartRequest part, bool isRepeat)
    {
        (_part, _standing, _isRepeat) = (part, record.Outcome ?? new Outcome(), isRepeat);
        _revisions = record.Part?.Revisions.ToDictionary() ?? [];
        Outcome = _standing with
        {
            Demand = Take("demand", _standing.Demand, part.Demand),
            Served = Take("served", _standing.Served, part.Served),
            Reward = Take("reward", _standing.Reward, part.Reward),
            Used = Take("used", _standing.Used, part.Used),
            Arms = part.Arms is { } arms ? Take(_standing.Arms ?? [], arms) : _standing.Arms,
        };

        // A reward that comes before any use, or after expiry, says nothing of the use. A repeat says nothing new.
        bool ends = part.NamesUse || record.Decision.Allowance.Count == 0 || (record.HasUse && !record.Expired && !isRepeat);
        State = new PartState(record.AwaitsUse && (part.More || !ends), Fingerprints.Of(part), _revisions)
        {
            // A rating that came before the failure stands.
            Failed = record.HasFailed || (part.Failed && !OutcomeParts.IsRatedIn(record.Decision, Outcome)),
        };
    }

    public Outcome Outcome { get; }

    public PartState State { get; }

    /// <summary>Whether the part's revision is the highest that one of its totals has had.</summary>
    public bool IsRevised { get; private set; }

    /// <summary>Whether a total kept its value only because the part may be a retry.</summary>
    public bool IsDoubted { get; private set; }

    /// <summary>Whether a total kept another value because its revision is above the part's.</summary>
    public bool IsOutranked { get; private set; }

    private ArmOutcome[] Take(IReadOnlyList<ArmOutcome> standing, IReadOnlyList<ArmPart> parts)
    {
        var arms = new OrderedDictionary<string, ArmOutcome>(standing.Select(arm => KeyValuePair.Create(arm.Arm, arm)));
        foreach (var part in parts)
        {
            var (own, field) = (arms.GetValueOrDefault(part.Arm), $"arms.{part.Arm}");
            arms[part.Arm] = ArmOutcome.SoFar(
                part.Arm,
                Take($"{field}.served", own is { Served: > 0 } ? own.Served : null, part.Served) ?? 0,
                Take($"{field}.reward", own is { IsRated: true } ? own.Reward : null, part.Reward),
                Take($"{field}.used", own?.Used ?? [], part.Used));
        }

        return [.. arms.Values];
    }

    private Amounts Take(string field, Amounts standing, Amounts? given)
    {
        List<(string, decimal)> all = [.. standing];
        foreach (var (resource, amount) in given ?? [])
        {
            int index = standing.IndexOf(resource);
            decimal? taken = Take<decimal>($"{field}.{resource}", index < 0 ? null : standing[resource], amount);
            if (index >= 0)
            {
                all[index] = (resource, taken!.Value);
            }
            else if (taken is { } added)
            {
                all.Add((resource, added));
            }
        }

        return [.. all];
    }

    private T? Take<T>(string field, T? standing, T? given)
        where T : struct, INumber<T>
    {
        long revision = _part.Revision ?? 0, highest = _revisions.GetValueOrDefault(field, _standing.Revision ?? 0);
        if (given is not { } value || revision < highest)
        {
            IsOutranked |= given is not null && given != standing;
            return standing;
        }

        if (revision > highest)
        {
            (_revisions[field], IsRevised) = (revision, true);
            return value;
        }

        if (standing is not { } before || before == value)
        {
            return value;
        }

        // Of two running totals the larger is the later, whichever came first.
        bool isStale = _part.More && T.Abs(value) < T.Abs(before);
        IsDoubted |= _isRepeat && !_part.More;
        return isStale || _isRepeat ? before : value;
    }
}
