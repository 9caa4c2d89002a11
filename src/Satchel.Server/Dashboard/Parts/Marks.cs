using Satchel.Reports;
using Satchel.Reports.Charts;

namespace Satchel.Server.Dashboard.Parts;

/// <summary>Small drawings beside the numbers that they show. They are SVG, since no style attribute is allowed.</summary>
internal static class Marks
{
    public static Html Badge(string text, string tone = "quiet") => Html.Of($"<span class='badge {tone}'>{text}</span>");

    /// <summary>Behind pace is no cause for concern if more of the budget would earn nothing.</summary>
    public static Html PaceBadge(BudgetStatus budget, CampaignStatus status) => Pace.Of(budget, status) switch
    {
        var pace when budget.Excess > 0 => Badge(pace, "bad"),
        var pace and ("on pace" or "within budget") => Badge(pace, "good"),
        var pace when pace == "ahead of pace" || (pace == "behind pace" && budget.ShadowPrice > 0) => Badge(pace, "warn"),
        var pace => Badge(pace),
    };

    public static Html Bar(double share) => Meter(Html.Of($"<rect class='fill' width='{Part(share):0.#%}' height='100%'/>"));

    /// <summary>What is used, then what is held, with a tick at the plan.</summary>
    public static Html Budget(decimal budget, decimal spent, decimal held, double onPace)
    {
        double whole = (double)budget, used = Part((double)spent / whole), plan = Part(onPace / whole);
        return Meter(Html.Of($"""
            <rect class="held" width="{Part((double)(spent + held) / whole):0.#%}" height="100%"/>
            <rect class="fill{(spent > budget ? " over" : "")}" width="{used:0.#%}" height="100%"/>
            <line class="tick" x1="{plan:0.#%}" x2="{plan:0.#%}" y1="-35%" y2="135%"/>
            """));
    }

    /// <summary>An estimate and its interval, on a scale that has a tick at 0 if it reaches below that.</summary>
    public static Html Range(Estimate estimate, (double Bottom, double Top) scale)
    {
        double At(double value) => Part((value - scale.Bottom) / (scale.Top - scale.Bottom));

        var zero = Html.Of($"<line class='zero' x1='{At(0):0.#%}' x2='{At(0):0.#%}' y2='100%'/>");
        return Html.Of($"""
            <svg class="range" aria-hidden="true"><line class="scale" x2="100%" y1="50%" y2="50%"/>
            {(scale.Bottom < 0 ? zero : Html.Empty)}
            <line x1="{At(estimate.Low):0.#%}" x2="{At(estimate.High):0.#%}" y1="50%" y2="50%"/>
            <circle cx="{At(estimate.Mean):0.#%}" cy="50%" r="3.5"/></svg>
            """);
    }

    /// <summary>Shares side by side, in the arms' colours. What they leave of the whole stays empty.</summary>
    public static Html Stack(IEnumerable<(Ink Ink, double Share)> shares)
    {
        var (parts, left) = (new List<Html>(), 0.0);
        foreach (var (ink, share) in shares)
        {
            parts.Add(Html.Of($"<rect class='area {ink.Word()}' x='{left:0.#%}' width='{Part(share):0.#%}' height='100%'/>"));
            left = Part(left + share);
        }

        return Meter(Html.Join(parts), "chart meter");
    }

    public static Html Swatch(Ink ink) => Html.Of($"""
        <svg class="chart swatch" aria-hidden="true"><rect class="area {ink.Word()}" width="100%" height="100%" rx="2"/></svg>
        """);

    private static Html Meter(Html marks, string style = "meter") =>
        Html.Of($"<svg class='{style}' aria-hidden='true'><rect class='track' width='100%' height='100%'/>{marks}</svg>");

    private static double Part(double share) => double.IsNaN(share) ? 0 : Math.Clamp(share, 0, 1);
}
