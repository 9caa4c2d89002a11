using Satchel.Features;
using Satchel.Numerics;
using Satchel.Policies;

namespace Satchel.Learning;

/// <summary>
/// Turns decisions and outcomes into evidence, and into lessons for the policy. Whatever goes in can be taken out.
/// </summary>
internal sealed class Learner
{
    private readonly Eras _eras;
    private readonly bool _pluggedIn;

    // Requests are learnt from in the order of their decisions. Periods need no such line, and have null.
    private readonly Ripening? _ripening;
    private readonly AwaitedRewards _rewards;
    private long[] _forgottenBefore = [];
    private Terms _terms;

    // By entry, of the part in hand: its totals, and the arm's max where the total is known, else 0.
    private double[] _totals = [], _knownMax = [];

    public Learner(Terms terms, Ledger ledger, IDemandBook demand, Func<IPolicy>? createPolicy)
    {
        _terms = terms;
        _eras = new Eras(terms);
        _rewards = new AwaitedRewards(Teach, Limits.AwaitedRewards);
        _ripening = terms.PerRequest ? new Ripening(_rewards.Join) : null;
        _pluggedIn = createPolicy is not null;
        Policy = createPolicy?.Invoke() ?? PolicyCatalog.Create(terms.Spec.Policy);
        Chronicle = new Chronicle(terms);
        Situation = new Situation(terms, ledger, demand, Evidence, Chronicle);
        Amend(terms, sequence: 0, period: 0);
    }

    public IPolicy Policy { get; private set; }

    public Evidence Evidence { get; } = new();

    public Chronicle Chronicle { get; }

    public Situation Situation { get; }

    /// <summary>Null unless the campaign has features, and leaves them to the default policy.</summary>
    public FeatureLearner? Features { get; private set; }

    /// <summary>When the next reward that is awaited will be taken as zero.</summary>
    public DateTimeOffset? NextLapse => _rewards.FirstDue;

    /// <summary>Whether a closed decision's outcome has yet to be learnt.</summary>
    public bool IsRipening(string id) => _ripening?.Holds(id) == true || _rewards.Holds(id);

    public void Amend(Terms terms, long sequence, int period)
    {
        if (!_pluggedIn && terms.Spec.Policy != _terms.Spec.Policy)
        {
            Policy = PolicyCatalog.Create(terms.Spec.Policy);
        }

        // What has been learnt is measured from the min as it was.
        foreach (var (arm, rise) in _terms.Min.Zip(terms.Min, (old, min) => old - min).Index().Where(each => each.Item != 0))
        {
            Evidence.RaiseRewards(arm, rise);
            Chronicle.HistoryOf(arm).RaiseRewards(rise);
        }

        _eras.Amend(terms, sequence, period);
        Fit(terms);
        Chronicle.Amend(terms, _eras.Current.Epochs);
        Features?.Amend(terms);
        if (terms.Features.Length > 0 && !_pluggedIn)
        {
            Features ??= new FeatureLearner(terms, Evidence, _eras.Current.AgeAt(period));
        }
    }

    /// <summary>Drops an arm's evidence. Decisions from before this event teach it nothing more.</summary>
    public void Forget(int arm, int period, long sequence)
    {
        _forgottenBefore[arm] = sequence;
        Evidence.Clear(arm);
        Chronicle.Forget(arm, period);
        Features?.Forget(arm, sequence, period);
    }

    /// <summary>The period of the arm's latest change, if it has had one.</summary>
    public int? ChangedAt(int arm) =>
        (Features?.Model.Arms[arm].ChangedAt ?? Chronicle.ChangedAt(arm)) is > 0 and var period ? period : null;

    /// <summary>
    /// Whether outcomes have been surprising since this was last asked, so that the plan in force is out of date.
    /// </summary>
    public bool TakeNews()
    {
        // With features, an arm's plain mean moves whenever its audience does.
        bool surprising = Chronicle.TakeNews();
        return Features?.EndEvent() ?? surprising;
    }

    public void LearnPrior(IReadOnlyList<ArmOutcome> rows)
    {
        foreach (var row in rows)
        {
            int arm = _terms.IndexOfArm(row.Arm);
            var part = new OutcomePart(row.Arm, row.Served, row.Reward, row.Used);
            Clip(part, _terms.Range[arm], _terms.Min[arm]);
            var example = new Example(row.Features, Sequence: 0, arm, row.Served, Age: 0);
            Add(LessonKind.New, example, _terms.Range[arm], new Known(Reward: true, Use: true), default);
            Features?.EndEvent();
        }

        Chronicle.Refit();
        Features?.Model.Fit();
    }

