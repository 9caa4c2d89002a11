namespace Satchel;

/// <summary>Finds what a person should look at: at most one warning of each kind, however many arms it names.</summary>
internal sealed class Warnings(
    CampaignState state, ArmStatus[] arms, BudgetStatus[] budgets, int period, DateTimeOffset now, DateTimeOffset clock)
{
    private const int MostNamed = 5;

    /// <summary>A change is news for this many periods, or for a twentieth of the horizon if that is longer.</summary>
    private const int LeastRecent = 3;

    /// <summary>A dead arm surely earns less than this part of what a typical other arm does.</summary>
    private const double DeadBelow = 0.1;

    /// <summary>What an arm is expected to earn, as a share of its max, while none has earned anything.</summary>
    private const double UsualRate = 0.003;

    private bool IsRunning => period <= state.Terms.Spec.Periods;

    private string OrWait => state.Terms.Refills ? ", or wait for it to refill," : "";

    private string MendAdvice => state.Demand.Advice?.Range is null
        ? "Give it a range, or clear it."
        : "Correct it or clear it. If you are sure of a change, give it as an event, or as advice with no range.";

    public CampaignWarning[] Find() =>
    [
        .. from kind in Enum.GetValues<WarningKind>()
           let message = MessageOf(kind)
           where message is not null
           select new CampaignWarning(kind.Word(), FormattableString.Invariant(message)),
    ];

    private static string Listed(IEnumerable<FormattableString> all)
    {
        string[] items = [.. all.Select(FormattableString.Invariant)];
        string others = items.Length > MostNamed ? $"; and {items.Length - MostNamed} more" : "";
        return string.Join("; ", items.Take(MostNamed)) + others;
    }

    private static FormattableString? About<T>(IEnumerable<T> items, Func<T, FormattableString> describe, string advice) =>
        Listed(items.Select(describe)) is { Length: > 0 } list ? $"{list}. {advice}" : (FormattableString?)null;

    private static string Plural(long count) => count == 1 ? "" : "s";

    private FormattableString? MessageOf(WarningKind kind) => kind switch
    {
        WarningKind.AheadOfClock when state.IsAheadOf(clock) =>
            $"A write took its time to {state.Time:u}, and the clock says {clock:u}. If the clock is right, use satchel rewind.",
        WarningKind.OverBudget => About(
            WindowWarnings.Excesses(state, period),
            excess => excess,
            "If an outcome was mistyped, correct it."),
        WarningKind.UsedAhead => About(
            WindowWarnings.UsesAhead(state, period),
            use => use,
            "If a clock was ahead, that was spent on top of the current window's budget."),
        WarningKind.AllPaused when IsRunning && arms.All(arm => arm.Paused) => $"Every arm is paused, so no demand is served.",
        WarningKind.OutOfBudget when IsRunning && IsOutOfBudget() =>
            $"No arm fits in what is left. Raise a budget{OrWait} to serve demand again.",
        WarningKind.CannotServeAll when IsRunning => WindowWarnings.CannotServeAll(state),
        WarningKind.NeverRefills => WindowWarnings.NeverRefills(state),
        WarningKind.ArmDead when IsRunning => About(
            DeadArms(), arm => $"{arm.Name} seems to earn nothing", "Check that it works, and that its rewards are reported."),
        WarningKind.ArmChanged when IsRunning => About(
            arms.Where(arm => period - arm.ChangedAt <= Math.Max(LeastRecent, state.Terms.HorizonAt(1) / 20)),
            arm => $"{arm.Name} changed in period {arm.ChangedAt}",
            "The estimates follow what has happened since."),
        WarningKind.AdvicePassed when IsRunning && state.Demand.Advice?.Most <= state.Demand.Seen =>
            $"Demand has reached your advice, so Satchel follows its forecast again.",
        WarningKind.AdviceUnlikely when state.Demand.ForecastAgainstAdvice(state.FirstPeriodToCome(now), now) is { } total =>
            $"The demand seen points to about {total:N0} in all, so your advice looks unlikely. {MendAdvice}",
        WarningKind.NeedsRevision => OutcomeWarnings.NeedsRevision(state.Tally),
        WarningKind.ExpiredFree => OutcomeWarnings.ExpiredFree(state.Tally, state.Terms.Spec.Feedback),
        WarningKind.Flagged when state.Tally.Suspect is > 0 and var count =>
            $"{count:N0} flagged outcome{Plural(count)} may need correcting. If an arm has outgrown its max, raise that.",
        WarningKind.Overdue when Overdue() is > 0 and var count =>
            $"No outcome has come for {count:N0} decision{Plural(count)}. A late one still counts.",
        _ => null,
    };

    private bool IsOutOfBudget() =>
        state.Open.Count == 0
        && budgets.All(budget => budget.Excess == 0)
        && arms.Any(arm => !arm.Paused)
        && !arms.Where((arm, index) => !arm.Paused && state.Ledger.Fits(index, period)).Any();

    /// <summary>An arm that earns little but surely something, such as a low bid, has an interval that is clear of 0.</summary>
    private IEnumerable<ArmStatus> DeadArms()
    {
        ArmStatus[] tried = [.. arms.Where((arm, index) => arm.Served > 0 && state.Terms.Max[index][0] > 0)];
        double[] earning = [.. tried.Where(IsEarning).Select(arm => arm.Reward.Mean).Order()];

        // Where no arm earns, a sure loss is only the campaign's scale, and shows that rewards are reported.
        var doubted = tried.Where(arm => earning.Length > 0 || arm.Reward.High >= 0);
        return doubted.Where(arm => !arm.Paused && !IsEarning(arm) && arm.Reward.High < DeadBelow * Typical(arm));

        // If no arm earns, as when rewards have stopped being reported, the yardstick is what the campaign used to earn.
        double Typical(ArmStatus arm) => earning.Length > 0 ? earning[earning.Length / 2] : Math.Max(
            (double)state.Ledger.Reward / tried.Sum(each => each.Served),
            UsualRate * state.Terms.Max[state.Terms.IndexOfArm(arm.Name)][0]);

        static bool IsEarning(ArmStatus arm) => arm.Reward.Low > DeadBelow * arm.Reward.High;
    }

    private long Overdue() => state.Stale(period).Count() + (state.Terms.ExpiryIsRoutine ? 0 : state.Tally.Expired);
}
