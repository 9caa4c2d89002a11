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
    private readonly bool _pluggedIn;

    // Requests are learnt from in the order of their decisions. Periods need no such line, and have null.
    private readonly Ripening? _ripening;
    private long[] _forgottenBefore = [];
    private Terms _terms;
    private double[] _totals = [];

    public Learner(Terms terms, Ledger ledger, IDemandBook demand, Func<IPolicy>? createPolicy)
    {
        _terms = terms;
        _eras = new Eras(terms);
        _ripening = terms.PerRequest ? new Ripening((decision, outcome) => Teach(decision, outcome, LessonKind.New)) : null;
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

    /// <summary>Whether a closed decision's outcome has yet to be learnt.</summary>
    public bool IsRipening(string id) => _ripening?.Holds(id) ?? false;

    public void Amend(Terms terms, long sequence, int period)
    {
        if (!_pluggedIn && terms.Spec.Policy != _terms.Spec.Policy)
        {
            Policy = PolicyCatalog.Create(terms.Spec.Policy);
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
            Clip(new OutcomePart(row.Arm, row.Served, row.Reward, row.Used), _terms.Max[arm]);
            Evidence.Add(arm, 1, row.Served, _totals, _terms.Max[arm], age: 0);
            Chronicle.Add(arm, 1, row.Served, _totals, _terms.Max[arm], default);
            Features?.Teach(LessonKind.New, new Example(row.Features, Sequence: 0, arm, row.Served, Age: 0), _totals, period: 0);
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
            Teach(decision, Nothing, LessonKind.New);
        }
    }

    /// <summary>Notes a decision that has closed, with its outcome or, if that is null, by expiry.</summary>
    public void Close(Decision decision, Outcome? outcome)
    {
        outcome ??= AssumedAtExpiry(decision);
        CountAwaited(decision, -1);
        CountServed(decision, outcome, 1);
        if (_ripening is not null)
        {
            _ripening.Close(_terms.IndexOfArm(decision.Arm!), decision, outcome);
        }
        else
        {
            Teach(decision, outcome, LessonKind.New);
        }

        Chronicle.Refit();
    }

    /// <summary>Puts an outcome in the place of whatever a closed decision had taught.</summary>
    public void Replace(DecisionRecord record, Outcome outcome)
    {
        var decision = record.Decision;
        var earlier = record.Outcome ?? (record.Expired ? AssumedAtExpiry(decision) : null);
        CountServed(decision, earlier, -1);
        CountServed(decision, outcome, 1);
        if (_ripening is null || (decision.Reason is null && !_ripening.TryReplace(decision, outcome)))
        {
            Teach(decision, earlier, LessonKind.Withdrawn);
            Teach(decision, outcome, earlier is null ? LessonKind.New : LessonKind.Corrected);
            Chronicle.Refit();
        }
    }

    public void Save(BinaryWriter writer)
    {
        _eras.Save(writer);
        writer.WriteArray<long>(_forgottenBefore);
        Evidence.Save(writer);
        Chronicle.Save(writer);
        _ripening?.Save(writer);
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
        (Policy as IStatefulPolicy)?.Restore(reader);
        Features?.Restore(reader);
        Fit(_terms);
    }

    private void Fit(Terms terms)
    {
        _terms = terms;
        _totals = new double[terms.Entries];
        Array.Resize(ref _forgottenBefore, terms.Arms.Length);
        Evidence.Resize(terms.Arms.Length, terms.Entries);
        Situation.Amend(terms, _eras);
    }

    private Outcome? AssumedAtExpiry(Decision decision) =>
        _ripening is not null && decision.Missing == MissingOutcome.Zero ? Nothing : null;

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

    private void Teach(Decision decision, Outcome? outcome, LessonKind kind)
    {
        if (outcome is null || decision.Reason is NoneReason.NotStarted or NoneReason.Finished)
        {
            return;
        }

        Situation.Recall(decision.Period);
        var era = _eras.At(decision.Sequence);
        var moment = Chronicle.Reach(decision, era.AgeAt(decision.Period));
        var parts = _terms.PartsOf(decision, outcome);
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
                int sign = kind == LessonKind.Withdrawn ? -1 : 1;
                Evidence.Add(arm, sign, part.Served, _totals, max, moment.Age);
                Chronicle.Add(arm, sign, part.Served, _totals, max, moment with { Epoch = era.Epochs[arm] });
                var example = new Example(decision.Features, decision.Sequence, arm, part.Served, moment.Age);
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
