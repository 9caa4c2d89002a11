using Satchel.Features;
using Satchel.Numerics;
using Satchel.Policies;

namespace Satchel.Learning;

/// <summary>
/// Turns decisions and outcomes into evidence, and into lessons for the policy. Whatever goes in can be taken out.
/// </summary>
internal sealed class Learner
{
    private static readonly Outcome Nothing = new() { Reward = 0 };

    private readonly Eras _eras;
    private readonly Ripening _ripening;
    private readonly bool _pluggedIn;
    private long[] _forgottenBefore = [];
    private int[] _changedAt = [];
    private Terms _terms;
    private double[] _totals = [];

    public Learner(Terms terms, Ledger ledger, Func<IPolicy>? createPolicy)
    {
        _terms = terms;
        _eras = new Eras(terms);
        _ripening = new Ripening((decision, outcome) => Teach(decision, outcome, LessonKind.New));
        _pluggedIn = createPolicy is not null;
        Policy = createPolicy?.Invoke() ?? PolicyCatalog.Create(terms.Spec.Policy);
        Situation = new Situation(terms, ledger, Evidence);
        Fit(terms);
        AmendFeatures(period: 0);
    }

    public IPolicy Policy { get; private set; }

    public Evidence Evidence { get; } = new();

    public Situation Situation { get; }

    /// <summary>Null unless the campaign has features, and leaves them to the default policy.</summary>
    public FeatureLearner? Features { get; private set; }

    /// <summary>Whether a closed decision's outcome has yet to be learnt.</summary>
    public bool IsRipening(string id) => _ripening.Holds(id);

    public void Amend(Terms terms, long sequence, int period)
    {
        if (!_pluggedIn && terms.Spec.Policy != _terms.Spec.Policy)
        {
            Policy = PolicyCatalog.Create(terms.Spec.Policy);
        }

        _eras.Amend(terms, sequence, period);
        Fit(terms);
        AmendFeatures(period);
    }

    /// <summary>Drops an arm's evidence. Decisions from before this event teach it nothing more.</summary>
    public void Forget(int arm, int period, long sequence)
    {
        (_changedAt[arm], _forgottenBefore[arm]) = (period, sequence);
        Evidence.Clear(arm);
        Features?.Model.Forget(arm, sequence, period);
    }

    /// <summary>The period of the arm's latest change, if it has had one.</summary>
    public int? ChangedAt(int arm) =>
        (Features?.Model.Arms[arm].ChangedAt ?? _changedAt[arm]) is > 0 and var period ? period : null;

    public void LearnPrior(IReadOnlyList<ArmOutcome> rows)
    {
        foreach (var row in rows)
        {
            int arm = _terms.IndexOfArm(row.Arm);
            Clip(new OutcomePart(row.Arm, row.Served, row.Reward, row.Used), _terms.Max[arm]);
            Evidence.Add(arm, 1, row.Served, _totals, _terms.Max[arm], age: 0);
            Features?.Teach(LessonKind.New, new Example(row.Features, Sequence: 0, arm, row.Served, Age: 0), _totals, period: 0);
        }

        Features?.Model.Fit();
    }

    /// <summary>Notes a decision that has opened.</summary>
    public void Await(Decision decision)
    {
        CountAwaited(decision, 1);
        Features?.Note(decision.Features);
        if (_terms.PerRequest)
        {
            _ripening.Join(_terms.IndexOfArm(decision.Arm!), decision);
        }
    }

    /// <summary>Notes a <c>none</c>. Per request it is a unit of demand gone by, which some policies learn from.</summary>
    public void Decline(Decision decision)
    {
        Features?.Note(decision.Features);
        if (_terms.PerRequest)
        {
            Teach(decision, Nothing, LessonKind.New);
        }
    }

    /// <summary>Notes a decision that has closed, with its outcome or, if that is null, by expiry.</summary>
    public void Close(Decision decision, Outcome? outcome)
    {
        outcome ??= AssumedAtExpiry(decision);
        CountAwaited(decision, -1);
        CountServed(decision, outcome, 1);
        if (_terms.PerRequest)
        {
            _ripening.Close(_terms.IndexOfArm(decision.Arm!), decision, outcome);
        }
        else
        {
            Teach(decision, outcome, LessonKind.New);
        }
    }