    /// <summary>Notes a decision that has opened.</summary>
    public void Await(Decision decision)
    {
        CountAwaited(decision, 1);
        Features?.Note(decision.Features);
        _ripening?.Join(_terms.IndexOfArm(decision.Arm!), decision);
    }

    /// <summary>Notes a <c>none</c>. Per request it is a unit of demand gone by, which some policies learn from.</summary>
    public void Decline(Decision decision)
    {
        Features?.Note(decision.Features);
        if (_ripening is not null)
        {
            Teach(decision, null, Observation.Nothing);
        }
    }

    /// <summary>Notes a decision that has closed, by an outcome or by expiry.</summary>
    public void Close(DecisionRecord record)
    {
        var (decision, observation) = (record.Decision, Observation.Of(record, _terms.PerRequest));
        CountAwaited(decision, -1);
        CountServed(decision, observation?.Outcome, 1);
        if (_ripening is not null)
        {
            _ripening.Close(_terms.IndexOfArm(decision.Arm!), decision, observation);
        }
        else
        {
            _rewards.Join(decision, observation);
        }

        Chronicle.Refit();
    }

    /// <summary>Puts a closed decision's new outcome in the place of whatever it had taught.</summary>
    public void Replace(DecisionRecord before, DecisionRecord after)
    {
        var decision = after.Decision;
        var (earlier, later) = (Observation.Of(before, _terms.PerRequest), Observation.Of(after, _terms.PerRequest)!.Value);
        CountServed(decision, earlier?.Outcome, -1);
        CountServed(decision, later.Outcome, 1);
        if (earlier == later || (_ripening is not null && (decision.Reason is not null || _ripening.TryReplace(decision, later))))
        {
            return;
        }

        if (!_rewards.TryReplace(decision, later))
        {
            Teach(decision, earlier, later);
        }

        Chronicle.Refit();
    }

    /// <summary>Takes the rewards that were due by now as zero.</summary>
    public void Lapse(DateTimeOffset now)
    {
        _rewards.Lapse(now);
        Chronicle.Refit();
    }

    public void Save(BinaryWriter writer)
    {
        _eras.Save(writer);
        writer.WriteArray<long>(_forgottenBefore);
        Evidence.Save(writer);
        Chronicle.Save(writer);
        _ripening?.Save(writer);
        _rewards.Save(writer);
        (Policy as IStatefulPolicy)?.Save(writer);
        Features?.Save(writer);
    }

    public void Restore(BinaryReader reader, OpenDecisions open)
    {
        _eras.Restore(reader);
        _forgottenBefore = reader.ReadArray<long>();
        Evidence.Restore(reader);
        Chronicle.Restore(reader, _eras.Current.Epochs);
        _ripening?.Restore(reader, open);
        _rewards.Restore(reader);
        (Policy as IStatefulPolicy)?.Restore(reader);
        Features?.Restore(reader);
        Fit(_terms);
    }

    private void Fit(Terms terms)
    {
        _terms = terms;
        (_totals, _knownMax) = (new double[terms.Entries], new double[terms.Entries]);
        Array.Resize(ref _forgottenBefore, terms.Arms.Length);
        Evidence.Resize(terms.Arms.Length, terms.Entries);
        Situation.Amend(terms, _eras);
    }

    private void CountAwaited(Decision decision, int sign)
    {
        if (decision.Shares is null)
        {
            Evidence.CountAwaited(_terms.IndexOfArm(decision.Arm!), sign, decision.Units);
            return;
        }

        foreach (var (arm, share) in decision.Shares.Where(share => share.Key != Arm.None))
        {
            Evidence.CountAwaited(_terms.IndexOfArm(arm), sign, share * decision.Units);
        }
    }

    private void CountServed(Decision decision, Outcome? outcome, int sign)
    {
        if (outcome is null)
        {
            return;
        }

        var parts = _terms.PartsOf(decision, outcome);
        for (int i = 0; i < parts.Count; i++)
        {
            var part = parts[i];
            if (_terms.IndexOfArm(part.Arm) is not Terms.None and var arm)
            {
                Evidence.CountServed(arm, sign * part.Served);
            }
        }
    }

