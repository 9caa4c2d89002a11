using System.Globalization;
using System.Runtime.InteropServices;

namespace Satchel;

/// <summary>Decides one request, by a draw from a plan that many requests share.</summary>
internal sealed class RequestDecider(CampaignState state) : Decider(state)
{
    private readonly List<ArmShare> _mix = [];

    protected override (string? Id, int Period) Identify(string? id, int? named, DateTimeOffset now) =>
        (id, PeriodOf(named, now));

    protected override bool WasMade(string id, int period) => State.Learner.IsRipening(id);

    protected override bool IsFirstToNamePeriod(DecisionRequest request) =>
        request.Period is not null && Terms.Calendar is null && !State.Demand.PeriodsAreNamed;

    protected override Decision Choose(in Question question)
    {
        var plan = MixFor(question);
        var (arm, probability) = Draw(CollectionsMarshal.AsSpan(_mix));
        if (arm == Terms.None)
        {
            return None(question, NoneReason.Saving, probability, plan.Advice);
        }

        Amounts allowance = State.Options.Unguarded ? [] : Terms.UnitAllowance[arm];
        bool holdsExpected = Terms.Spec.Feedback.Hold == HoldRule.Expected && !State.Options.Unguarded;
        return new Decision(question.Id ?? NewId(), question.Period)
        {
            Sequence = State.Sequence + 1,
            Features = question.Features,
            Arm = Terms.Arms[arm].Name,
            Probability = probability,
            Allowance = allowance,
            Held = holdsExpected ? Allowances.Expected(Terms, State.Learner.Evidence[arm], arm) : allowance,
            ExpiresAt = ExpiryOf(question),
            Missing = Terms.Missing,
            Advice = plan.Advice,
        };
    }

    protected override Decision None(in Question question, NoneReason reason, double chance, double advice) =>
        new(question.Id ?? NewId(), question.Period)
        {
            Sequence = State.Sequence + 1,
            Features = question.Features,
            Arm = Arm.None,
            Probability = chance,
            Reason = reason,
            Advice = advice,
        };

    /// <summary>Fills in each arm's true chance for this request, and returns the plan that they come from.</summary>
    private Plan MixFor(in Question question)
    {
        // A user's policy can only read a request's features if it is asked about that request.
        var plan = Terms.Features.Length > 0 && State.Options.Policy is not null
            ? Planner.ForOne(question.Period, question.Now, Offer, question.Features)
            : SharedPlan(question);
        Offer.Narrow(plan, _mix);
        return plan;
    }

    /// <summary>A straggler from the period before shares the current plan, or a boundary would set off many plans.</summary>
    private Plan SharedPlan(in Question question) =>
        State is { Plan: { } current, PlanLife: > 0 } && current.Period - question.Period is 0 or 1
            ? current
            : Planner.ForMany(question.Period, question.Now, Offer);

    private string NewId() =>
        string.Create(CultureInfo.InvariantCulture, stackalloc char[32], $"{GeneratedPrefix}{State.Sequence + 1}");
}
