using System.Globalization;
using Satchel.Numerics;

namespace Satchel;

/// <summary>The command to decide: finds the period and the id, answers a repeat, and otherwise draws from a plan.</summary>
internal sealed class Decider(CampaignState state)
{
    public const string GeneratedPrefix = "auto-";

    private readonly Planner _planner = new(state);
    private readonly Offer _offer = new(state);
    private readonly SeededRandom _random = new(0);
    private readonly List<ArmShare> _mix = [];

    private Terms Terms => state.Terms;

    public Decision Decide(DateTimeOffset now, int? named, string? id, IReadOnlyCollection<string> exclude)
    {
        _offer.Exclude(exclude);
        int period = PeriodOf(id, named, now);
        id = Terms.PerRequest ? id : period.ToString(CultureInfo.InvariantCulture);

        var obstacle = Obstacle(period);
        var earlier = id is null ? null : Earlier(id, period, exclude);
        if (earlier is not null && !IsDecidedAnew(earlier, obstacle))
        {
            return earlier.Decision;
        }

        var decision = obstacle is { } reason ? None(id, period, reason, 1, state.Plan?.Advice ?? 0) : Choose(id, period, now);
        bool firstToName = named is not null && Terms is { PerRequest: true, Calendar: null } && !state.Demand.PeriodsAreNamed;
        state.Emit(new Decided(decision) { Anew = earlier is not null, FirstToNamePeriod = firstToName }, now);
        return decision;
    }

    private int PeriodOf(string? id, int? named, DateTimeOffset now)
    {
        if (id is not null)
        {
            Check.DecisionId(id);
            named = Terms.PerRequest ? named : PeriodOfId(id, named);
        }

        if (named is not { } period)
        {
            return state.PeriodAt(now);
        }

        Check.Between(period, 1, int.MaxValue - 1, "period");
        if (IsFarAhead(period, now))
        {
            int current = state.PeriodAt(now);
            throw SatchelException.Invalid(
                "period",
                $"period {period} is at least two periods and a week ahead of the clock, which is in period {current}.");
        }

        return period;
    }

    private static int PeriodOfId(string id, int? named)
    {
        if (int.TryParse(id, NumberStyles.None, CultureInfo.InvariantCulture, out int period) && period == (named ?? period))
        {
            return period;
        }

        throw SatchelException.Invalid("id", $"id is '{id}', but a period's decision has the period's number. Leave the id out.");
    }

    /// <summary>Such a period is more likely a typing mistake than a plan, and it would hold budget for a long time.</summary>
    private bool IsFarAhead(int period, DateTimeOffset now) =>
        Terms.Calendar is { } calendar
        && period >= calendar.PeriodAt(now) + 2
        && period > calendar.PeriodAt(now.AddDays(7).AddTicks(-1));

    private NoneReason? Obstacle(int period)
    {
        if (Terms.InHorizon(period))
        {
            return _offer.Obstacle();
        }

        return period < 1 ? NoneReason.NotStarted : NoneReason.Finished;
    }

    /// <summary>The record of the earlier decision with this id, or null if the id is new.</summary>
    private DecisionRecord? Earlier(string id, int period, IReadOnlyCollection<string> exclude)
    {
        var record = state.Find(id);
        if (record is null)
        {
            CheckNew(id, period);
        }
        else if (exclude.FirstOrDefault(record.Decision.Uses) is { } given)
        {
            throw SatchelException.Conflict(
                "exclude", $"The decision '{id}' was already made, with the arm '{given}' that is now excluded.");
        }

        return record;
    }

    private void CheckNew(string id, int period)
    {
        if (id.StartsWith(GeneratedPrefix, StringComparison.Ordinal))
        {
            throw SatchelException.Invalid("id", $"id is '{id}', but only generated ids start with '{GeneratedPrefix}'.");
        }

        if (Terms.PerRequest ? state.Learner.IsRipening(id) : state.Periods.IsClosed(period))
        {
            throw SatchelException.Conflict("id", $"The decision '{id}' is closed, and no longer remembered.");
        }
    }

    /// <summary>A period that had no budget, or lay past the horizon, is decided anew once that has changed.</summary>
    private bool IsDecidedAnew(DecisionRecord earlier, NoneReason? obstacle) =>
        !Terms.PerRequest
        && earlier is { Outcome: null, Decision.Reason: NoneReason.NoBudget or NoneReason.Finished }
        && earlier.Decision.Reason != obstacle;