    /// <summary>Puts one observation of a decision in the place of another. Either may be missing.</summary>
    private void Teach(Decision decision, Observation? earlier, Observation? later)
    {
        if (later is not { } taught || decision.Reason is NoneReason.NotStarted or NoneReason.Finished)
        {
            return;
        }

        bool heard = earlier is { } withdrawn && Teach(decision, withdrawn, LessonKind.Withdrawn, LessonKind.Withdrawn);
        var kind = earlier is null ? LessonKind.New : LessonKind.Corrected;
        Teach(decision, taught, kind, toPolicy: heard ? kind : LessonKind.New);
    }

    /// <summary>
    /// The means take whatever is known. A policy would read the rest as 0, so it hears only of outcomes that are whole; but
    /// OA-UCB reads no totals, and needs a step for every decision.
    /// </summary>
    /// <returns>Whether the policy heard of it.</returns>
    private bool Teach(Decision decision, Observation observation, LessonKind kind, LessonKind toPolicy)
    {
        Situation.Recall(decision.Period);
        var era = _eras.At(decision.Sequence);
        var moment = Chronicle.Reach(decision, era.AgeAt(decision.Period));
        var parts = _terms.PartsOf(decision, observation.Outcome);
        bool hears = (observation.HasUse && observation.KnowsReward(decision, parts.IsRated)) || Policy is OaUcb;
        for (int i = 0; i < parts.Count; i++)
        {
            var part = parts[i];
            int arm = _terms.IndexOfArm(part.Arm);
            double[] max = arm == Terms.None || arm >= era.Max.Length ? [] : era.Max[arm];
            Clip(part, max, max.Length > 0 ? era.Min[arm] : 0);
            if (hears)
            {
                // The policy hears first, so that it sees the evidence as its choice saw it.
                double demand = parts.Count == 1 ? parts.Demand ?? part.Served : part.Served;
                int index = arm == Terms.None ? _terms.Arms.Length : arm;
                var lesson = new Lesson(toPolicy, decision, index, demand, part.Served, _totals) { PeriodDemand = parts.Demand };
                Policy.Learn(Situation, lesson);
            }

            if (max.Length > 0 && part.Served > 0 && decision.Sequence > _forgottenBefore[arm])
            {
                var example = new Example(decision.Features, decision.Sequence, arm, part.Served, moment.Age);
                var known = new Known(observation.KnowsReward(decision, part.IsRated), observation.HasUse);
                Add(kind, example, max, known, moment with { Epoch = era.Epochs[arm] });
            }

            if (max.Length > 0 && !_terms.PerRequest && !observation.KnowsReward(decision, part.IsRated))
            {
                // A period's trial is not over until its reward has come.
                Evidence.CountAwaited(arm, kind == LessonKind.Withdrawn ? -1 : 1, units: 0);
            }
        }

        return hears;
    }

    /// <summary>Adds the totals in hand to the evidence, or takes them out. An entry counts only if its max is above 0.</summary>
    private void Add(LessonKind kind, in Example example, double[] max, Known known, in Moment moment)
    {
        _totals[0] -= _terms.Min[example.Arm] * example.Units;
        ReadOnlySpan<double> counted = known.IsAll ? max : _knownMax.AsSpan(0, max.Length);
        for (int entry = 0; !known.IsAll && entry < max.Length; entry++)
        {
            (_knownMax[entry], _totals[entry]) = known.Has(entry) ? (max[entry], _totals[entry]) : (0, 0);
        }

        int sign = kind == LessonKind.Withdrawn ? -1 : 1;
        Evidence.Add(example.Arm, sign, example.Units, _totals, counted, moment.Age, known.IsAll);
        Chronicle.Add(example.Arm, sign, example.Units, _totals, counted, moment);
        Features?.Teach(kind, example, _totals, known, moment.Period);
    }

    private void Clip(in OutcomePart part, double[] max, double min)
    {
        Array.Clear(_totals);
        _totals[0] = Math.Max((double)part.Reward, min * part.Served);
        foreach (var (resource, amount) in part.Used.Items)
        {
            _totals[_terms.IndexOfResource(resource) + 1] = (double)amount;
        }

        for (int entry = 0; entry < _totals.Length; entry++)
        {
            double most = entry < max.Length ? max[entry] + (entry == 0 ? min : 0) : 0;
            _totals[entry] = Math.Min(_totals[entry], most * part.Served);
        }
    }
}