    /// <summary>Puts an outcome in the place of whatever a closed decision had taught.</summary>
    public void Replace(DecisionRecord record, Outcome outcome)
    {
        var decision = record.Decision;
        var earlier = record.Outcome ?? (record.Expired ? AssumedAtExpiry(decision) : null);
        CountServed(decision, earlier, -1);
        CountServed(decision, outcome, 1);
        if (!_terms.PerRequest || (decision.Reason is null && !_ripening.TryReplace(decision, outcome)))
        {
            Teach(decision, earlier, LessonKind.Withdrawn);
            Teach(decision, outcome, earlier is null ? LessonKind.New : LessonKind.Corrected);
        }
    }

    public void Save(BinaryWriter writer)
    {
        _eras.Save(writer);
        writer.WriteArray<int>(_changedAt);
        writer.WriteArray<long>(_forgottenBefore);
        Evidence.Save(writer);
        _ripening.Save(writer);
        (Policy as IStatefulPolicy)?.Save(writer);
        Features?.Save(writer);
    }

    public void Restore(BinaryReader reader, OpenDecisions open)
    {
        _eras.Restore(reader);
        (_changedAt, _forgottenBefore) = (reader.ReadArray<int>(), reader.ReadArray<long>());
        Evidence.Restore(reader);
        _ripening.Restore(reader, open);
        (Policy as IStatefulPolicy)?.Restore(reader);
        Features?.Restore(reader);
        Fit(_terms);
    }

    private void AmendFeatures(int period)
    {
        Features?.Amend(_terms);
        if (_terms.Features.Length > 0 && !_pluggedIn)
        {
            Features ??= new FeatureLearner(_terms, Evidence, _eras.Current.AgeAt(period));
        }
    }

    private void Fit(Terms terms)
    {
        _terms = terms;
        _totals = new double[terms.Entries];
        Array.Resize(ref _changedAt, terms.Arms.Length);
        Array.Resize(ref _forgottenBefore, terms.Arms.Length);
        Evidence.Resize(terms.Arms.Length, terms.Entries);
        Situation.Amend(terms, _eras);
    }

    private Outcome? AssumedAtExpiry(Decision decision) =>
        _terms.PerRequest && decision.Missing == MissingOutcome.Zero ? Nothing : null;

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

        var parts = new OutcomeParts(decision, outcome, _terms.PerRequest);
        for (int i = 0; i < parts.Count; i++)
        {
            var part = parts[i];
            if (_terms.IndexOfArm(part.Arm) is not Terms.None and var arm)
            {
                Evidence.CountServed(arm, sign * part.Served);
            }
        }
    }

    private void Teach(Decision decision, Outcome? outcome, LessonKind kind)
    {
        if (outcome is null || decision.Reason is NoneReason.NotStarted or NoneReason.Finished)
        {
            return;
        }

        Situation.Recall(decision.Period);
        var era = _eras.At(decision.Sequence);
        var parts = new OutcomeParts(decision, outcome, _terms.PerRequest);
        for (int i = 0; i < parts.Count; i++)
        {
            var part = parts[i];
            int arm = _terms.IndexOfArm(part.Arm);
            double[] max = arm == Terms.None || arm >= era.Max.Length ? [] : era.Max[arm];
            Clip(part, max);

            // The policy hears first, so that it sees the evidence as its choice saw it.
            double demand = parts.Count == 1 ? parts.Demand ?? part.Served : part.Served;
            int index = arm == Terms.None ? _terms.Arms.Length : arm;
            var lesson = new Lesson(kind, decision, index, demand, part.Served, _totals) { PeriodDemand = parts.Demand };
            Policy.Learn(Situation, lesson);
            if (max.Length > 0 && part.Served > 0 && decision.Sequence > _forgottenBefore[arm])
            {
                Evidence.Add(arm, kind == LessonKind.Withdrawn ? -1 : 1, part.Served, _totals, max, era.AgeAt(decision.Period));
                var example = new Example(decision.Features, decision.Sequence, arm, part.Served, era.AgeAt(decision.Period));
                Features?.Teach(kind, example, _totals, decision.Period);
            }
        }
    }

    private void Clip(in OutcomePart part, double[] max)
    {
        Array.Clear(_totals);
        _totals[0] = (double)part.Reward;
        foreach (var (resource, amount) in part.Used.Items)
        {
            _totals[_terms.IndexOfResource(resource) + 1] = (double)amount;
        }

        for (int entry = 0; entry < _totals.Length; entry++)
        {
            _totals[entry] = entry < max.Length ? Math.Min(_totals[entry], max[entry] * part.Served) : 0;
        }
    }
}
