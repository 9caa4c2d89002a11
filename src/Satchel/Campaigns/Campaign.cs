using System.Runtime.CompilerServices;
using Satchel.Learning;

namespace Satchel;

/// <summary>
/// Arms, budgets and a horizon, with all that has happened so far. It reads no clock and does no I/O: each command is given the
/// time, and what it changes comes out as events. No decision holds more than is free. Not safe to share between threads.
/// </summary>
/// <remarks>Every command first expires the decisions that are overdue, even if it is then refused.</remarks>
public sealed class Campaign
{
    private readonly CampaignState _state;
    private readonly Decider _decider;
    private readonly Recorder _recorder;

    /// <summary>Creates a campaign.</summary>
    /// <exception cref="SatchelException">The spec's keys contradict each other.</exception>
    public Campaign(CampaignSpec spec, DateTimeOffset now, CampaignOptions? options = null)
        : this(CampaignState.Create(Prior.Condensed(Runnable(spec, options)), now, options ?? new()))
    {
    }

    internal Campaign(CampaignState state)
    {
        _state = state;
        _decider = Decider.For(state);
        _recorder = new Recorder(state);
    }

    /// <summary>The terms as they stand. The prior has been learnt, and is left out.</summary>
    public CampaignSpec Spec => _state.Terms.Spec;

    internal ICampaignState State => _state;

    /// <summary>Rebuilds a campaign from all of its events. No policy chooses again, and no event is sent out again.</summary>
    /// <exception cref="InvalidDataException">An event is missing or out of place.</exception>
    public static Campaign Replay(IEnumerable<CampaignEvent> events, CampaignOptions? options = null)
    {
        using var log = events.GetEnumerator();
        if (!log.MoveNext())
        {
            throw new InvalidDataException("A campaign has at least one event.");
        }

        var state = CampaignState.Begin(log.Current, options ?? new());
        while (log.MoveNext())
        {
            state.Apply(log.Current);
        }

        return new Campaign(state);
    }

    /// <summary>Decides a period or a request. Asking again returns the same decision, and <c>none</c> is an answer.</summary>
    /// <param name="now">The time.</param>
    /// <param name="period">
    /// By default the clock's, else the first that is neither settled nor expired; per request, the latest.
    /// </param>
    /// <param name="id">Per request, a name of yours that makes a retry safe.</param>
    /// <param name="exclude">Arms that cannot be used this time.</param>
    /// <exception cref="SatchelException">An argument is wrong, or a repeat excludes the arm that was given.</exception>
    public Decision Decide(
        DateTimeOffset now, int? period = null, string? id = null, IReadOnlyCollection<string>? exclude = null) =>
        _decider.Decide(Expire(now), new DecisionRequest { Period = period, Id = id, Exclude = exclude ?? [] });

    /// <summary>Decides a period or a request, which may have features. Asking again returns the same decision.</summary>
    /// <exception cref="SatchelException">
    /// A field is wrong, or a repeat has other features or excludes the arm that was given.
    /// </exception>
    [OverloadResolutionPriority(-1)] // Decide(now, null) means no period.
    public Decision Decide(DateTimeOffset now, DecisionRequest request)
    {
        ArgumentNullException.ThrowIfNull(request);
        return _decider.Decide(Expire(now), request);
    }

    /// <summary>Settles a decision, or corrects its outcome. An outcome may come late, twice or out of order.</summary>
    /// <exception cref="SatchelException">
    /// The decision, an arm or a resource is unknown, or the outcome is incomplete.
    /// </exception>
    public Receipt Record(DateTimeOffset now, string id, Outcome outcome) => _recorder.Record(Expire(now), id, outcome);

    /// <summary>Records a part of an outcome, and keeps the other parts. They may come late, twice or out of order.</summary>
    /// <exception cref="SatchelException">The decision, an arm or a resource is unknown, or the part is empty.</exception>
    public Receipt RecordPart(DateTimeOffset now, PartRequest part) => _recorder.Record(Expire(now), Check.Given(part));

    /// <summary>A decision, and its outcome so far.</summary>
    /// <exception cref="SatchelException">The decision is unknown, or is closed and no longer remembered.</exception>
    public DecisionStatus GetDecision(DateTimeOffset now, string id)
    {
        Expire(now);
        return DecisionStatus.Of(_recorder.Find(id));
    }

    /// <summary>Predicts the campaign's total demand, in place of the forecaster. Null returns to the forecaster.</summary>
    public void Advise(DateTimeOffset now, double? total) =>
        SetAdvice(Check.Units(total, "total") is { } units ? new Advice(units) : null, Expire(now));

