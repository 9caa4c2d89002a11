using Satchel.Reports;
using Satchel.Reports.Charts;
using Satchel.Server.Dashboard.Parts;
using Satchel.Server.Dashboard.Sections;
using Satchel.Server.Dashboard.Views;

namespace Satchel.Server.Dashboard.Pages;

/// <summary>One campaign. The first screen says how it stands and why; the rest gives the grounds.</summary>
internal static class CampaignPage
{
    public static Html Of(CampaignView view, Query query) => Html.Of($"""
        <header id="overview">
        <h1>{view.Status.Name}</h1>
        <p class="note">{Terms(view.Terms)}</p>
        <p class="lead" id="explanation">{Explanation.Of(view)}</p>
        <ul class="notices">{view.Summary.Notices.Select(Notice)}</ul>
        {Tiles(view)}
        <nav class="jumps" aria-label="Sections">
        <a href="#budgets">Budgets</a><a href="#demand">Demand</a><a href="#arms">Arms</a>
        {(view.Status.Features is null ? Html.Empty : Html.Of($"<a href='#features'>Features</a>"))}
        <a href="#decisions">Decisions</a></nav>
        </header>
        {BudgetSection.Of(view, query)}
        {DemandSection.Of(view)}
        {ArmSection.Of(view, query)}
        {FeatureSection.Of(view)}
        {DecisionSection.Of(view)}
        """);

    private static string Terms(Terms terms)
    {
        var spec = terms.Spec;
        string decides = spec.Decide switch
        {
            DecideMode.PerPeriod => "One arm each period",
            DecideMode.Split => "Each period is split between arms",
            _ when spec.Features.Count > 0 => $"One arm each request, by {Readable.Count(spec.Features.Count, "feature")}",
            _ => "One arm each request",
        };
        string length = spec.PeriodLength is { } each ? $" · periods of {each}" : "";
        string end = TimeAxis.StartOf(spec, spec.Periods + 1L) is { } date ? $" · until {date} ({spec.Timezone})" : "";
        return $"{decides}{length}{end} · policy {spec.Policy.Name}";
    }

    private static Html Notice(Notice notice) => Html.Of($"""
        <li class="{notice.Tone}" data-key="{notice.Warning.Code}">
        <a href="#{notice.Section}">{notice.Warning.Message}</a></li>
        """);

    private static Html Tiles(CampaignView view)
    {
        var (status, summary) = (view.Status, view.Summary);
        string perUnit = Readable.Number((double)status.Reward / status.DemandSeen);
        string total = summary.IsFinished ? "in all"
            : view.KnowsNoDemand ? "no forecast yet"
            : $"of {Wording.About(status.TotalDemand.Mean)} in all";
        return Html.Of($"""
            <dl class="tiles">
            {Tile("Reward", Wording.Number(status.Reward), status.DemandSeen > 0 ? $"{perUnit} for each unit of demand" : "")}
            {Tile("Progress", Readable.Share(summary.Progress), Wording.Progress(summary))}
            {Tile("Demand", Readable.Number(status.DemandSeen), total)}
            {Tile("Decisions", Readable.Number(status.Decisions), $"{Readable.Number(status.Open)} awaiting an outcome")}
            {(status.Features?.Gain is { } gain ? Tile("Gain from features", Readable.Change(gain), "estimated") : Html.Empty)}
            </dl>
            """);
    }

    private static Html Tile(string label, string value, string detail) =>
        Html.Of($"<div><dt>{label}</dt><dd>{value}<small>{detail}</small></dd></div>");
}
