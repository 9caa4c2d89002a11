using Satchel.Forecasting;
using Satchel.Reports;
using Satchel.Reports.Charts;

namespace Satchel.Cli.Reports;

/// <summary>The page that <c>satchel forecast --report</c> writes.</summary>
internal static class ForecastReport
{
    /// <summary>A longer horizon is drawn as the means of runs of periods.</summary>
    private const int MostPoints = 2000;

    /// <param name="subject">What was forecast, such as a column's name.</param>
    /// <param name="account">The forecast.</param>
    /// <param name="reading">How the table was read, one sentence each.</param>
    /// <param name="time">The periods, by their dates if the table has any.</param>
    public static string Of(string subject, ForecastAccount account, IEnumerable<string> reading, Axis time)
    {
        return Page.Offline(
            $"Forecast of {subject}",
            Page.Lead(account.Result),
            Page.Paragraph($"{account.Method} {account.Rehearsal()}"),
            Page.Section(
                "What to expect", ByPeriod(account.Projection, time).ToHtml(), RunningTotal(account.Projection, time).ToHtml()),
            Page.Section(
                "In numbers",
                Page.Table(ForecastAccount.Headings, account.Rows()),
                Page.Note("Low and high bound each row's own 80% interval, so they do not add up to the total's.")),
            account.EventRows().Any()
                ? Page.Section("Events and holidays", Page.Table(ForecastAccount.EventHeadings, account.EventRows()))
                : Html.Empty,
            Page.Section("How the table was read", reading.Select(Page.Paragraph)));
    }

    private static LineChart ByPeriod(Projection projection, Axis time)
    {
        // Enough of the past to judge the forecast by, without squeezing it into a corner.
        int shown = Math.Max(4 * projection.Periods, 2 * projection.Seasons.LastOrDefault(30));
        double[] past = [.. projection.History.TakeLast(shown).Select(demand => demand ?? double.NaN)];
        var parts = projection.Parts(((projection.Periods - 1) / MostPoints) + 1);
        var ahead = Band(parts.Select(part => ((part.First + part.Last) / 2.0, Each(part.Demand, part.Last - part.First + 1))));
        var history = Series.ByPeriod("history", past, 1 - past.Length) with { Ink = Ink.Grey };
        return new LineChart("Demand by period", time, new Axis("Demand"), [history, ahead])
        {
            Spans = [.. projection.OccasionsShown.Select(Shade)],
        };
    }

    private static LineChart RunningTotal(Projection projection, Axis time)
    {
        int points = Math.Min(projection.Periods, MostPoints);
        var periods = Enumerable.Range(1, points).Select(point => (int)((long)point * projection.Periods / points));
        var totals = Band(periods.Select(period => ((double)period, projection.UpTo(period))));
        return new LineChart("Total demand so far", time, new Axis("Demand"), [totals])
        {
            Caption = "The true total should end inside the band four times in five.",
        };
    }

    /// <summary>A period is drawn at its number, so it begins half a step earlier.</summary>
    private static Span Shade(Occasion occasion) => occasion.IsHoliday
        ? new("holiday", occasion.From - 0.5, occasion.To - 0.5, Ink.Pink)
        : new(occasion.Name, occasion.From - 0.5, occasion.To - 0.5);

    private static Forecast Each(Forecast total, int periods) =>
        new(total.Mean / periods, total.Low / periods, total.High / periods);

    private static Series Band(IEnumerable<(double Period, Forecast Demand)> forecasts)
    {
        var points = forecasts.ToList();
        return new Series("forecast", points.ConvertAll(point => point.Period), points.ConvertAll(point => point.Demand.Mean))
        {
            Ink = Ink.Blue,
            Stroke = points.Count == 1 ? Stroke.Points : Stroke.Solid,
            Interval = new(
                points.ConvertAll(point => point.Demand.Low), points.ConvertAll(point => point.Demand.High), "80% interval"),
        };
    }
}