    /// <summary>Predicts demand. With a range, the advice is weighed against the forecaster and the demand seen.</summary>
    /// <exception cref="SatchelException">It has no guess, two guesses, half a range, or a guess outside its range.</exception>
    [OverloadResolutionPriority(-1)] // Advise(now, null) clears the advice.
    public void Advise(DateTimeOffset now, AdviceRequest request)
    {
        var advice = Check.Given(request).Checked();
        now = Expire(now);
        double past = request.Remaining is null ? 0 : _state.Demand.OutlookFrom(_state.FirstPeriodToCome(now), now).Past;
        SetAdvice(advice.Plus(past), now);
    }

    /// <summary>Predicts the demand still to come. It is kept as a total, so it counts down as demand arrives.</summary>
    public void AdviseRemaining(DateTimeOffset now, double remaining) => Advise(now, new AdviceRequest { Remaining = remaining });

    /// <summary>
    /// Changes the terms from the next decision on, and keeps all that was learnt. The seed and the prior are ignored.
    /// </summary>
    /// <returns>Whether anything changed.</returns>
    /// <exception cref="SatchelException">The change cannot be made to a running campaign.</exception>
    public bool Amend(DateTimeOffset now, CampaignSpec spec)
    {
        now = Expire(now);
        int period = Math.Max(_state.PeriodAt(now), _state.LatestPeriod);
        var amended = Runnable(Amendment.Merge(Spec, spec, period), _state.Options);
        if (amended == Spec)
        {
            return false;
        }

        _state.Emit(new Amended(amended), now);
        return true;
    }

    /// <summary>
    /// Says that an arm has changed, so that it is learnt afresh. Its earlier decisions still count against the budgets.
    /// </summary>
    /// <exception cref="SatchelException">The campaign has no such arm.</exception>
    public void Forget(DateTimeOffset now, string arm)
    {
        ArgumentNullException.ThrowIfNull(arm);
        now = Expire(now);
        if (!_state.Terms.TryFindArm(arm, out int index))
        {
            throw new SatchelException(Refusal.NotFound, "arm", SpecRules.UnknownArm("arm", arm, Spec).Message);
        }

        if (index == Terms.None)
        {
            throw SatchelException.Invalid("arm", $"The arm 'none' earns nothing, so there is nothing to forget.");
        }

        _state.Emit(new Forgot(arm, Math.Min(Spec.Periods, Math.Max(_state.PeriodAt(now), _state.LatestPeriod))), now);
    }

    /// <summary>
    /// The budgets, the demand and the estimates, free of exploration noise. Asking does not change later decisions,
    /// and never moves the campaign's time.
    /// </summary>
    public CampaignStatus Status(DateTimeOffset now) => StatusBuilder.Build(_state, Expire(now, movesTime: false), clock: now);

    /// <summary>
    /// Sets the campaign's time back to now, after commands that were given a time far ahead. What they held and used stands.
    /// </summary>
    /// <returns>Whether it was more than five minutes ahead. Otherwise nothing changes.</returns>
    public bool Rewind(DateTimeOffset now)
    {
        if (!_state.IsAheadOf(now))
        {
            return false;
        }

        _state.Emit(new Rewound(), now.ToUniversalTime());
        return true;
    }

    /// <summary>Takes in an event that another writer of the same log has made.</summary>
    internal void Fold(CampaignEvent happened) => _state.Apply(happened);

    internal void Save(BinaryWriter snapshot) => _state.Save(snapshot);

    /// <summary>Expires what is overdue, and returns the time of the command, which never goes back.</summary>
    internal DateTimeOffset Expire(DateTimeOffset now, int most = int.MaxValue, bool movesTime = true)
    {
        now = now > _state.Time ? now.ToUniversalTime() : _state.Time;
        var stamp = movesTime ? now : _state.Time;
        while (most-- > 0 && _state.Open.FirstToExpire is { } first && first.ExpiresAt <= now)
        {
            var parts = _state.Open.RecordOf(first.Id) is { IsUntouched: false } touched ? touched : null;
            _state.Emit(new Expired(first.Id, parts), stamp);
        }

        if (_state.Learner.NextLapse <= now)
        {
            _state.Emit(new Lapsed { Until = stamp < now ? now : null }, stamp);
        }

        return now;
    }

    private static CampaignSpec Runnable(CampaignSpec spec, CampaignOptions? options) =>
        options?.Policy is null ? Policies.PolicyCatalog.CheckNeeds(spec.Checked()) : spec.Checked();

    private void SetAdvice(Advice? advice, DateTimeOffset now)
    {
        if (advice is not null && !Spec.HasEnd)
        {
            throw SatchelException.Invalid(
                "total", $"'{Spec.Name}' has no end, so its demand has no total. Name busy times under demand.events.");
        }

        if (advice != _state.Demand.Advice)
        {
            _state.Emit(new Advised(advice), now);
        }
    }
}
