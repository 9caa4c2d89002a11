using Satchel.Reports;
using Satchel.Reports.Charts;
using Satchel.Server.Dashboard.Parts;
using Satchel.Server.Dashboard.Views;

namespace Satchel.Server.Dashboard.Sections;

/// <summary>Each budget: its use against the plan, where it will end, and what more of it would earn.</summary>
internal static class BudgetSection
{
    /// <summary>With more budgets than this, one at a time has charts.</summary>
    private const int MostCharted = 3;

    public static Html Of(CampaignView view, Query query)
    {
        var budgets = view.Status.Budgets;
        var all = Enumerable.Range(0, budgets.Count);
        if (budgets.Count <= MostCharted)
        {
            var none = budgets.Count == 0 ? Page.Paragraph("This campaign has no budgets.") : Html.Empty;
            var charted = all.Select(resource => Card(view, resource, Charts(view, resource)));
            return Blocks.Section("budgets", "Budgets", [none, .. charted]);
        }

        int chosen = Array.IndexOf(view.Terms.Resources, query.Budget) is >= 0 and var asked
            ? asked
            : view.Summary.MostPressing.First();
        var cards = all.Select(resource => Card(view, resource, Html.Of($"""
            <a href="{query with { Budget = view.Terms.Resources[resource] }}#budgets"
             aria-label="Chart {view.Terms.Resources[resource]}">Chart</a>
            """)));
        return Blocks.Section("budgets", "Budgets", Charts(view, chosen), Html.Of($"<div class='many' id='many'>{cards}</div>"));
    }

    private static Html Card(CampaignView view, int resource, Html more)
    {
        var (name, budget) = (view.Terms.Resources[resource], view.Status.Budgets[resource]);
        var form = Blocks.Action(view.Status.Name, "budget", Html.Of($"""
            {Blocks.Hidden("resource", name)}{Blocks.NumberField($"Budget of {name}", "budget", budget.Budget)}
            <button class="primary">Save</button>
            """));
        string held = budget.Held > 0 ? $", {Wording.Number(budget.Held)} held for open decisions" : "";
        return Html.Of($"""
            <article class="card budget" data-key="{resource}">
            <h3>{name} {Marks.PaceBadge(budget, view.Status)}</h3>
            {Blocks.Fold("Change", form, $"Change the budget of {name}")}
            {Marks.Budget(budget)}
            <p><b>{Wording.Number(budget.Used)} of {Wording.Number(budget.Budget)} used</b>{held}.
            {Ending(budget, view.Summary)}</p>
            {more}</article>
            """);
    }

    private static string Ending(BudgetStatus budget, Summary summary)
    {
        string plan = $"The plan for now (the mark) is {Readable.Number(budget.OnPace)}.";
        return budget switch
        {
            { Excess: > 0 } => $"That is {Wording.Number(budget.Excess)} too much.",
            _ when summary.IsFinished => $"{Wording.Number(budget.Budget - budget.Used)} was left at the end.",
            _ when budget.Used == budget.Budget => "Nothing is left.",
            _ when summary.Status.Outcomes == 0 && summary.Status.Expired == 0 => "Where it will end shows once outcomes come.",
            _ when budget.ExpectedLeft <= 0.001 * (double)budget.Budget => $"{plan} All of it should be used by the end.",
            _ when summary.AllPaused => $"{plan} Nothing is used while every arm is paused.",
            _ => $"{plan} There is enough: {Wording.About(budget.ExpectedLeft)} should be left at the end.",
        };
    }

    private static Html Charts(CampaignView view, int resource) =>
        view.Status.Decisions == 0 ? Html.Empty : Page.Grid(Use(view, resource).ToHtml(), ShadowPrice(view, resource).ToHtml());

    private static LineChart Use(CampaignView view, int resource)
    {
        var (name, budget, course) = (view.Terms.Resources[resource], view.Status.Budgets[resource], view.Course);
        double used = (double)budget.Used, whole = (double)budget.Budget, end = Math.Max(used, whole - budget.ExpectedLeft);
        double[] ahead = [.. course.Ahead.Select(point => point.At)];
        double[] Toward(double from, double to) => [.. course.Ahead.Select(point => from + (point.Share * (to - from)))];

        double[] plan = [.. course.Pace.Select(share => share * budget.OnPace), .. Toward(budget.OnPace, whole)];
        Series[] series =
        [
            new("Plan", [.. course.Edges, .. ahead], plan) { Ink = Ink.Grey },
            new("Used", course.Edges, course.SoFar(step => step.Used[resource])) { Ink = Ink.Blue },
            new("Expected", ahead, Toward(used, end)) { Ink = Ink.Blue, Stroke = Stroke.Dashed, InLegend = ahead.Length > 0 },
        ];
        return new($"Use of {name}", course.Axis, new("Used so far"), series)
        {
            References = [new("Budget", whole)],
            Caption = "The plan spreads the budget evenly over the demand, so it rises faster at busy times.",
        };
    }

    private static LineChart ShadowPrice(CampaignView view, int resource)
    {
        var (name, budget, course) = (view.Terms.Resources[resource], view.Status.Budgets[resource], view.Course);
        Step[] steps = [.. course.Steps.Where(step => !double.IsNaN(step.Prices[resource]))];
        double[] ends = [.. steps.Select(step => step.End)];
        var prices = new Series("When deciding", ends, [.. steps.Select(step => step.Prices[resource])])
        {
            Ink = Ink.Orange,
            Stroke = steps.Length < 3 ? Stroke.Marked : Stroke.Solid,
        };
        return new($"Shadow price of {name}", course.Axis, new("Reward for one more unit"), [prices])
        {
            References = view.Summary.IsFinished
                ? []
                : [new($"Best estimate now, {Readable.Number(budget.ShadowPrice)}", budget.ShadowPrice)],
            Caption = "More of this budget pays if a unit costs you less than this. At 0, there is enough.",
        };
    }
}
