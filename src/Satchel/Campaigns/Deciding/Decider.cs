using Satchel.Numerics;

namespace Satchel;

/// <summary>
/// The command to decide: finds the period and the id, answers a repeat, and otherwise has a new decision chosen. What differs
/// between the ways to decide is in <see cref="PeriodDecider"/> and <see cref="RequestDecider"/>.
/// </summary>
internal abstract class Decider(CampaignState state)
{
    public const string GeneratedPrefix = "auto-";

    private readonly SeededRandom _random = new(0);

    protected CampaignState State => state;

    protected Terms Terms => state.Terms;

    protected Planner Planner { get; } = new(state);

    protected Offer Offer { get; } = new(state);

    public static Decider For(CampaignState state) =>
        state.Terms.PerRequest ? new RequestDecider(state) : new PeriodDecider(state);

    public Decision Decide(DateTimeOffset now, DecisionRequest request)
    {
        Offer.Exclude(request.Exclude);
        Offer.Limit(request.Max);
        FeatureRules.CheckValues(request.Features, Terms.Features);
        var (id, period) = Identify(request.Id is { } given ? Check.DecisionId(given) : null, request.Period, now);

        Offer.TurnTo(period);
        var obstacle = Obstacle(period);
        var earlier = id is null ? null : Earlier(id, period, request);
        if (earlier is not null && !IsDecidedAnew(earlier, obstacle))
        {
            return earlier.Decision;
        }

        var question = new Question(id, period, request.Features, now);
        var decision = obstacle is { } reason ? None(question, reason, 1, state.Plan?.Advice ?? 0) : Choose(WithRoom(question));
        state.Emit(new Decided(decision) { Anew = earlier is not null, FirstToNamePeriod = IsFirstToNamePeriod(request) }, now);
        return decision;
    }

    /// <summary>The decision's id, or null if one is to be generated, and its period.</summary>
    protected abstract (string? Id, int Period) Identify(string? id, int? named, DateTimeOffset now);

    /// <summary>Whether a decision that is not remembered is known to have been made.</summary>
    protected abstract bool WasMade(string id, int period);

    /// <summary>Makes a new decision, when at least one arm is on offer.</summary>
    protected abstract Decision Choose(in Question question);

    protected abstract Decision None(in Question question, NoneReason reason, double chance, double advice);

    protected virtual bool IsDecidedAnew(DecisionRecord earlier, NoneReason? obstacle) => false;

    protected virtual bool IsFirstToNamePeriod(DecisionRequest request) => false;

    protected int PeriodOf(int? named, DateTimeOffset now)
    {
        if (named is not { } period)
        {
            return state.PeriodAt(now);
        }

        Check.Between(period, 1, int.MaxValue - 1, "period");
        if (!Terms.Spec.HasEnd && Terms.Calendar is null && period - state.LatestPeriod > Limits.HistoryPeriods)
        {
            throw SatchelException.Invalid(
                "period", $"period {period} is over a million periods ahead of the latest, which is {state.LatestPeriod}.");
        }

        if (IsFarAhead(period, now))
        {
            int current = state.PeriodAt(now);
            throw SatchelException.Invalid(
                "period",
                $"period {period} is at least two periods and a week ahead of the clock, which is in period {current}.");
        }

        return period;
    }

    protected DateTimeOffset? ExpiryOf(in Question question) =>
        state.Options.ExpiresByDefault || Terms.Spec.Feedback.Timeout is not null
            ? Terms.ExpiryOf(question.Period, question.Now)
            : null;

    protected DateTimeOffset? RewardDueOf(in Question question) => Terms.RewardDueOf(question.Period, question.Now);

    /// <summary>The draw comes from the seed and the event's number, so a restart neither repeats nor rewinds it.</summary>
    protected ArmShare Draw(ReadOnlySpan<ArmShare> mix)
    {
        _random.Restart(Terms.Spec.Seed, state.Sequence + 1);
        double point = _random.NextDouble();
        foreach (var share in mix)
        {
            point -= share.Share;
            if (point < 0)
            {
                return share;
            }
        }

        return mix[^1];
    }

    /// <summary>Such a period is more likely a typing mistake than a plan, and it would hold budget for a long time.</summary>
    private bool IsFarAhead(int period, DateTimeOffset now) =>
        Terms.Calendar is { } calendar
        && period >= calendar.PeriodAt(now) + 2
        && period > calendar.PeriodAt(now.AddDays(7).AddTicks(-1));

    private NoneReason? Obstacle(int period) =>
        Terms.InHorizon(period) ? Offer.Obstacle() : period < 1 ? NoneReason.NotStarted : NoneReason.Finished;

    /// <summary>The record of the earlier decision with this id, or null if the id is new.</summary>
    private DecisionRecord? Earlier(string id, int period, DecisionRequest request)
    {
        if (state.Find(id) is not { } record)
        {
            CheckNew(id, period);
            return null;
        }

        if (request.Fresh && record is { IsUntouched: false, Decision.Reason: null })
        {
            throw SatchelException.Conflict(
                "id", $"The decision '{id}' has had a report or has expired. Give each attempt its own id.");
        }

        if (request.Exclude.FirstOrDefault(record.Decision.Uses) is { } given)
        {
            throw SatchelException.Conflict(
                "exclude", $"The decision '{id}' was already made, with the arm '{given}' that is now excluded.");
        }

        if (record.Decision is { Arm: { } arm, Allowance: var allowance }
            && request.Max.GetValueOrDefault(arm)?.Any(most => most.Amount > allowance[most.Resource]) == true)
        {
            throw SatchelException.Conflict(
                "max", $"The decision '{id}' was already made, with a smaller allowance. Give each request its own id.");
        }

        // Two requests under one id would share one allowance, and overwrite each other's outcome.
        return request.Features.Count == 0 || request.Features.Equals(record.Decision.Features)
            ? record
            : throw SatchelException.Conflict(
                "features", $"The decision '{id}' was already made, for other features. Give each request its own id.");
    }

    private void CheckNew(string id, int period)
    {
        if (id.StartsWith(GeneratedPrefix, StringComparison.Ordinal))
        {
            throw SatchelException.Invalid("id", $"id is '{id}', but only generated ids start with '{GeneratedPrefix}'.");
        }

        if (WasMade(id, period))
        {
            throw SatchelException.Conflict("id", $"The decision '{id}' is closed, and no longer remembered.");
        }
    }

    private Question WithRoom(in Question question) => state.Open.Count < state.Options.MostOpenDecisions
        ? question
        : throw new SatchelException(
            Refusal.TooMany,
            field: null,
            $"{state.Open.Count} decisions are open, which is the limit. Report outcomes, or shorten feedback.timeout.");

    /// <summary>A request that has been checked, and is to get a new decision.</summary>
    protected readonly record struct Question(string? Id, int Period, FeatureValues Features, DateTimeOffset Now);
}
