using Satchel.Reports;
using Satchel.Simulation.Paper;

namespace Satchel.Cli.Reports;

/// <summary>The page that <c>satchel paper</c> writes: the verdicts, and then each experiment with its figures.</summary>
internal sealed class PaperReport
{
    private readonly Reproduction _paper;
    private readonly List<Figure> _figures = [];

    public PaperReport(Reproduction paper)
    {
        _paper = paper;
        Text = Page.Offline(
            "Bandits with knapsacks: advice on time-varying demands",
            Summary(),
            Page.Section("The claims", Page.Note(Claim.Rule), Claims()),
            Experiments(),
            OtherInstances(),
            LowerBounds(),
            ImprovingAdvice(),
            ConfidenceBounds());
    }

    public string Text { get; }

    /// <summary>Every figure on the page, in its order.</summary>
    public IReadOnlyList<Figure> Figures => _figures;

    private static Html Row(Claim claim)
    {
        string tone = claim.Verdict switch { Verdict.Holds => "good", Verdict.HoldsInPart => "warn", _ => "bad" };
        return Html.Of($"""
            <tr><th scope="row">{claim.Source}</th><td>{claim.Statement}<br><span class="note">{claim.Evidence}</span></td>
            <td><span class="badge {tone}">{claim.VerdictInWords}</span></td></tr>

            """);
    }

    private Html Summary()
    {
        string Count(Verdict verdict) => Readable.Number(_paper.Claims.Count(claim => claim.Verdict == verdict));
        return Html.Join(
            Page.Lead("Lyu and Cheung's paper (ICML 2023), run again by Satchel. Every verdict is computed from the runs."),
            _paper.Size.IsQuick
                ? Html.Of($"<p class='card warn'>This is a quick run. Its horizons are too short for its verdicts to count.</p>")
                : Html.Empty,
            Page.Tiles(
                ("Claims that hold", Count(Verdict.Holds)),
                ("Hold in part", Count(Verdict.HoldsInPart)),
                ("Do not hold", Count(Verdict.DoesNotHold))),
            Page.Note("""
                The paper's instances and its δ were not published, and its step size, its confidence radius and its baselines
                were reconstructed without the printed text. A claim that fails here may hold in the authors' own setting. No seed
                or instance was chosen for its result. Error bars span two standard errors on each side.
                """));
    }

    private Html Claims() => Html.Of($"""
        <div class="table"><table class="claims">
        <thead><tr><th scope="col">Source</th><th scope="col">Claim and evidence</th><th scope="col">Verdict</th></tr></thead>
        <tbody>{_paper.Claims.Select(Row)}</tbody>
        </table></div>
        """);

    private Html Experiments() => Page.Section(
        "Figures 1 to 4",
        Page.Paragraph($"""
            Ten arms, three resources and a budget of 3 a period. Demand is AR(1) with α = 2, β = 0.5 and σ = 0.5, and outcomes
            are truncated normal. The first period that passes a budget ends a run. Each point is a mean of
            {Readable.Count(_paper.Size.Runs, "run")}. As in the paper, SW-UCB's windows are computed from the true demand.
            """),
        Show(PaperFigures.AdviceError(_paper.AdviceError)),
        Show(_paper.Groups.Select(PaperFigures.Regret)),
        Show(_paper.Groups.Select(PaperFigures.Reward)));

    private Html OtherInstances()
    {
        var ranking = _paper.Ranking;
        return Page.Section(
            "Other instances, other δ",
            Page.Paragraph($"""
                The paper shows two instances and states no δ. These are {PaperSize.Instances} from the same recipe, at T =
                {Readable.Number(_paper.Size.Horizon)}. The table counts the instances on which each policy has the lowest regret.
                """),
            Show(PaperFigures.RankingByInstance(ranking), PaperFigures.RankingByDelta(ranking)),
            Page.Table(["ln(1/δ)", .. Contenders.All.Select(Contenders.Title)], ranking.Widths.Select(Wins)),
            Page.Paragraph($"""
                Two things bear on this. The baselines see totals divided by q̄, which is twice the mean demand, so the arms
                look half as far apart to them as to OA-UCB and take longer to learn. And a policy that is still learning may not
                reach a budget at all. At δ = 1/T, the count of instances on which a run ended early is
                {Readable.List(Contenders.All.Select(policy => $"{ranking.RanOut(policy)} for {Contenders.Title(policy)}"))}.
                """));

        IEnumerable<string> Wins(double width) =>
            Contenders.All.Select(policy => (double)ranking.Wins(policy, width)).Prepend(width).Select(Readable.Number);
    }

    private Html LowerBounds() => Page.Section(
        "What advice is worth",
        Page.Paragraph("""
            Each bound rests on two instances that look alike for half the horizon, and then differ in demand. A policy must
            choose between a lavish and a thrifty arm before it can tell which instance it is in. Only advice can tell it sooner.
            """),
        Show(TheoryFigures.NoAdvice(_paper.NoAdvice), TheoryFigures.WrongAdvice(_paper.WrongAdvice)));

    private Html ImprovingAdvice() => Page.Section(
        "Advice that improves: Corollary 3.3 and Theorem 4.3",
        Page.Paragraph("""
            On the steady instance of Lemma 3.1, the advice of period t is off by half the true total times t^(−α). It is too low
            in one run and too high in another, and the larger regret counts. The corollary speaks of the worst instance, so one
            instance can illustrate it but not refute it.
            """),
        Show(TheoryFigures.RegretGrowth(_paper.ImprovingAdvice), TheoryFigures.Exponents(_paper.ImprovingAdvice)));

    private Html ConfidenceBounds()
    {
        var lemma = _paper.Coverage;
        return Page.Section(
            "The confidence bounds",
            Page.Paragraph($"""
                Each of {Readable.Count(lemma.Runs, "run")} samples every arm of group 1 equally, and checks each interval after
                each sample. The table gives the share of runs in which all of them held. The lemma promises 1 − 3KTdδ, which is
                nothing at the default δ = 1/T.
                """),
            Show(TheoryFigures.Coverage(lemma)),
            Page.Table(
                ["δ", "Promised", "The paper's outcomes", "Outcomes of 0 or 1"],
                lemma.PaperOutcomes.Zip(lemma.CoinFlips, Shares)));

        static IEnumerable<string> Shares(Misses paper, Misses coins) =>
        [
            Readable.Brief(paper.Delta),
            paper.Promised > 0 ? Readable.Percent(100 * paper.Promised) : "nothing",
            Readable.Percent(100 * paper.CleanRuns),
            Readable.Percent(100 * coins.CleanRuns),
        ];
    }

    private Html Show(params IEnumerable<Figure> figures)
    {
        int first = _figures.Count;
        _figures.AddRange(figures);
        return Page.Grid(_figures[first..].Select(figure => figure.Chart.ToHtml()));
    }
}
