using Satchel.Reports;
using Satchel.Reports.Charts;
using Satchel.Simulation;

namespace Satchel.Cli.Reports;

/// <summary>The page that <c>satchel simulate --report</c> writes. Its size does not grow with the periods or the arms.</summary>
internal static class SimulationReport
{
    /// <param name="notes">What the reader must know beside the result, such as how a table was read.</param>
    public static string Of(Scenario scenario, IReadOnlyList<SimulatedPolicy> policies, IEnumerable<string> notes)
    {
        var spec = scenario.Campaign;
        var charts = new CourseCharts(scenario, policies);
        var yardstick = charts.Yardstick;
        var resources = Enumerable.Range(0, spec.Budgets.Count);
        return Page.Offline(
            $"Simulation of {spec.Name}",
            Page.Lead(PlainWords.Result(policies)),
            yardstick.Plan.Reward > 0 ? Page.Paragraph(PlainWords.BestMix(spec, yardstick)) : Html.Empty,
            Html.Join(notes.Prepend(Setting(spec, policies)).Select(Page.Note)),
            Results(spec, yardstick, policies),
            charts.ScoreByPolicy().ToHtml(),
            yardstick.IsBlind
                ? Section("Reward", "The best blind mix knows the arms, but not who is asking.", charts.Reward(), charts.Lead())
                : Section("Reward", "The optimum is what the best mix earns on average.", charts.Reward(), charts.Shortfall()),
            Section(
                "Budgets",
                "The best mix spends where it earns most. A line that meets its budget early misses the later demand.",
                resources.Select(charts.Use)),
            Section(
                "Demand",
                "A policy that takes advice paces its budgets by the predicted total, so that is the forecast which counts.",
                charts.Advice()),
            charts.Demand().ToHtml(),
            Section(
                "Arms",
                "Where the demand went, beside the best mix. Demand that was not served counts as none.",
                charts.Followed.Select(charts.Mix)),
            Section(
                "Shadow prices",
                "What each policy took one more unit to be worth. A low price spends a budget early; a high one saves it.",
                resources.Select(charts.ShadowPrice)));
    }

    private static Html Section(string heading, string advice, params IEnumerable<Chart> charts) => charts.Any()
        ? Page.Section(heading, Page.Paragraph(advice), Page.Grid(charts.Select(chart => chart.ToHtml())))
        : Html.Empty;

    private static string Setting(CampaignSpec spec, IReadOnlyList<SimulatedPolicy> policies)
    {
        var (result, recorder) = policies[0];
        return $"A simulation of {Readable.Count(spec.Periods, "period")}, {Readable.Count(spec.Arms.Count, "arm")} and "
            + $"{Readable.Count(result.TotalDemand, "unit")} of demand. "
            + $"Decide: {spec.Decide.Word()}. Forecast: {result.Forecast}. "
            + (result.Runs > 1 ? $"Figures are means of {Readable.Count(result.Runs, "run")}." : "Figures are from one run.")
            + (recorder.Runs < result.Runs ? $" Charts over time show the first {recorder.Runs}." : "")
            + (policies.Count > Inks.Colours ? $" Only the first {Inks.Colours} policies are followed over time." : "");
    }

    private static Html Results(CampaignSpec spec, Yardstick yardstick, IEnumerable<SimulatedPolicy> policies) => Page.Table(
        [
            "Policy", yardstick.IsBlind ? "Gain" : "Loss", "Reward",
            .. spec.Budgets.Select(budget => $"{budget.Resource} used"), "Last active period",
        ],
        policies.Select(policy => Row(spec, yardstick, policy)));

    private static IEnumerable<string> Row(CampaignSpec spec, Yardstick yardstick, SimulatedPolicy policy) =>
    [
        policy.Name,
        Readable.Percent(yardstick.Score(policy.Result)),
        Readable.Number(policy.Result.Reward),
        .. spec.Totals.Select(budget => Readable.Percent(100 * policy.Result.Used[budget.Resource] / (double)budget.Amount)),
        Readable.Number(policy.Result.StoppedAt),
    ];
}
