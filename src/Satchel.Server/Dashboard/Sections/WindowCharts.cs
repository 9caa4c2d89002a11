using Satchel.Reports;
using Satchel.Reports.Charts;
using Satchel.Server.Dashboard.Views;

namespace Satchel.Server.Dashboard.Sections;

/// <summary>For a resource that refills: its longest window as it unfolds, and its shortest ones side by side.</summary>
internal static class WindowCharts
{
    public static IEnumerable<Chart> Of(CampaignView view, WindowView[] windows)
    {
        static int Length(WindowView window) =>
            window.Spec.Every is null ? int.MaxValue : window.Past.Max(each => each.End - each.Start);

        if (windows.MaxBy(Length) is { } longest && Length(longest) > 1)
        {
            yield return Current(view, longest);
        }

        if (windows.MinBy(Length) is { Past.Length: > 1 } shortest)
        {
            yield return OneByOne(view, shortest);
        }
    }

    private static LineChart Current(CampaignView view, WindowView window)
    {
        static Series Line(string name, (double At, double Amount)[] points) =>
            new(name, [.. points.Select(point => point.At)], [.. points.Select(point => point.Amount)]);

        string resource = window.Spec.Resource;
        return new(
            $"Use of {resource} {WindowWords.This(window.Spec.Every)}",
            TimeAxis.Of(view.Terms.Spec),
            new(view.Units.Title("Used so far", resource)),
            [Line("Plan", window.Plan) with { Ink = Ink.Grey }, Line("Used", window.Used) with { Ink = Ink.Blue }])
        {
            References = [new("Budget", (double)window.Status.Budget)],
            Caption = BudgetSection.PlanCaption,
        };
    }

    private static ColumnChart OneByOne(CampaignView view, WindowView window)
    {
        double from = view.ByPeriod.Axis.Within?.From ?? 0;
        var shown = window.Past.Where((each, index) => each.End > from || index >= window.Past.Length - 2);
        string resource = window.Spec.Resource;
        return new(
            $"Use of {resource} {WindowWords.Each(window.Spec.Every)}",
            TimeAxis.Of(view.Terms.Spec),
            new(view.Units.Title("Used", resource)),
            [.. shown.Select(each => new Column(each.Start, each.End, each.Used, each.Amount))])
        {
            Caption = "The last window is not over."
                + (window.Spec.Carry ? " A window can use more than its amount, from what earlier ones left." : ""),
        };
    }
}
