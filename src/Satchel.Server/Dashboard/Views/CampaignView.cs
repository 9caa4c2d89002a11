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
internal sealed record CampaignView(
    Summary Summary,
    DateTimeOffset Now,
    Plan? Plan,
    int[] NamedArms,
    DemandView Demand,
    Course ByPeriod,
    Course Course,
    ListedDecision[] Recent,
    ListedDecision[] Flagged,
    ListedDecision[] Overdue)
{
    public CampaignStatus Status => Summary.Status;

    public Terms Terms => Summary.Terms;

    /// <summary>Whether the predicted demand rests on nothing: no history, no report, no first guess and no advice.</summary>
    public bool KnowsNoDemand =>
        Demand.Outlook.Peak == 0 && Status is { DemandSeen: 0, Advice: null } && Terms.Spec.Demand.Expected is null;

    public static CampaignView Of(CachedCampaign cached, DateTimeOffset now)
    {
        var (summary, state, history) = (Summary.Of(cached, now), cached.Campaign.State, cached.History);
        int[] named = MostServed(summary.Status.Arms);
        var demand = DemandView.Of(state, now);
        var byPeriod = Course.OverPeriods(history.ByPeriod, state.Terms, named, demand);
        return new CampaignView(
            summary,
            now,
            state.Plan,
            named,
            demand,
            byPeriod,
            history.ByRequest.Slices.Count > 0 ? Course.OverRequests(history.ByRequest, state.Terms, named, demand) : byPeriod,
            [.. history.Recent.Items.Reverse()],
            [.. history.Flagged.Items.Reverse()],
            [.. history.Overdue.Items.Reverse()]);
    }

    public Ink InkOf(int arm) => Array.IndexOf(NamedArms, arm) is >= 0 and var place ? Inks.At(place) : Ink.Grey;

    private static int[] MostServed(IReadOnlyList<ArmStatus> arms) =>
        [.. Enumerable.Range(0, arms.Count).OrderByDescending(arm => arms[arm].Served).Take(Inks.Colours).Order()];
}
