using Satchel.Learning;

namespace Satchel;

/// <summary>
/// The fold over a campaign's events. <see cref="Apply(CampaignEvent)"/> is the only way that it changes, live and in replay
/// alike.
/// </summary>
internal sealed class CampaignState
{
    /// <summary>As long as the default timeout of a campaign with a clock.</summary>
    private const int PeriodsUntilStale = 3;

    public CampaignState(CampaignSpec spec, DateTimeOffset created, CampaignOptions options)
    {
        Options = options;
        Time = CreatedAt = created;
        Terms = new Terms(spec with { Prior = [] });
        Archive = options.Archive ?? new RecentDecisions(options.RememberedDecisions);
        Ledger = new Ledger(Terms);
        Demand = new DemandBook(Terms, created, options.Forecaster);
        Learner = new Learner(Terms, Ledger, options.Policy);
    }

    public CampaignOptions Options { get; }

    public DateTimeOffset CreatedAt { get; }

    /// <summary>The number of the latest event.</summary>
    public long Sequence { get; set; } = 1;

    /// <summary>The time of the latest event.</summary>
    public DateTimeOffset Time { get; set; }

    public Terms Terms { get; private set; }

    public IDecisionArchive Archive { get; }

    public Ledger Ledger { get; }

    public DemandBook Demand { get; }

    public Learner Learner { get; }

    public OpenDecisions Open { get; } = new();

    public PeriodCursor Periods { get; } = new();

    public Tally Tally { get; } = new();

    public Plan? Plan { get; set; }

    /// <summary>How many more requests the plan may serve. News that bears on it sets this to 0.</summary>
    public int PlanLife { get; set; }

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
    public int PeriodAt(DateTimeOffset now) => Terms.PeriodAt(now) ?? (Terms.PerRequest ? Periods.Latest : Periods.FirstUnclosed);

    /// <summary>The first period whose demand is not wholly past; at most one beyond the horizon.</summary>
    public int FirstPeriodToCome(DateTimeOffset now) =>
        Math.Clamp(Math.Max(PeriodAt(now), Demand.LastKnown + (Terms.PerRequest ? 0 : 1)), 1, Terms.Spec.Periods + 1);

    /// <summary>A decision as it now stands, open or closed. Null if none has that id.</summary>
    public DecisionRecord? Find(string id) => Open.Find(id) is { } open ? new DecisionRecord(open) : Archive.Find(id);

    /// <summary>The open decisions that are long past and will never expire.</summary>
    public IEnumerable<Decision> Stale(int period) => Terms.PerRequest
        ? []
        : Open.All.Where(open => open.ExpiresAt is null && open.Period + PeriodsUntilStale < Math.Max(period, Periods.Latest));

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
            case Planned planned:
                (Plan, PlanLife) = (planned.Plan, planned.Plan.Serves);
                break;
            case Advised advised:
                (Demand.Advice, PlanLife) = (advised.Total, 0);
                break;
            case Amended amended:
                Apply(amended);
                break;
            case Forgot forgot:
                Learner.Forget(Terms.IndexOfArm(forgot.Arm), forgot.Period, Sequence);
                PlanLife = 0;
                break;
        }
    }

    private void Apply(Decided decided)
    {
        var decision = decided.Decision;
        Tally.Decisions += decided.Anew ? 0 : 1;
        Demand.PeriodsAreNamed |= decided.FirstToNamePeriod;
        if (Terms.InHorizon(decision.Period))
        {
            Periods.Reach(decision.Period);
            if (Terms.PerRequest)
            {
                Demand.CountRequest(decision.Period);
                PlanLife = Math.Max(0, PlanLife - 1);
            }
        }

        if (decision.Reason is not null)
        {
            Learner.Decline(decision);
            Archive.Keep(new DecisionRecord(decision));
            return;
        }

        Open.Add(decision);
        Ledger.Hold(decision.Held);
        Learner.Await(decision);
    }

    private void Apply(Recorded recorded)
    {
        var record = recorded.Earlier ?? new DecisionRecord(Close(recorded.DecisionId));
        var decision = record.Decision;
        if (recorded.Earlier is null)
        {
            Learner.Close(decision, recorded.Outcome);
        }
        else
        {
            Withdraw(record);
            Learner.Replace(record, recorded.Outcome);
        }

        Settle(decision, recorded.Outcome, takeBack: false);
        Tally.CountOutcome(recorded.Flags, 1);
        if (!Terms.PerRequest)
        {
            Periods.Close(decision.Period);
            if (Terms.InHorizon(decision.Period))
            {
                Demand.Set(decision.Period, recorded.Outcome.Demand);
            }
        }

        Archive.Keep(record.With(recorded, Terms.PerRequest));
    }

    private void Apply(Expired expired)
    {
        var record = new DecisionRecord(Close(expired.DecisionId)) { Expired = true };
        var decision = record.Decision;
        Tally.Expired++;
        Ledger.Settle(0, AssumedUse(decision), takeBack: false);
        Learner.Close(decision, outcome: null);
        if (!Terms.PerRequest)
        {
            Periods.Close(decision.Period);
        }

        Archive.Keep(record);
    }

    private void Apply(Amended amended)
    {
        Terms = new Terms(amended.Spec);
        Ledger.Amend(Terms);
        Demand.Amend(Terms);
        Learner.Amend(Terms, Sequence, Periods.Latest);
        PlanLife = 0;
    }

    private static Amounts AssumedUse(Decision expired) => expired.Missing == MissingOutcome.Spent ? expired.Allowance : [];

    private Decision Close(string id)
    {
        var decision = Open.Remove(id);
        Ledger.Release(decision.Held);
        return decision;
    }

    /// <summary>Takes back an earlier outcome, or what expiry assumed.</summary>
    private void Withdraw(DecisionRecord earlier)
    {
        if (earlier.Outcome is { } outcome)
        {
            Settle(earlier.Decision, outcome, takeBack: true);
            Tally.CountOutcome(earlier.Flags, -1);
            PlanLife = 0;
        }
        else if (earlier.Expired)
        {
            Ledger.Settle(0, AssumedUse(earlier.Decision), takeBack: true);
            Tally.Expired--;
        }
    }

    private void Settle(Decision decision, Outcome outcome, bool takeBack)
    {
        var parts = new OutcomeParts(decision, outcome, Terms.PerRequest);
        for (int i = 0; i < parts.Count; i++)
        {
            Ledger.Settle(parts[i].Reward, parts[i].Used, takeBack);
        }
    }
}