    private Decision Choose(string? id, int period, DateTimeOffset now)
    {
        if (state.Open.Count >= state.Options.MostOpenDecisions)
        {
            throw new SatchelException(
                Refusal.TooMany,
                field: null,
                $"{state.Open.Count} decisions are open, which is the limit. Report outcomes, or shorten feedback.timeout.");
        }

        return Terms.PerRequest ? ForRequest(id, period, now) : ForPeriod(id, period, now);
    }

    private Decision ForRequest(string? id, int period, DateTimeOffset now)
    {
        // A straggler from the period before shares the current plan, so that a boundary does not set off a plan for each
        // request.
        var plan = state is { Plan: { } current, PlanLife: > 0 } && (current.Period == period || current.Period == period + 1)
            ? current
            : _planner.Plan(period, now, _offer);
        _offer.Narrow(plan, _mix);
        var (arm, probability) = Draw();
        if (arm == Terms.None)
        {
            return None(id, period, NoneReason.Saving, probability, plan.Advice);
        }

        Amounts allowance = state.Options.Unguarded ? [] : Terms.UnitAllowance[arm];
        bool holdsExpected = Terms.Spec.Feedback.Hold == HoldRule.Expected && !state.Options.Unguarded;
        return new Decision(id ?? NewId(), period)
        {
            Sequence = state.Sequence + 1,
            Arm = Terms.Arms[arm].Name,
            Probability = probability,
            Allowance = allowance,
            Held = holdsExpected ? Allowances.Expected(Terms, state.Learner.Evidence[arm], arm) : allowance,
            ExpiresAt = ExpiryOf(period, now),
            Missing = Terms.Missing,
            Advice = plan.Advice,
        };
    }

    private Decision ForPeriod(string? id, int period, DateTimeOffset now)
    {
        var plan = _planner.Plan(period, now, _offer);
        _mix.Clear();
        _mix.AddRange(plan.Mix);
        bool split = Terms.Spec.Decide == DecideMode.Split;
        var drawn = split ? _mix[0] : Draw();
        if (drawn.Arm == Terms.None)
        {
            return None(id, period, NoneReason.Saving, drawn.Share, plan.Advice);
        }

        var situation = state.Learner.Situation;
        ArmShare[] shares = split ? plan.Mix : [drawn with { Share = 1 }];
        return new Decision(id!, period)
        {
            Sequence = state.Sequence + 1,
            Arm = split ? null : Terms.Arms[drawn.Arm].Name,
            Probability = split ? null : drawn.Share,
            Shares = split ? shares.ToDictionary(share => Terms.NameOf(share.Arm), share => share.Share).AsReadOnly() : null,
            Allowance = state.Options.Unguarded ? [] : Allowances.ForPeriod(situation, state.Ledger, shares),
            ExpiresAt = ExpiryOf(period, now),
            Missing = Terms.Missing,
            Advice = plan.Advice,
            Units = situation.Outlook.Next.Mean,
        };
    }

    private Decision None(string? id, int period, NoneReason reason, double chance, double advice) => new(id ?? NewId(), period)
    {
        Sequence = state.Sequence + 1,
        Arm = Arm.None,
        Probability = chance,
        Shares = Terms.Spec.Decide == DecideMode.Split ? new Dictionary<string, double> { [Arm.None] = 1 }.AsReadOnly() : null,
        Reason = reason,
        Advice = advice,
    };

    private DateTimeOffset? ExpiryOf(int period, DateTimeOffset now) =>
        state.Options.ExpiresByDefault || Terms.Spec.Feedback.Timeout is not null ? Terms.ExpiryOf(period, now) : null;

    private string NewId() =>
        string.Create(CultureInfo.InvariantCulture, stackalloc char[32], $"{GeneratedPrefix}{state.Sequence + 1}");

    /// <summary>The draw comes from the seed and the event's number, so a restart neither repeats nor rewinds it.</summary>
    private ArmShare Draw()
    {
        _random.Restart(Terms.Spec.Seed, state.Sequence + 1);
        double point = _random.NextDouble();
        foreach (var share in _mix)
        {
            point -= share.Share;
            if (point < 0)
            {
                return share;
            }
        }

        return _mix[^1];
    }
}
