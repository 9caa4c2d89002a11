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
        id = id is null ? null : Check.DecisionId(id);
        int period = CheckedPeriod(Terms.PerRequest ? named : PeriodOfId(id, named), now) ?? state.PeriodAt(now);
        id = Terms.PerRequest ? id : period.ToString(CultureInfo.InvariantCulture);

        var obstacle = period < 1 ? NoneReason.NotStarted : period > Terms.Spec.Periods ? NoneReason.Finished : _offer.Obstacle();
        if (id is not null && Repeat(id, period, obstacle, exclude) is { } earlier)
        {
            return earlier;
        }

        if (obstacle is null && state.Open.Count >= state.Options.MostOpenDecisions)
        {
            throw new SatchelException(
                Refusal.TooMany, null, $"{state.Open.Count} decisions are open, which is the limit. Report outcomes, or shorten feedback.timeout.");
        }

        var decision = obstacle is { } reason ? None(id, period, reason, 1, state.Plan?.Advice ?? 0)
            : Terms.PerRequest ? ForRequest(id, period, now)
            : ForPeriod(id, period, now);
        state.Emit(new Decided(decision), now);
        return decision;
    }

    private static int? PeriodOfId(string? id, int? named) =>
        id is null ? named
        : int.TryParse(id, NumberStyles.None, CultureInfo.InvariantCulture, out int period) && period == (named ?? period) ? period
        : throw SatchelException.Invalid("id", $"id is '{id}', but a period's decision has the period's number. Leave the id out.");

    private int? CheckedPeriod(int? named, DateTimeOffset now)
    {
        if (named is { } period && Check.Between(period, 1, int.MaxValue - 1, "period") > 0 && Terms.Calendar is { } calendar)
        {
            // Such a period is more likely a typing mistake than a plan, and it would hold budget for a long time.
            if (period >= calendar.PeriodAt(now) + 2 && period > calendar.PeriodAt(now.AddDays(7).AddTicks(-1)))
            {
                throw SatchelException.Invalid(
                    "period", $"period {period} is at least two periods and a week ahead of the clock, which is in period {Terms.PeriodAt(now)}.");
            }
        }

        return named;
    }

    /// <summary>The earlier decision with this id, or null if a new one is to be made.</summary>
    private Decision? Repeat(string id, int period, NoneReason? obstacle, IReadOnlyCollection<string> exclude)
    {
        var record = state.Open.Find(id) is { } open ? new DecisionRecord(open) : state.Archive.Find(id);
        if (record is null)
        {
            return id.StartsWith(GeneratedPrefix, StringComparison.Ordinal)
                    ? throw SatchelException.Invalid("id", $"id is '{id}', but only generated ids start with '{GeneratedPrefix}'.")
                : (Terms.PerRequest ? state.Learner.IsRipening(id) : state.Periods.IsClosed(period))
                    ? throw SatchelException.Conflict("id", $"The decision '{id}' is closed, and no longer remembered.")
                : null;
        }

        var decision = record.Decision;
        if (exclude.FirstOrDefault(decision.Uses) is { } given)
        {
            throw SatchelException.Conflict("exclude", $"The decision '{id}' was already made, with the arm '{given}' that is now excluded.");
        }

        // A period that had no budget, or lay past the horizon, is decided anew once that has changed.
        bool anew = !Terms.PerRequest && record.Outcome is null
            && decision.Reason is NoneReason.NoBudget or NoneReason.Finished && decision.Reason != obstacle;
        return anew ? null : decision;
    }

    private Decision ForRequest(string? id, int period, DateTimeOffset now)
    {
        // A straggler from the period before shares the current plan, so that a boundary does not set off a plan for each request.
        var plan = state is { Plan: { } current, PlanLife: > 0 } && current.Period - period is 0 or 1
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

    private Decision None(string? id, int period, NoneReason reason, double probability, double advice) => new(id ?? NewId(), period)
    {
        Sequence = state.Sequence + 1,
        Arm = Arm.None,
        Probability = probability,
        Shares = Terms.Spec.Decide == DecideMode.Split ? new Dictionary<string, double> { [Arm.None] = 1 }.AsReadOnly() : null,
        Reason = reason,
        Advice = advice,
    };

    private DateTimeOffset? ExpiryOf(int period, DateTimeOffset now) =>
        state.Options.ExpiresByDefault || Terms.Spec.Feedback.Timeout is not null ? Terms.ExpiryOf(period, now) : null;

    private string NewId() => string.Create(CultureInfo.InvariantCulture, stackalloc char[32], $"{GeneratedPrefix}{state.Sequence + 1}");

    /// <summary>The draw comes from the seed and the event's number, so a restart neither repeats nor rewinds it.</summary>
    private ArmShare Draw()
    {
        _random.Restart(Terms.Spec.Seed, state.Sequence + 1);
        double point = _random.NextDouble();
        foreach (var share in _mix)
        {
            if ((point -= share.Share) < 0)
            {
                return share;
            }
        }

        return _mix[^1];
    }
}
