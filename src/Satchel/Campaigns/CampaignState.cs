using Satchel.Baseline;
using Satchel.Learning;

namespace Satchel;

/// <summary>
/// The fold over a campaign's events. <see cref="Apply(CampaignEvent)"/> is the only way that it changes, live and in replay
/// alike.
/// </summary>
internal sealed partial class CampaignState : ICampaignState
{
    /// <summary>As long as the default timeout of a campaign with a clock.</summary>
    private const int PeriodsUntilStale = 3;

    private CampaignState(CampaignSpec spec, DateTimeOffset created, CampaignOptions options)
    {
        Options = options;
        Time = CreatedAt = created;
        Terms = new Terms(spec with { Prior = [] });
        Archive = options.Archive ?? new RecentDecisions(options.RememberedDecisions);
        Ledger = new Ledger(Terms, Terms.PeriodAt(created) ?? 1);
        Demand = DemandBook.For(Terms, created, options.Forecaster);
        Learner = new Learner(Terms, Ledger, Demand, options.Policy);
        Baseline = new BaselineBook(Terms);
    }

    public CampaignOptions Options { get; }

    public DateTimeOffset CreatedAt { get; }

    public long Sequence { get; private set; } = 1;

    public DateTimeOffset Time { get; private set; }

    public Terms Terms { get; private set; }

    public IDecisionArchive Archive { get; }

    public Ledger Ledger { get; }

    public DemandBook Demand { get; }

    public Learner Learner { get; }

    public BaselineBook Baseline { get; }

    public OpenDecisions Open { get; } = new();

    public int LatestPeriod => Demand.Periods.Latest;

    public Tally Tally { get; } = new();

    public Failures Failures { get; } = new();

    public Plan? Plan { get; private set; }

    /// <summary>How many more requests the plan may serve. News that bears on it sets this to 0.</summary>
    public int PlanLife { get; private set; }

    IDemandBook ICampaignState.Demand => Demand;

    IReadOnlyDictionary<string, Decision> ICampaignState.Open => Open.ById;

    public static CampaignState Create(CampaignSpec spec, DateTimeOffset now, CampaignOptions options)
    {
        var created = new Created(spec) { Sequence = 1, Time = now.ToUniversalTime() };
        var state = Begin(created, options);
        options.OnEvent?.Invoke(created);
        return state;
    }

    public static CampaignState Begin(CampaignEvent first, CampaignOptions options)
    {
        if (first is not Created created)
        {
            throw new InvalidDataException($"Event {first.Sequence} comes before the campaign's creation.");
        }

        var state = new CampaignState(created.Spec, created.Time, options);
        state.Learner.LearnPrior(created.Spec.Prior);
        return state;
    }

    /// <summary>The period of a caller that names none.</summary>
    public int PeriodAt(DateTimeOffset now) => Terms.PeriodAt(now) ?? Demand.CurrentPeriod;

    public int FirstPeriodToCome(DateTimeOffset now) =>
        Math.Clamp(Math.Max(PeriodAt(now), Demand.FirstIncomplete), 1, Terms.Spec.Periods + 1);

    public DecisionRecord? Find(string id) => Open.RecordOf(id) ?? Archive.Find(id);

    public IEnumerable<Decision> Stale(int period) =>
        Open.NeverExpiring.Where(open => open.Period + PeriodsUntilStale < Math.Max(period, LatestPeriod));

    public IEnumerable<(int First, int Last, decimal Used)> UseOf(int resource) =>
        Ledger.Accounts.Lines.Select(line => (line.First, line.Last, line.Used[resource]));

    public decimal? AmountIn(int period, BudgetWindow window) => Baseline.AmountIn(period, window);

    /// <summary>Numbers a new event, applies it and sends it out.</summary>
    public void Emit(CampaignEvent happened, DateTimeOffset now)
    {
        (happened.Sequence, happened.Time) = (Sequence + 1, now);
        Apply(happened);
        Options.OnEvent?.Invoke(happened);
    }

