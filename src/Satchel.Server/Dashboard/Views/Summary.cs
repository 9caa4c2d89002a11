using Satchel.Reports;
using Satchel.Storage.History;
using Satchel.Storage.Writing;

namespace Satchel.Server.Dashboard.Views;

/// <summary>Something that a person should look at.</summary>
/// <param name="Label">A few words, for a list.</param>
/// <param name="Text">What happened, and what to do.</param>
/// <param name="Section">The part of the campaign's page that has more.</param>
internal sealed record Notice(string Label, string Text, string Section, bool Grave = false);

/// <summary>A campaign in brief.</summary>
/// <param name="Period">The status's period, or a later one that is decided while an outcome is still awaited.</param>
/// <param name="Stale">Open decisions that are long past and will never expire, oldest first.</param>
/// <param name="Flagged">The outcomes with a flag other than <c>late</c>.</param>
internal sealed record Summary(CampaignStatus Status, Terms Terms, int Period, Decision[] Stale, long Flagged, bool AnyArmFits)
{
    public bool IsFinished => Period > Status.Periods;

    /// <summary>The share of the periods that have gone by; of the demand, where a few long ones would never move.</summary>
    public double Progress =>
        IsFinished ? 1
        : Terms.PerRequest && Status.Periods < CampaignHistory.FewPeriods
            ? Status.DemandSeen / Math.Max(1, Status.TotalDemand.Mean)
        : Math.Max(0, Period - 1.0) / Status.Periods;

    public bool AllPaused => Terms.Arms.All(arm => arm.Paused);

    /// <summary>Whether callers are expected to leave most decisions unreported.</summary>
    public bool ExpiryIsRoutine => Terms.PerRequest && Terms.Missing == MissingOutcome.Zero;

    /// <summary>The resources by index: those over budget, then by what the whole budget is worth at its shadow price.</summary>
    public IEnumerable<int> MostPressing => Status.Budgets.Index()
        .OrderByDescending(each => each.Item.Excess > 0)
        .ThenByDescending(each => each.Item.ShadowPrice * (double)each.Item.Budget)
        .Select(each => each.Index);

    public IReadOnlyList<Notice> Notices => field ??= [.. AboutBudgets(), .. AboutOutcomes()];

    public static Summary Of(CachedCampaign cached, DateTimeOffset now)
    {
        var (status, state) = (cached.Campaign.Status(now), cached.Campaign.State);
        int period = state.Terms.Calendar is null ? Math.Max(status.Period, state.LatestPeriod) : status.Period;
        decimal Free(string resource) => status.Budgets[state.Terms.IndexOfResource(resource)].Free;
        return new Summary(
            status,
            state.Terms,
            period,
            [.. state.Stale(period).OrderBy(each => each.Period)],
            cached.History.FlaggedCount,
            state.Terms.Arms.Any(arm => !arm.Paused && arm.MaxUse.All(max => max.Amount <= Free(max.Resource))));
    }

    private IEnumerable<Notice> AboutBudgets()
    {
        BudgetStatus[] over = [.. Status.Budgets.Where(each => each.Excess > 0)];
        if (over.Length > 0)
        {
            string what = over is [var only]
                ? $"{only.Resource} is over its budget by {Readable.Number((double)only.Excess)}"
                : $"{over.Length} resources are over their budgets";
            yield return new("over budget", $"{what}. If an outcome was mistyped, correct it.", "budgets", Grave: true);
        }

        if (IsFinished)
        {
            yield break;
        }

        if (AllPaused)
        {
            yield return new("all arms paused", "Every arm is paused, so no demand is served.", "arms");
        }
        else if (!AnyArmFits && Status.Open == 0 && over.Length == 0)
        {
            yield return new("out of budget", "No arm fits in what is left. Raise a budget to serve demand again.", "budgets");
        }

        if (Status.Advice <= Status.DemandSeen)
        {
            yield return new("advice passed", "Demand has reached your advice, so Satchel follows its forecast again.", "demand");
        }
    }

    private IEnumerable<Notice> AboutOutcomes()
    {
        if (Flagged > 0)
        {
            string text = $"{Readable.Count(Flagged, "flagged outcome")} may need correcting.";
            yield return new($"{Readable.Number(Flagged)} flagged", text, "flagged");
        }

        long overdue = Stale.Length + (ExpiryIsRoutine ? 0 : Status.Expired);
        if (overdue > 0)
        {
            string text = $"No outcome has come for {Readable.Count(overdue, "decision")}. A late one still counts.";
            yield return new($"{Readable.Number(overdue)} overdue", text, "overdue");
        }
    }
}
