using Satchel.Forecasting;
using Satchel.Reports;
using Satchel.Reports.Charts;
using Satchel.Server.Dashboard.Parts;
using Satchel.Server.Dashboard.Views;

namespace Satchel.Server.Dashboard.Sections;

/// <summary>The demand so far, its forecast, and the advice that bears on it.</summary>
internal static class DemandSection
{
    public static Html Of(CampaignView view)
    {
        Chart[] charts = view.KnowsNoDemand ? [] : view.Status.Periods > 1 ? [ByPeriod(view), InAll(view)] : [InAll(view)];
        bool takesAdvice = view.Status.HasEnd && !view.Summary.IsFinished;
        return Blocks.Section("demand", "Demand", Html.Of($"""
            <div class="card demand"><p>{Sentence(view)} {Unreported(view)} {NextEvents(view)}</p>
            {(takesAdvice ? Advice(view) : Html.Empty)}
            {Page.Grid(charts.Select(chart => chart.ToHtml()))}</div>
            """));
    }

    private static Html Sentence(CampaignView view)
    {
        var (seen, advice, (mean, low, high)) = (view.Status.DemandSeen, view.Status.Advice, view.Status.TotalDemand);
        var total = new Estimate(mean, low, high);
        string inAll = view.Status.HasEnd ? "in all" : "by the end of the current window";
        string rest = view.Summary.IsFinished ? ""
            : view.KnowsNoDemand ? "With no history, Satchel cannot forecast until demand comes."
                + (view.Status.HasEnd ? " Advice would help it to pace." : "")
            : view.Status is { AdviceLow: { } least, AdviceHigh: { } most } && most > seen
                ? $"Weighing your advice of {Readable.Number(least)} to {Readable.Number(most)}, Satchel expects "
                    + $"{Wording.About(total.Mean)} in all, with an 80% chance of {Wording.Range(total)}."
            : advice == total.Mean ? $"By your advice, Satchel plans for {Readable.Number(total.Mean)} in all."
            : total.Low == total.High ? $"Satchel expects {Wording.About(total.Mean)} {inAll}."
            : $"Satchel expects {Wording.About(total.Mean)} {inAll}, with an 80% chance of {Wording.Range(total)}.";
        return Html.Of($"<b>{Readable.Number(seen)} {(view.Summary.IsFinished ? "in all" : "so far")}.</b> {rest}");
    }

    /// <summary>Why the forecast's line starts above the demand seen.</summary>
    private static string Unreported(CampaignView view) =>
        Past(view) - view.Status.DemandSeen is >= 1 and var unseen && !view.Summary.IsFinished && !view.KnowsNoDemand
            ? $"That includes {Wording.About(unseen)} for past periods whose demand is not known."
            : "";

    /// <summary>With no end, the periods before the campaign's creation are no part of it.</summary>
    private static double Past(CampaignView view) => view.Status.HasEnd ? view.Demand.Outlook.Past : view.Status.DemandSeen;

    /// <summary>The last period that the total covers.</summary>
    private static int Horizon(CampaignView view) => view.Demand.Ahead.LastOrDefault().Period;

    private static string NextEvents(CampaignView view)
    {
        const int MostNamed = 3;
        string[] ahead =
        [
            .. view.Demand.Events.Where(each => each.To > view.Demand.Now + 1 && each.From < Horizon(view) + 1)
                .Where(each => Math.Abs(each.Times - 1) >= 0.05).Take(MostNamed)
                .Select(each => $"{each.Name} at {Readable.Number(Math.Round(each.Times, 2))} times the usual"),
        ];
        return ahead.Length == 0 || view.Summary.IsFinished ? "" : $"It counts on {Readable.List(ahead)}.";
    }

    /// <summary>The events, on an axis that draws the start of a period this far before its number.</summary>
    private static Span[] Spans(CampaignView view, double shift) =>
    [
        .. view.Demand.Events.Select(each => new Span(
            each.IsHoliday ? "Holiday" : each.Name, each.From - shift, each.To - shift, each.IsHoliday ? Ink.Pink : Ink.Orange)),
    ];

    private static Html Advice(CampaignView view)
    {
        var (name, advice) = (view.Status.Name, view.Status.Advice);
        var give = Blocks.Action(name, "advice", Html.Of($"""
            <p class="note">Know something that the history does not? Give a range that you are 80% sure of, and
            Satchel will weigh it against its forecast and the demand that comes. A best guess alone replaces the forecast.</p>
            {Blocks.NumberField("Low end", "low", view.Status.AdviceLow)}
            {Blocks.NumberField("High end", "high", view.Status.AdviceHigh)}
            {Blocks.NumberField("Best guess (optional)", "demand", advice)}
            <label>Counting<select name="kind"><option value="total">the whole campaign</option>
            <option value="remaining">only what is still to come</option></select></label>
            <button class="primary">Save</button>
            """));
        var clear = Blocks.Action(name, "advice", Html.Of($"<button name='kind' value='clear'>Clear the advice</button>"));
        return advice is null ? Blocks.Fold("Give advice", give) : Html.Join(clear, Blocks.Fold("Change the advice", give));
    }

    private static LineChart ByPeriod(CampaignView view)
    {
        var (lately, soon) = (view.Demand.Lately, view.Demand.Soon);
        var seen = new Series("Seen", [.. lately.Select(each => (double)each.Period)], [.. lately.Select(each => each.Demand)])
        {
            Ink = Ink.Blue,
            Stroke = lately.Length < 15 ? Stroke.Marked : Stroke.Solid,
        };
        var forecast = Forecast([.. soon.Select(each => ((double)each.Period, each.Demand))]);
        var axis = TimeAxis.Of(view.Terms.Spec, atStarts: true);
        forecast = soon.Length == 1 ? forecast with { Stroke = Stroke.Points } : forecast;
        return new("Demand in each period", axis, new("Units a period"), [seen, forecast]) { Spans = Spans(view, shift: 0.5) };
    }

    private static LineChart InAll(CampaignView view)
    {
        var (course, demand) = (view.ByPeriod, view.Demand);
        double past = Past(view);
        var ahead = demand.Ahead.Select(each => ((double)each.Period, each.Demand.Plus(past)));
        Series[] series =
        [
            new("Seen", course.Edges, course.SoFar(step => step.Demand)) { Ink = Ink.Blue },
            Forecast(demand.Ahead.Length > 0 ? [(demand.Now, new Forecast(past)), .. ahead] : []),
        ];
        var soFar = new Axis(view.Units.Title("Demand so far", "demand")) { FromZero = view.Range.IsAll };

        // The text gives the total at the window's end, so the whole course runs that far.
        var axis = view.Range.IsAll && course.Axis.Within is var (from, to)
            ? course.Axis with { Within = (from, Math.Max(to, Horizon(view))) }
            : course.Axis;
        return new("Demand in all", axis, soFar, series)
        {
            References = view.Status.Advice is { } advice ? [new("Your advice", advice)] : [],
            Spans = Spans(view, shift: 1),
        };
    }

    private static Series Forecast((double At, Forecast Demand)[] points)
    {
        double[] Each(Func<Forecast, double> value) => [.. points.Select(point => value(point.Demand))];
        return new("Forecast", [.. points.Select(point => point.At)], Each(demand => demand.Mean))
        {
            Ink = Ink.Green,
            Stroke = Stroke.Dashed,
            InLegend = points.Length > 0,
            Interval = points.Length > 0 ? new(Each(demand => demand.Low), Each(demand => demand.High), "80% interval") : null,
        };
    }
}