    public void Apply(CampaignEvent happened)
    {
        if (happened.Sequence != Sequence + 1 || happened is Created)
        {
            throw new InvalidDataException($"Event {happened.Sequence} of '{Terms.Spec.Name}' cannot follow event {Sequence}.");
        }

        (Sequence, Time) = (happened.Sequence, happened.Time);
        switch (happened)
        {
            case Decided decided:
                Apply(decided);
                break;
            case Recorded recorded:
                Apply(recorded);
                break;
            case Expired expired:
                Apply(expired);
                break;
            case Lapsed lapsed:
                Learner.Lapse(lapsed.Until ?? Time);
                break;
            case Planned planned:
                (Plan, PlanLife) = (planned.Plan, planned.Plan.Serves);
                break;
            case Advised advised:
                Demand.Advise(advised.Advice);
                PlanLife = 0;
                break;
            case Amended amended:
                Apply(amended);
                break;
            case Rewound:
                Rewind();
                break;
            case Forgot forgot:
                Baseline.Forget(Terms, Learner.Chronicle, Terms.IndexOfArm(forgot.Arm), forgot.Period);
                Learner.Forget(Terms.IndexOfArm(forgot.Arm), forgot.Period, Sequence);
                PlanLife = 0;
                break;
        }

        PlanLife = Learner.TakeNews() ? 0 : PlanLife;
    }

    private void Apply(Decided decided)
    {
        var decision = decided.Decision;
        Tally.Decisions += decided.Anew ? 0 : 1;
        Demand.Note(decided);
        Baseline.Note(Terms, decision);
        if (PlanLife > 0 && Terms.InHorizon(decision.Period))
        {
            PlanLife--;
        }

        if (decision.Reason is not null)
        {
            Learner.Decline(decision);
            Archive.Keep(new DecisionRecord(decision));
            return;
        }

        Open.Add(decision);
        Ledger.Hold(decision.Period, decision.Held);
        Learner.Await(decision);
    }

    private void Apply(Recorded recorded)
    {
        var before = Before(recorded);
        var after = before.With(recorded, Terms);
        Replace(before, after);
        if (Terms.PerRequest && after.Decision.Reason is null)
        {
            Failures.Note(Terms.IndexOfArm(after.Decision.Arm!), before, after);
        }
    }

    private void Apply(Expired expired)
    {
        var before = Before(expired);
        Replace(before, before with { Expired = true });
    }

    private void Apply(Amended amended)
    {
        Terms = new Terms(amended.Spec);
        Ledger.Amend(Terms, PeriodAt(Time));
        Baseline.Amend(Terms, PeriodAt(Time));
        Demand.Amend(Terms);
        if (!Terms.Spec.HasEnd)
        {
            Demand.Advise(null);
        }

        Learner.Amend(Terms, Sequence, LatestPeriod);
        PlanLife = 0;
    }

    private DecisionRecord Before(CampaignEvent happened) => happened.Earlier is { IsOpen: false } closed
        ? closed
        : Open.RecordOf(happened.DecisionId!)
            ?? throw new InvalidDataException($"An event closes the decision '{happened.DecisionId}', which is not open.");

    /// <summary>Takes a decision off the books as it stood, and puts it on as it now stands.</summary>
    private void Replace(DecisionRecord before, DecisionRecord after)
    {
        Post(before, takeBack: true);
        Post(after, takeBack: false);
        if (after.IsOpen)
        {
            Open.Update(after);
            return;
        }

        if (before.IsOpen)
        {
            Open.Remove(before.Decision);
            Learner.Close(after);
        }
        else
        {
            // A reward that comes after its use corrects nothing, and is no more news than any outcome.
            Learner.Replace(before, after);
            PlanLife = before.IsRated ? 0 : PlanLife;
        }

        // A running total that expired may have only some of its period's demand.
        Demand.Close(after.Decision, after.AwaitsUse && after.HasUse ? null : after.Outcome);
        Archive.Keep(after);
    }

    private void Post(DecisionRecord record, bool takeBack)
    {
        int period = record.Decision.Period;
        Tally.Count(record, takeBack ? -1 : 1);
        Ledger.Hold(period, record.Held, takeBack);
        Ledger.Settle(period, 0, record.Assumed, takeBack);
        if (record.Outcome is { } outcome)
        {
            var parts = Terms.PartsOf(record.Decision, outcome);
            for (int i = 0; i < parts.Count; i++)
            {
                Ledger.Settle(period, parts[i].Reward, parts[i].Used, takeBack);
            }
        }
    }
}
