using Satchel.Reports;
using Satchel.Reports.Charts;
using Satchel.Storage.History;
using Satchel.Storage.Writing;

namespace Satchel.Server.Dashboard.Views;

/// <summary>
/// All that a campaign's page shows. It is copied while the campaign is locked and drawn afterwards, so that drawing holds up no
/// decision. Nothing here reads the log.
/// </summary>
/// <param name="NamedArms">The arms that charts tell apart, by index.</param>
/// <param name="ByPeriod">The course over periods.</param>
/// <param name="Course">The same, or the course over requests where there are too few periods to draw.</param>
/// <param name="Windows">By resource, its budgets if any of them refills.</param>
internal sealed record CampaignView(
    Summary Summary,
    DateTimeOffset Now,
    Plan? Plan,
    int[] NamedArms,
    DemandView Demand,
    Course ByPeriod,
    Course Course,
    TimeRange[] Ranges,
    TimeRange Range,
    WindowView[][] Windows,
    ListedDecision[] Recent,
    ListedDecision[] Flagged,
    ListedDecision[] Overdue)
{
    public CampaignStatus Status => Summary.Status;

    public Terms Terms => Summary.Terms;

    public Units Units => Summary.Units;

    /// <summary>Whether the predicted demand rests on nothing: no history, no report, no first guess and no advice.</summary>
    public bool KnowsNoDemand =>
        Demand.Outlook.Peak == 0 && Status is { DemandSeen: 0, Advice: null } && Terms.Spec.Demand.Expected is null;

    public static CampaignView Of(CachedCampaign cached, DateTimeOffset now, int? last)
    {
        var (summary, state, history) = (Summary.Of(cached, now), cached.Campaign.State, cached.History);
        int[] named = MostServed(summary.Status.Arms);
        var ranges = TimeRange.Offered(state.Terms.Spec, history.FirstPeriod, state.FirstPeriodToCome(now));
        var range = TimeRange.Chosen(ranges, state.Terms.Spec.HasEnd, last);
        var demand = DemandView.Of(state, now, range.IsAll ? null : range.Periods);
        var byPeriod = Course.OverPeriods(history, state.Terms, named, demand, range);
        bool byRequest = history.ByRequest.Slices.Count > 0 && range.IsAll;
        return new CampaignView(
            summary,
            now,
            state.Plan,
            named,
            demand,
            byPeriod,
            byRequest ? Course.OverRequests(history.ByRequest, state.Terms, named, demand, byPeriod) : byPeriod,
            ranges,
            range,
            [.. summary.Status.Budgets.Select(budget => WindowView.Of(state, budget, demand.Now))],
            [.. history.Recent.Items.Reverse()],
            [.. history.Flagged.Items.Reverse()],
            [.. history.Overdue.Items.Reverse()]);
    }

    public Ink InkOf(int arm) => Array.IndexOf(NamedArms, arm) is >= 0 and var place ? Inks.At(place) : Ink.Grey;

    private static int[] MostServed(IReadOnlyList<ArmStatus> arms) =>
        [.. Enumerable.Range(0, arms.Count).OrderByDescending(arm => arms[arm].Served).Take(Inks.Colours).Order()];
}
