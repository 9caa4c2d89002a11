using Satchel.Reports;
using Satchel.Reports.Charts;
using Satchel.Server.Dashboard.Actions;
using Satchel.Server.Dashboard.Parts;
using Satchel.Server.Dashboard.Views;

namespace Satchel.Server.Dashboard.Sections;

/// <summary>Each budget: its use against the plan, where it will end, and what more of it would earn.</summary>
internal static class BudgetSection
{
    public const string PlanCaption = "The plan spreads the budget evenly over the demand, so it rises faster at busy times.";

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
        var (name, budget, windows) = (view.Terms.Resources[resource], view.Status.Budgets[resource], view.Windows[resource]);
        var fields = windows.Length == 0
            ? [Blocks.NumberField($"Budget of {name}", "budget", budget.Budget)]
            : windows.Select(each => Blocks.NumberField(
                $"Budget of {name} {WindowWords.Each(each.Spec.Every)}", Changes.FieldOf(each.Spec), each.Spec.Amount));
        var form = Blocks.Action(view.Status.Name, "budget", Html.Of($"""
            {Blocks.Hidden("resource", name)}{fields}<button class="primary">Save</button>
            """));
        var whole = Html.Of($"""
            {Marks.Budget(budget.Budget, budget.Used, budget.Held, budget.OnPace)}
            <p><b>{Part(view, name, budget.Used, budget.Budget)} used</b>{Held(budget.Held)}. {Ending(budget, view.Summary)}</p>
            """);
        return Html.Of($"""
            <article class="card budget" data-key="{resource}">
            <h3>{name} {Marks.PaceBadge(budget, view.Status)}</h3>
            {Blocks.Fold("Change", form, $"Change the budget of {name}")}
            {(windows.Length == 0 ? whole : Html.Join(windows.Select(window => Window(view, window))))}
            {more}</article>
            """);
    }

    private static Html Window(CampaignView view, WindowView window)
    {
        var (spec, now) = (window.Spec, window.Status);
        string carried = (now.Budget - spec.Amount) switch
        {
            > 0 and var left => $" Earlier windows left {Wording.Number(left)} of that.",
            < 0 and var overdrawn => $" Earlier windows overdrew {Wording.Number(-overdrawn)}.",
            _ => "",
        };
        string state = now.Used > now.Budget ? $" That is {Wording.Number(now.Used - now.Budget)} too much."
            : view.Summary.IsFinished ? ""
            : $" An even pace (the mark) is {Readable.Number(now.OnPace)}.";
        var refills = now.LastPeriod >= view.Status.Periods ? Html.Empty
            : now.RefillsAt is { } time ? Html.Of($" It refills {Wording.Time(time, view.Now)}.")
            : Html.Text($" It refills in period {Readable.Number(now.LastPeriod + 1)}.");
        return Html.Of($"""
            {Marks.Budget(now.Budget, now.Used, now.Held, now.OnPace)}
            <p><b>{Part(view, spec.Resource, now.Used, now.Budget)} used {WindowWords.This(spec.Every)}</b>{Held(now.Held)}.
            {carried}{state}{refills}</p>
            """);
    }

    private static string Part(CampaignView view, string resource, decimal used, decimal budget) =>
        view.Status.Units.ContainsKey(resource)
            ? view.Units.Part(resource, Wording.Number(used), Wording.Number(budget))
            : $"{Wording.Number(used)} of {Wording.Number(budget)}";

    private static string Held(decimal held) => held > 0 ? $", {Wording.Number(held)} held for open decisions" : "";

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

    private static Html Charts(CampaignView view, int resource)
    {
        if (view.Status.Decisions == 0)
        {
            return Html.Empty;
        }

        var use = view.Windows[resource] is [_, ..] windows ? WindowCharts.Of(view, windows) : [Use(view, resource)];
        return Page.Grid(use.Append(ShadowPrice(view, resource)).Select(chart => chart.ToHtml()));
    }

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
        bool all = view.Range.IsAll;
        return new($"Use of {name}", course.Axis, new(view.Units.Title("Used so far", name)) { FromZero = all }, series)
        {
            References = all ? [new("Budget", whole)] : [],
            Caption = PlanCaption,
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
        return new($"Shadow price of {name}", course.Axis, new(view.Units.Title("Reward for one more unit")), [prices])
        {
            References = view.Summary.IsFinished || new ArmReasons(view.Status).Unknown is not null
                ? []
                : [new($"Best estimate now, {Readable.Number(budget.ShadowPrice)}", budget.ShadowPrice)],
            Caption = "More of this budget pays if a unit costs you less than this. At 0, there is enough.",
        };
    }
}
