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
        {BaselineSection.Of(view)}
        <nav class="jumps" aria-label="Sections">
        <a href="#budgets">Budgets</a><a href="#demand">Demand</a><a href="#arms">Arms</a>
        {(view.Status.Features is null ? Html.Empty : Html.Of($"<a href='#features'>Features</a>"))}
        <a href="#decisions">Decisions</a></nav>
        {Ranges(view, query)}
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
        string end =
            spec.HasEnd && TimeAxis.StartOf(spec, spec.Periods + 1L) is { } date ? $" · until {date} ({spec.Timezone})" : "";
        return $"{decides}{length}{end} · policy {spec.Policy.Name}";
    }

    private static Html Ranges(CampaignView view, Query query)
    {
        Html Link(TimeRange range) => Html.Of($"""
            <a class="button" data-key="{range.Name}" href="{query with { Last = range.Periods }}"
             aria-current="{(range == view.Range ? "true" : "false")}">{range.Name}</a>
            """);

        return view.Ranges.Length > 1
            ? Html.Of($"<nav id='ranges' aria-label='Time range'>Charts show {view.Ranges.Select(Link)}</nav>")
            : Html.Empty;
    }

    private static Html Notice(Notice notice) => Html.Of($"""
        <li class="{notice.Tone}" data-key="{notice.Warning.Code}">
        <a href="#{notice.Section}">{notice.Warning.Message}</a></li>
        """);

    private static Html Tiles(CampaignView view)
    {
        var (status, summary, units) = (view.Status, view.Summary, view.Units);
        string perUnit = $"{Readable.Number((double)status.Reward / status.DemandSeen)} for each unit of demand";
        perUnit = status.Unrated > 0 ? $"{Readable.Count(status.Unrated, "outcome")} not rated" : perUnit;
        string total = summary.IsFinished ? "in all"
            : !status.HasEnd ? "so far"
            : view.KnowsNoDemand ? "no forecast yet"
            : $"of {Wording.About(status.TotalDemand.Mean)} in all";
        var reward = units.Tile("Reward", Wording.Number(status.Reward));
        var demand = units.Tile("Demand", Readable.Number(status.DemandSeen), "demand");
        var baseline = status.Baseline is { } report
            ? Tile($"Gain over {report.Arm}", BaselineWords.Headline(report, units), BaselineWords.Detail(report, units))
            : Html.Empty;
        var progress = status.HasEnd
            ? Tile("Progress", Readable.Share(summary.Progress), Wording.Progress(summary))
            : Tile("Periods", Readable.Number(Math.Max(0, summary.Period - (view.Ranges[^1].From ?? 0))), "so far, with no end");
        return Html.Of($"""
            <dl class="tiles">
            {Tile(reward.Label, reward.Value, status.DemandSeen > 0 ? perUnit : "")}
            {baseline}{progress}
            {Tile(demand.Label, demand.Value, total)}
            {Tile("Decisions", Readable.Number(status.Decisions), $"{Readable.Number(status.Open)} awaiting an outcome")}
            {(status.Features?.Gain is { } gain ? Tile("Gain from features", Readable.Change(gain), "estimated") : Html.Empty)}
            </dl>
            """);
    }

    private static Html Tile(string label, string value, string detail) =>
        Html.Of($"<div><dt>{label}</dt><dd>{value}<small>{detail}</small></dd></div>");
}
