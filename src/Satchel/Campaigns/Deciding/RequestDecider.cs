using System.Globalization;
using System.Runtime.InteropServices;
using Satchel.Features;

namespace Satchel;

/// <summary>Decides one request, by a draw from a plan that many requests share.</summary>
internal sealed class RequestDecider(CampaignState state) : Decider(state)
{
    private readonly List<ArmShare> _mix = [];

    /// <summary>The policy that tells requests apart, if the campaign has features and no policy of the user's.</summary>
    private FeaturePolicy? ByFeatures =>
        State.Learner.Features is { } learner && field?.Terms != Terms ? field = new FeaturePolicy(Terms, learner) : field;

    protected override (string? Id, int Period) Identify(string? id, int? named, DateTimeOffset now) =>
        (id, PeriodOf(named, now));

    protected override bool WasMade(string id, int period) => State.Learner.IsRipening(id);

    protected override bool IsFirstToNamePeriod(DecisionRequest request) =>
        request.Period is not null && Terms.Calendar is null && !State.Demand.PeriodsAreNamed;

    protected override Decision Choose(in Question question)
    {
        var plan = MixFor(question);
        var (arm, probability) = Draw(CollectionsMarshal.AsSpan(_mix));
        var scores = ByFeatures?.Scores(plan, arm) ?? [];
        if (arm == Terms.None)
        {
            return None(question, NoneReason.Saving, probability, plan.Advice, scores);
        }

        Amounts allowance = State.Options.Unguarded ? [] : Offer.AllowanceOn(arm);
        bool holdsExpected = Terms.Spec.Feedback.Hold == HoldRule.Expected && !State.Options.Unguarded;
        return new Decision(question.Id ?? NewId(), question.Period)
        {
            Sequence = State.Sequence + 1,
            Features = question.Features,
            Arm = Terms.Arms[arm].Name,
            Probability = probability,
            Allowance = allowance,
            Held = holdsExpected ? Allowances.Expected(Terms, State.Learner.Evidence[arm], arm, allowance) : allowance,
            ExpiresAt = ExpiryOf(question),
            Missing = Terms.Missing,
            MissingReward = Terms.Spec.Feedback.MissingReward ?? MissingReward.Unknown,
            RewardDue = RewardDueOf(question),
            Advice = plan.Advice,
            Scores = scores,
        };
    }

    protected override Decision None(in Question question, NoneReason reason, double chance, double advice) =>
        None(question, reason, chance, advice, scores: []);

    private Decision None(in Question question, NoneReason reason, double chance, double advice, ArmScore[] scores) =>
        new(question.Id ?? NewId(), question.Period)
        {
            Sequence = State.Sequence + 1,
            Features = question.Features,
            Arm = Arm.None,
            Probability = chance,
            Reason = reason,
            Advice = advice,
            Scores = scores,
        };

    /// <summary>Fills in each arm's true chance for this request, and returns the plan that they come from.</summary>
    private Plan MixFor(in Question question)
    {
        var (period, now) = (question.Period, question.Now);
        if (ByFeatures is { } policy)
        {
            var priced =
                PlanInForce(period) is { Tactics: not null } plan ? plan : Planner.ByFeatures(period, now, Offer, policy);
            policy.Narrow(priced, question.Features, Offer, _mix);
            return priced;
        }

        // A user's policy can only read a request's features if it is asked about that request.
        var mixed = Terms.Features.Length > 0 || Offer.IsWidened
            ? Planner.ForOne(period, now, Offer, question.Features)
            : PlanInForce(period) ?? Planner.ForMany(period, now, Offer);
        Offer.Narrow(mixed, _mix);
        return mixed;
    }

    /// <summary>A straggler from the period before shares the current plan, or a boundary would set off many plans.</summary>
    private Plan? PlanInForce(int period) =>
        State is { Plan: { } current, PlanLife: > 0 } && current.Period - period is 0 or 1 ? current : null;

    private string NewId() =>
        string.Create(CultureInfo.InvariantCulture, stackalloc char[32], $"{GeneratedPrefix}{State.Sequence + 1}");
}
