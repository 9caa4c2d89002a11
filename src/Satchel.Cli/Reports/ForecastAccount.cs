using Satchel.Forecasting;
using static Satchel.Reports.Readable;

namespace Satchel.Cli.Reports;

/// <summary>A forecast in words and rows, alike for the terminal and the report.</summary>
/// <param name="Projection">The forecast.</param>
/// <param name="Label">Names a period. The first to come is 1, and the history's last is 0.</param>
internal sealed record ForecastAccount(Projection Projection, Func<int, string> Label)
{
    private const int MostRows = 14;

    public static IReadOnlyList<string> Headings { get; } = ["periods", "demand", "low", "high"];

    public string Result =>
        $"Demand in the next {Count(Projection.Periods, "period")}: {Number(Projection.Total.Mean)} "
        + $"(80% interval: {Number(Projection.Total.Low)} to {Number(Projection.Total.High)}).";

    public string Method =>
        Projection.AssumesSeason ? $"{Found} A day, week or year that was seen only once is partly expected again." : Found;

    private string Found => Projection switch
    {
        { Method: not "auto" } => $"The {Projection.Method} forecaster uses no season.",
        { Seasons: [] } => "No season was seen to repeat.",
        { Seasons: var seasons } => $"Demand repeats every {List(seasons.Select(season => Number(season)))} periods.",
    };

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
            string span = first == last ? Label(first) : $"{Label(first)} to {Label(last)}";
            yield return [span, Number(demand.Mean), Number(demand.Low), Number(demand.High)];
        }
    }
}
