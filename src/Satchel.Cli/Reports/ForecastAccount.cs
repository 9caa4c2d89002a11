using Satchel.Forecasting;
using static Satchel.Reports.Readable;

namespace Satchel.Cli.Reports;

/// <summary>A forecast in words and rows, alike for the terminal and the report.</summary>
/// <param name="Projection">The forecast.</param>
/// <param name="Label">Names a period. The first to come is 1, and the history's last is 0.</param>
internal sealed record ForecastAccount(Projection Projection, Func<int, string> Label)
{
    private const int MostRows = 14;
    private const int MostPastEvents = 6;

    public static IReadOnlyList<string> Headings { get; } = ["periods", "demand", "low", "high"];

    public static IReadOnlyList<string> EventHeadings { get; } = ["event", "periods", "times the usual", "by"];

    public string Result =>
        $"Demand in the next {Count(Projection.Periods, "period")}: {Number(Projection.Total.Mean)} "
        + $"(80% interval: {Number(Projection.Total.Low)} to {Number(Projection.Total.High)}).";

    public string Method =>
        Projection.AssumesSeason ? $"{Found} A day, week or year that was seen only once is partly expected again." : Found;

    private string Found => Projection switch
    {
        { Method: not "auto" } => $"The {Projection.Method} forecaster uses no season.",
        { Seasons: [], HasMonth: true } => "Demand follows the days of the month.",
        { Seasons: [] } => "No season was seen to repeat.",
        { Seasons: var seasons } => $"Demand repeats every {List(seasons.Select(season => Number(season)))} periods"
            + (Projection.HasMonth ? ", and follows the days of the month." : "."),
    };

    /// <summary>The user's events that can do nothing to the forecast, one sentence each.</summary>
    public IEnumerable<string> Doubts() =>
        from occasion in Projection.Occasions
        where !occasion.IsHoliday
        let isOutside = occasion.First > Projection.Periods
            || (occasion.Last <= -Projection.History.Count && occasion.Times is null)
        where isOutside || (occasion.Last > 0 && occasion.Size.Source == SizeSource.Nothing)
        select isOutside
            ? $"The event '{occasion.Name}' lies outside the history and the periods to forecast."
            : $"The event '{occasion.Name}' has no times, and no earlier one of its name tells its size, so it counts as usual.";

    /// <summary>The latest events and holidays of the history, and the first to come.</summary>
    public IEnumerable<string[]> EventRows()
    {
        var shown = Projection.OccasionsShown.ToLookup(occasion => occasion.Last > 0);
        return shown[false].TakeLast(MostPastEvents).Concat(shown[true].Take(MostRows)).Select(occasion => new[]
        {
            occasion.Name,
            Span(Math.Max(occasion.First, 1 - Projection.History.Count), Math.Min(occasion.Last, Projection.Periods)),
            Number(Math.Round(occasion.Size.Times, 2)),
            occasion.Size.Source switch
            {
                SizeSource.Demand => "its demand",
                SizeSource.Given => "your guess",
                SizeSource.Earlier => "earlier ones",
                _ => "nothing known",
            },
        });
    }

    /// <summary>How the method did on the end of the history, if that can be tried.</summary>
    public string? Rehearsal() =>
        Projection.Rehearse() is var (said, truth)
            ? $"As a check, the last {Count(said.Periods, "period")} of the history came to {Number(truth)}. "
                + $"From the earlier ones, the forecast would have been {Number(said.Total.Mean)} "
                + $"({Number(said.Total.Low)} to {Number(said.Total.High)})."
            : null;

    /// <summary>The horizon in a few rows, each of whole seasons where it holds several.</summary>
    public IEnumerable<string[]> Rows()
    {
        int periods = Projection.Periods;
        int unit = periods <= MostRows ? 1 : Projection.Seasons.LastOrDefault(season => 2 * season <= periods, 1);
        int size = unit * (int)Math.Ceiling((double)periods / MostRows / unit);
        foreach (var (first, last, demand) in Projection.Parts(size))
        {
            yield return [Span(first, last), Number(demand.Mean), Number(demand.Low), Number(demand.High)];
        }
    }

    private string Span(int first, int last) => first == last ? Label(first) : $"{Label(first)} to {Label(last)}";
}
