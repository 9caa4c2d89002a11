using Satchel.Reports;
using Satchel.Storage.History;
using Satchel.Storage.Writing;

namespace Satchel.Server.Dashboard.Views;

/// <summary>A campaign in brief.</summary>
/// <param name="Period">The status's period, or a later one that is decided while an outcome is still awaited.</param>
/// <param name="Stale">Open decisions that are long past and will never expire, oldest first.</param>
/// <param name="Flagged">The outcomes with a flag other than <c>late</c>.</param>
internal sealed record Summary(CampaignStatus Status, Terms Terms, int Period, Decision[] Stale, long Flagged, bool AnyArmFits)
{
    public Units Units { get; } = new(Status.Units);

    public bool IsFinished => Period > Status.Periods;

    /// <summary>The share of the periods that have gone by; of the demand, where a few long ones would never move.</summary>
    public double Progress =>
        IsFinished ? 1
        : Terms.PerRequest && Status.Periods < CampaignHistory.FewPeriods
            ? Status.DemandSeen / Math.Max(1, Status.TotalDemand.Mean)
        : Math.Max(0, Period - 1.0) / Status.Periods;

    public bool AllPaused => Terms.Arms.All(arm => arm.Paused);

    /// <summary>The decisions that expired with no outcome, unless that is routine.</summary>
    public long Lapsed => Terms.ExpiryIsRoutine ? 0 : Status.Expired;

    public long Overdue => Stale.Length + Lapsed;

    /// <summary>The resources by index: those over budget, then by what the whole budget is worth at its shadow price.</summary>
    public IEnumerable<int> MostPressing => Status.Budgets.Index()
        .OrderByDescending(each => each.Item.Excess > 0)
        .ThenByDescending(each => each.Item.ShadowPrice * (double)each.Item.Budget)
        .Select(each => each.Index);

    public IReadOnlyList<Notice> Notices => field ??= [.. Status.Warnings.Select(warning => Notice.Of(warning, this))];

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
}
