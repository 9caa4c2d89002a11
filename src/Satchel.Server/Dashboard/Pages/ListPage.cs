using Satchel.Reports;
using Satchel.Server.Dashboard.Parts;
using Satchel.Server.Dashboard.Views;

namespace Satchel.Server.Dashboard.Pages;

/// <summary>Every campaign, with its progress, reward and pace, and what needs attention.</summary>
internal static class ListPage
{
    private const int MostBudgets = 2;
    private const int FewCampaigns = 8;

    public static Html Of(CampaignList list)
    {
        var (page, query) = (list.Page, list.Page.Query);
        bool finds = list.All > FewCampaigns || query.Only || query.Find != "";
        string[] headings = ["Campaign", "Progress", "Reward", "Budgets", "Attention"];
        return Html.Of($"""
            <h1 id="campaigns">Campaigns</h1>
            {(finds ? Blocks.Finder(query, "campaigns", "Find a campaign", "Only those that need attention") : Html.Empty)}
            {(page.Count > 0 ? Blocks.Table("campaigns", headings, page.Items.Select(RowOf)) : Html.Empty)}
            {Blocks.Pager(page, "campaigns")}
            {Page.Note("The mark on a budget is the plan for now: its use if it were spread evenly over the demand.")}
            """);
    }

    public static Html Empty(string server, bool hasKeys) => Html.Of($"""
        <h1>No campaigns yet</h1>
        <p class="lead">A campaign is a small file that names your options and your budgets. Start from an example:</p>
        <pre class="card" tabindex="0"><code>satchel init pricing my-campaign
        {(hasKeys ? "SATCHEL_KEY=<the admin key> " : "")}satchel apply my-campaign/campaign.yaml --server {server}</code></pre>
        <p>It appears here as soon as it is applied. To watch the examples run on a simulated market first, start
        <code>satchel serve --demo</code> in place of this server.</p>
        """);

    private static Row RowOf(ListedCampaign campaign)
    {
        var link = Html.Of($"<a href='{Paths.Campaign(campaign.Name)}'>{campaign.Name}</a>");
        if (campaign.Summary is not { Status: var status } summary)
        {
            var fault = Html.Of($"{Marks.Badge("cannot be read", "bad")}<small>{campaign.Fault}</small>");
            return new(campaign.Name, [link, Html.Empty, Html.Empty, Html.Empty, fault]);
        }

        var notices = summary.Notices.Select(notice => Html.Of($"{Marks.Badge(notice.Label, notice.Tone)} "));
        return new(campaign.Name,
        [
            link,
            Html.Of($"{Wording.Progress(summary)}{(status.HasEnd ? Marks.Bar(summary.Progress) : Html.Empty)}"),
            Html.Of($"<b>{summary.Units.Reward(Wording.Number(status.Reward))}</b>{Gain(summary)}"),
            Budgets(summary),
            summary.Notices.Count > 0 ? Html.Join(notices) : Html.Of($"<span class='quiet'>Nothing needed</span>"),
        ]);
    }

    private static Html Gain(Summary summary) =>
        summary.Status.Baseline is { Verdict: BaselineVerdict.Gain or BaselineVerdict.Loss } report
            ? Html.Of($"<small>{BaselineWords.Headline(report, summary.Units)} over {report.Arm}</small>")
            : Html.Empty;

    private static Html Budgets(Summary summary)
    {
        var status = summary.Status;
        var shown = summary.MostPressing.Take(MostBudgets).Order().Select(resource => status.Budgets[resource]);
        int more = status.Budgets.Count - MostBudgets;
        return status.Budgets.Count == 0 ? Html.Of($"<span class='quiet'>No budgets</span>") : Html.Of($"""
            {shown.Select(budget => Budget(budget, summary))}
            {(more > 0 ? Html.Of($"<small>and {Readable.Count(more, "other budget")}</small>") : Html.Empty)}
            """);
    }

    private static Html Budget(BudgetStatus budget, Summary summary)
    {
        string used = summary.Units.Part(budget.Resource, Wording.Number(budget.Used), Wording.Number(budget.Budget));
        string when = Wording.Tightest(budget) is { } window ? $" {WindowWords.This(window.Every)}" : "";
        return Html.Of($"""
            <div class="brief"><span>{used}{when}</span>
            {Marks.PaceBadge(budget, summary.Status)}{Marks.Budget(budget.Budget, budget.Used, budget.Held, budget.OnPace)}</div>
            """);
    }
}
