using System.Collections.ObjectModel;
using System.Globalization;

namespace Satchel;

/// <summary>Decides a whole period from a plan of its own: one arm drawn from the mix, or the mix itself as a split.</summary>
internal sealed class PeriodDecider(CampaignState state) : Decider(state)
{
    private bool Splits => Terms.Spec.Decide == DecideMode.Split;

    protected override (string? Id, int Period) Identify(string? id, int? named, DateTimeOffset now)
    {
        int period = PeriodOf(id is null ? named : PeriodOfId(id, named), now);
        return (period.ToString(CultureInfo.InvariantCulture), period);
    }

    protected override bool WasMade(string id, int period) => State.Demand.Periods.IsClosed(period);

    /// <summary>A period that had no budget, or lay past the horizon, is decided anew once that has changed.</summary>
    protected override bool IsDecidedAnew(DecisionRecord earlier, NoneReason? obstacle) =>
        earlier is { Outcome: null, Decision.Reason: NoneReason.NoBudget or NoneReason.Finished }
        && earlier.Decision.Reason != obstacle;

    protected override Decision Choose(in Question question)
    {
        var plan = Planner.ForOne(question.Period, question.Now, Offer, question.Features);
        var drawn = Splits ? plan.Mix[0] : Draw(plan.Mix);
        if (drawn.Arm == Terms.None)
        {
            return None(question, NoneReason.Saving, drawn.Share, plan.Advice);
        }

        var situation = State.Learner.Situation;
        ArmShare[] shares = Splits ? plan.Mix : [drawn with { Share = 1 }];
        return new Decision(question.Id!, question.Period)
        {
            Sequence = State.Sequence + 1,
            Arm = Splits ? null : Terms.Arms[drawn.Arm].Name,
            Probability = Splits ? null : drawn.Share,
            Shares = Splits ? Named(shares) : null,
            Allowance = State.Options.Unguarded ? [] : Allowances.ForPeriod(situation, State.Ledger, shares),
            ExpiresAt = ExpiryOf(question),
            Missing = Terms.Missing,
            MissingReward = Terms.Spec.Feedback.MissingReward ?? MissingReward.Unknown,
            RewardDue = RewardDueOf(question),
            Advice = plan.Advice,
            Units = situation.Outlook.Next.Mean,
        };
    }

    protected override Decision None(in Question question, NoneReason reason, double chance, double advice) =>
        new(question.Id!, question.Period)
        {
            Sequence = State.Sequence + 1,
            Arm = Arm.None,
            Probability = chance,
            Shares = Splits ? Named([new ArmShare(Terms.None, 1)]) : null,
            Reason = reason,
            Advice = advice,
        };

    private static int PeriodOfId(string id, int? named) =>
        int.TryParse(id, NumberStyles.None, CultureInfo.InvariantCulture, out int period) && period == (named ?? period)
            ? period
            : throw SatchelException.Invalid(
                "id", $"id is '{id}', but a period's decision has the period's number. Leave the id out.");

    private ReadOnlyDictionary<string, double> Named(ArmShare[] shares) =>
        shares.ToDictionary(share => Terms.NameOf(share.Arm), share => share.Share).AsReadOnly();
}
